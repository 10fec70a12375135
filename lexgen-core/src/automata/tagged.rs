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
//! where that state has them. So there are finitely many.

use indexmap::{IndexMap, IndexSet};
use lexgen_tables::groups::{HERE, MAX_REGISTERS};

use super::alphabet::{Alphabet, Class};
use super::context::{CONTEXT_COUNT, Context, KINDS, Kind};
use super::nfa::{Label, Nfa, StateId};

/// `2 * group` opens a group, and the next tag closes it.
pub(crate) type Tag = usize;
pub(crate) type Register = u8;

/// Breaks a cycle of copies.
const SPARE: Register = HERE + 1;
/// An edge is kept in the tables, and so weighs more than a step of the construction.
const EDGE_COST: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct TaggedDfa {
    /// One, or one for each context if the pattern has assertions.
    pub starts: Vec<usize>,
    pub states: Vec<TaggedState>,
    pub registers: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct TaggedState {
    /// By class.
    pub edges: Vec<Option<TaggedEdge>>,
    /// As many as there are starts: the register of each tag if the lexeme ends here, or nothing if it cannot.
    pub finishes: Vec<Vec<Register>>,
}

#[derive(Clone, Debug)]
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

#[derive(Clone, PartialEq)]
struct Thread {
    state: StateId,
    /// By tag. [`HERE`] stands for an offset that no register holds yet.
    registers: Vec<Register>,
}

/// What a state knows for the sake of assertions.
#[derive(Clone, Copy)]
enum Place {
    Start(Context),
    Behind(Kind),
}

/// `None` if that takes more than `budget` steps, or more registers than there are.
pub(crate) fn determinize(pattern: &TaggedPattern, budget: usize) -> Option<TaggedDfa> {
    let mut builder = Builder {
        pattern,
        budget,
        keys: IndexSet::new(),
        found: Vec::new(),
        pools: vec![Vec::new(); pattern.tag_count],
        registers: usize::from(SPARE) + 1,
        visited: vec![0; pattern.nfa.states.len()],
        search: 0,
    };
    let starts = builder.starts()?;
    let mut states = Vec::new();
    while let Some((place, threads)) = builder.found.get(states.len()).cloned() {
        states.push(builder.explore(place, &threads)?);
    }
    Some(TaggedDfa { starts, states, registers: builder.registers })
}

struct Builder<'p> {
    pattern: &'p TaggedPattern<'p>,
    budget: usize,
    keys: IndexSet<Vec<u32>>,
    /// By state.
    found: Vec<(Place, Vec<Thread>)>,
    /// By tag, its registers.
    pools: Vec<Vec<Register>>,
    registers: usize,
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
        let registers = (0..self.pattern.tag_count).map(|tag| self.free_register(tag, &[])).collect::<Option<_>>()?;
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
            let mut known = IndexMap::<_, Option<TaggedEdge>>::new();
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
        let (target, is_new) = self.keys.insert_full(key(kind, &threads, self.pattern.tag_count));
        if is_new {
            let settled = self.with_registers(threads.clone())?;
            self.found.push((Place::Behind(kind), settled));
        }
        let pairs =
            self.found[target].1.iter().zip(&threads).flat_map(|(to, from)| to.registers.iter().zip(&from.registers));
        let mut pairs: Vec<_> = pairs.map(|(&to, &from)| (to, from)).filter(|(to, from)| to != from).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let stores = pairs.iter().filter(|&&(_, from)| from == HERE).map(|&(to, _)| to).collect();
        pairs.retain(|&(_, from)| from != HERE);
        Some(TaggedEdge { target, copies: in_sequence(pairs), stores })
    }

    /// The threads of a new state. They keep the registers that they have, so the first edge into it copies none.
    fn with_registers(&mut self, mut threads: Vec<Thread>) -> Option<Vec<Thread>> {
        for tag in 0..self.pattern.tag_count {
            if threads.iter().any(|thread| thread.registers[tag] == HERE) {
                let free = self.free_register(tag, &threads)?;
                let registers = threads.iter_mut().map(|thread| &mut thread.registers[tag]);
                registers.filter(|register| **register == HERE).for_each(|register| *register = free);
            }
        }
        Some(threads)
    }

    fn free_register(&mut self, tag: Tag, threads: &[Thread]) -> Option<Register> {
        let is_free = |register: &Register| threads.iter().all(|thread| thread.registers[tag] != *register);
        self.pools[tag].iter().copied().find(is_free).or_else(|| {
            let new = (self.registers < MAX_REGISTERS).then_some(self.registers as Register)?;
            self.registers += 1;
            self.pools[tag].push(new);
            Some(new)
        })
    }
}

/// The same for lists that differ only in the names of their registers.
fn key(kind: Kind, threads: &[Thread], tag_count: usize) -> Vec<u32> {
    let mut key: Vec<u32> = [kind as u32].into_iter().chain(threads.iter().map(|thread| thread.state.0)).collect();
    for tag in 0..tag_count {
        let mut first_users = [None; MAX_REGISTERS];
        for (index, thread) in (0..).zip(threads) {
            key.push(*first_users[usize::from(thread.registers[tag])].get_or_insert(index));
        }
    }
    key
}

/// Orders copies that are meant to happen at once, so that none overwrites what another has yet to read.
fn in_sequence(mut copies: Vec<(Register, Register)>) -> Vec<(Register, Register)> {
    let mut sequence = Vec::new();
    while let Some(&(blocked, _)) = copies.first() {
        match copies.iter().position(|(to, _)| copies.iter().all(|(_, from)| from != to)) {
            Some(ready) => sequence.push(copies.remove(ready)),
            None => {
                sequence.push((SPARE, blocked));
                copies.iter_mut().filter(|(_, from)| *from == blocked).for_each(|(_, from)| *from = SPARE);
            }
        }
    }
    sequence
}

#[cfg(test)]
mod tests {
    use super::in_sequence;

    #[test]
    fn copies_in_chains_and_cycles_act_at_once() {
        let copies = vec![(2, 3), (3, 4), (4, 2), (5, 2), (6, 5), (7, 8), (8, 7)];
        let mut registers = [0, 1, 2, 3, 4, 5, 6, 7, 8];
        for (to, from) in in_sequence(copies) {
            registers[usize::from(to)] = registers[usize::from(from)];
        }
        assert_eq!(registers[2..], [3, 4, 2, 2, 5, 8, 7]);
    }
}
