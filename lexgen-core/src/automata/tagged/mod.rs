//! Tagged DFAs (Laurikari 2000, Trofimovich 2017): the subset construction for an NFA that notes offsets.
//!
//! A *tag* is an ε-state at either end of a group, which notes the offset at which a path passes it. A state of the
//! DFA is a list of *threads* in order of preference: each is a state of the NFA and, for each tag, the register
//! that holds its offset. Threads are closed only once the next symbol is known, so a loop sets its closing tag when
//! it is left, and not at each turn. For `(?<a>x*)x*y`:
//!
//! ```text
//! start  -x->  [in the group, behind it]   r2 = here, r4 = here    the second thread has closed the group, in r4
//!        -y->  [done]                      r2 = here, r3 = here
//! ```
//!
//! Lists that differ only in the names of their registers are one state, and an edge into it copies registers to
//! where that state has them. A copy is a branch for the loop that runs the DFA, so where it takes only a few times
//! as many states, such lists are kept apart and nothing is copied.

mod registers;

use lexgen_tables::groups::HERE;

use super::alphabet::{Alphabet, Class};
use super::context::{CONTEXT_COUNT, Context, KINDS, Kind};
use super::nfa::{Label, Nfa, StateId};
use crate::read::hash::{Map, Set};
use crate::read::short_list::add_in_order;
use registers::{Pools, Thread, in_sequence, without_names};
pub(crate) use registers::{Register, Tag};

/// An edge is kept in the tables, and so weighs more than a step of the construction.
const EDGE_COST: usize = 4;
/// How much larger an automaton may become to do without copies.
const UNMERGED_GROWTH: usize = 4;

#[derive(Clone)]
pub(crate) struct TaggedDfa {
    /// One, or one for each context if the pattern has assertions.
    pub starts: Vec<usize>,
    pub states: Vec<TaggedState>,
    pub registers: usize,
}

impl TaggedDfa {
    /// Whether a lexeme can have different groups for different symbols behind it.
    pub fn looks_ahead(&self) -> bool {
        let varies = |by_next: &[Vec<Register>]| {
            let mut possible = by_next.iter().filter(|registers| !registers.is_empty());
            possible.next().is_some_and(|first| possible.any(|other| other != first))
        };
        self.states.iter().any(|state| state.finishes.chunks(KINDS.len()).any(varies))
    }
}

#[derive(Clone)]
pub(crate) struct TaggedState {
    /// By class.
    pub edges: Vec<Option<TaggedEdge>>,
    /// As many as there are starts: the register of each tag if the lexeme ends here, or nothing if it cannot.
    pub finishes: Vec<Vec<Register>>,
}

#[derive(Clone)]
pub(crate) struct TaggedEdge {
    pub target: usize,
    /// Pairs (to, from), to be made in this order.
    pub copies: Vec<(Register, Register)>,
    /// The registers that then take the offset of the symbol.
    pub stores: Vec<Register>,
}

/// One pattern of an NFA.
pub(crate) struct TaggedPattern<'n> {
    pub nfa: &'n Nfa,
    pub alphabet: &'n Alphabet,
    /// By state of the NFA.
    pub tags: &'n [Option<Tag>],
    pub start: StateId,
    pub tag_count: usize,
    pub has_assertions: bool,
}

/// What a state knows for the sake of assertions.
#[derive(Clone, Copy)]
enum Place {
    Start(Context),
    Behind(Kind),
}

/// `None` if that takes more than `budget` steps, or more registers than there are.
pub(crate) fn determinize(pattern: &TaggedPattern, budget: usize) -> Option<TaggedDfa> {
    let (merged, steps) = build(pattern, budget, true)?;
    let copies = |edge: &Option<TaggedEdge>| edge.as_ref().is_some_and(|edge| !edge.copies.is_empty());
    if merged.states.iter().any(|state| state.edges.iter().any(copies))
        && let Some((unmerged, _)) = build(pattern, (UNMERGED_GROWTH * steps).min(budget - steps), false)
    {
        return Some(unmerged);
    }
    Some(merged)
}

/// The automaton, and the steps that it took.
fn build(pattern: &TaggedPattern, budget: usize, merges: bool) -> Option<(TaggedDfa, usize)> {
    let mut builder = Builder {
        pattern,
        budget,
        merges,
        keys: Set::default(),
        found: Vec::new(),
        pools: Pools::new(pattern.tag_count),
        visited: vec![0; pattern.nfa.states.len()],
        search: 0,
    };
    let starts = builder.starts()?;
    let mut states = Vec::new();
    while let Some((place, threads)) = builder.found.get(states.len()).cloned() {
        states.push(builder.explore(place, &threads)?);
    }
    Some((TaggedDfa { starts, states, registers: builder.pools.total }, budget - builder.budget))
}

struct Builder<'p> {
    pattern: &'p TaggedPattern<'p>,
    budget: usize,
    /// Lists that differ only in the names of their registers are one state.
    merges: bool,
    keys: Set<Vec<u32>>,
    /// By state.
    found: Vec<(Place, Vec<Thread>)>,
    pools: Pools,
    /// By state of the NFA, the last search that has been there.
    visited: Vec<usize>,
    search: usize,
}

impl Builder<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(steps)?;
        Some(())
    }

    fn contexts(&self) -> impl Iterator<Item = Context> + use<> {
        (0..if self.pattern.has_assertions { CONTEXT_COUNT } else { 1 }).map(Context)
    }

    /// Contexts in which the first closure is the same share a state.
    fn starts(&mut self) -> Option<Vec<usize>> {
        let registers =
            (0..self.pattern.tag_count).map(|tag| self.pools.free_register(tag, &[])).collect::<Option<_>>()?;
        let threads = vec![Thread { state: self.pattern.start, registers }];
        let (mut starts, mut closures) = (Vec::new(), Vec::new());
        for context in self.contexts() {
            let closure = self.close(&threads, context)?;
            starts.push(closures.iter().position(|known| *known == closure).unwrap_or_else(|| {
                closures.push(closure);
                self.found.push((Place::Start(context), threads.clone()));
                self.keys.insert_full(vec![context.0 as u32]).0
            }));
        }
        Some(starts)
    }

    fn explore(&mut self, place: Place, threads: &[Thread]) -> Option<TaggedState> {
        let TaggedPattern { nfa, alphabet, has_assertions, .. } = *self.pattern;
        self.spend(EDGE_COST * alphabet.len())?;
        // Where a class has several kinds, no assertion inside a pattern tells them apart.
        let kind_of = |class: Class| alphabet.kinds[class].iter().next().filter(|_| has_assertions).unwrap_or(KINDS[0]);
        let mut edges = vec![None; alphabet.len()];
        for kind in KINDS.into_iter().filter(|&kind| (0..alphabet.len()).any(|class| kind_of(class) == kind)) {
            let context = match place {
                Place::Start(context) => context,
                Place::Behind(before) => Context::new(before, kind),
            };
            let closure = self.close(threads, context)?;
            let moves = self.moves(&closure)?;
            let mut known = Map::<_, Option<TaggedEdge>>::default();
            for (class, moves) in moves.iter().enumerate() {
                if kind_of(class) == kind && !moves.is_empty() {
                    let edge = known.entry(moves).or_default();
                    if edge.is_none() {
                        *edge = Some(self.edge(kind, &closure, moves)?);
                    }
                    edges[class].clone_from(edge);
                }
            }
        }
        let contexts = self.contexts();
        let finish = |context| {
            let winner = self.close(threads, context)?.into_iter().find(|end| nfa.states[end.state.index()].accepting);
            Some(winner.map(|thread| thread.registers).unwrap_or_default())
        };
        Some(TaggedState { edges, finishes: contexts.map(finish).collect::<Option<_>>()? })
    }

    /// The threads that read a symbol or accept, in order of preference. The first to reach a state keeps it.
    fn close(&mut self, threads: &[Thread], context: Context) -> Option<Vec<Thread>> {
        self.search += 1;
        let (mut closure, mut stack) = (Vec::new(), threads.iter().rev().cloned().collect::<Vec<_>>());
        while let Some(mut thread) = stack.pop() {
            self.spend(1 + self.pattern.tag_count / 16)?;
            let index = thread.state.index();
            if std::mem::replace(&mut self.visited[index], self.search) == self.search {
                continue;
            }
            if let Some(tag) = self.pattern.tags[index] {
                thread.registers[tag] = HERE;
            }
            let state = &self.pattern.nfa.states[index];
            let mut is_kept = state.accepting;
            for &(label, state) in state.edges.iter().rev() {
                match label {
                    Label::Symbols(_) => is_kept = true,
                    Label::Assertion(open) if !open.contains(context) => {}
                    _ => stack.push(Thread { state, registers: thread.registers.clone() }),
                }
            }
            if is_kept {
                closure.push(thread);
            }
        }
        Some(closure)
    }

    /// By class, the threads of `closure` that read it, each with the state that it then is in.
    fn moves(&mut self, closure: &[Thread]) -> Option<Vec<Vec<[u32; 2]>>> {
        let TaggedPattern { nfa, alphabet, .. } = *self.pattern;
        let mut moves = vec![Vec::new(); alphabet.len()];
        for (index, thread) in (0..).zip(closure) {
            for &(label, target) in &nfa.states[thread.state.index()].edges {
                let Label::Symbols(set) = label else { continue };
                let classes = &alphabet.members[set.0 as usize];
                self.spend(classes.len())?;
                for &class in classes {
                    moves[class].push([index, target.0]);
                }
            }
        }
        Some(moves)
    }

    fn edge(&mut self, kind: Kind, closure: &[Thread], moves: &[[u32; 2]]) -> Option<TaggedEdge> {
        self.spend(moves.len() * self.pattern.tag_count)?;
        self.search += 1;
        let mut threads = Vec::new();
        for &[origin, state] in moves {
            if std::mem::replace(&mut self.visited[state as usize], self.search) != self.search {
                threads.push(Thread { state: StateId(state), registers: closure[origin as usize].registers.clone() });
            }
        }
        let key = match self.merges {
            true => key(kind, &without_names(threads.clone(), self.pattern.tag_count)),
            false => key(kind, &self.pools.with_registers(threads.clone())?),
        };
        let (target, is_new) = self.keys.insert_full(key);
        if is_new {
            let settled = self.pools.with_registers(threads.clone())?;
            self.found.push((Place::Behind(kind), settled));
        }
        let (mut pairs, mut stores) = (Vec::new(), Vec::new());
        for (to, from) in self.found[target].1.iter().zip(&threads) {
            for (&to, &from) in to.registers.iter().zip(&from.registers) {
                match from {
                    _ if from == to => {}
                    HERE => add_in_order(&mut stores, to),
                    _ => add_in_order(&mut pairs, (to, from)),
                }
            }
        }
        Some(TaggedEdge { target, copies: in_sequence(pairs), stores })
    }
}

fn key(kind: Kind, threads: &[Thread]) -> Vec<u32> {
    let mut key = Vec::new();
    for thread in threads {
        key.extend(thread.registers.iter().map(|&register| u32::from(register)));
        key.push(thread.state.0);
    }
    key.push(kind as u32);
    key
}
