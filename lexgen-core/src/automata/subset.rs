//! The subset construction: each state of the DFA is a set of states of the NFA.
//!
//! ```text
//! the sets are at first only closure(start)
//! for each set T, those found on the way included:
//!     for each symbol a:
//!         U = closure(move(T, a)), which joins the sets if it is new
//!         add the edge T -a-> U
//! ```
//!
//! Two things are added to the textbook. A match can remove states from its set: see [`cuts`](super::cuts). And an
//! assertion cannot be judged before the next symbol is known, so a set whose closure meets one is kept *open*:
//! unclosed, with the kind of symbol that led to it, and closed for each kind to come.

use std::rc::Rc;

use lexgen_grammar::RuleId;

use super::alphabet::{Alphabet, ClassSet};
use super::closure::{Closure, Keep};
use super::context::{CONTEXT_COUNT, Context, Contexts, KINDS, Kinds};
use super::cuts::cut;
use super::dfa::{Accept, Dfa, DfaState};
use super::moves::Moves;
use super::nfa::{Nfa, StateId};
use crate::read::hash::Set;
use crate::read::short_list::number_in;

/// Bounds the time and memory of automata that have few sets but huge ones.
const WORK_PER_ALLOWED_STATE: usize = 100;

/// The DFA would be larger than allowed.
#[derive(Debug)]
pub(crate) struct Explosion {
    /// The rule that makes the most sets differ.
    pub rule: Option<RuleId>,
}

/// The DFA that has a start for each of `entries`, which are sets of states of `nfa`.
pub(crate) fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    entries: &[Vec<StateId>],
    keep: Keep,
    max_states: usize,
) -> Result<Dfa, Explosion> {
    let mut builder = Builder::new(nfa, alphabet, keep);
    let check_size = |builder: &Builder| {
        let work = builder.closure.visits + builder.moves.work;
        let fits = builder.subsets.len().max(work / WORK_PER_ALLOWED_STATE) <= max_states;
        if fits { Ok(()) } else { Err(Explosion { rule: builder.most_varied_rule() }) }
    };
    let (mut starts, mut states) = (Vec::new(), Vec::new());
    for seeds in entries {
        check_size(&builder)?;
        starts.push(builder.starts(seeds));
    }
    while let Some(subset) = builder.subsets.get_index(states.len()).cloned() {
        check_size(&builder)?;
        states.push(builder.state(&subset));
    }
    let subsets = match keep {
        Keep::All => builder.subsets.into_iter().map(|subset| subset.states).collect(),
        Keep::Important => Vec::new(),
    };
    Ok(Dfa { alphabet: alphabet.clone(), states, starts, subsets })
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Subset {
    states: Vec<StateId>,
    /// If the set is open, the kinds of symbol that lead to it.
    open_after: Option<Kinds>,
    /// If the set is the target of a cut, the rules whose lookaheads are known to hold.
    granted: Vec<RuleId>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    closure: Closure<'a>,
    moves: Moves<'a>,
    /// Numbered as the states of the DFA, from the empty set on.
    subsets: Set<Subset>,
    classes_by_kinds: Rc<[(Kinds, ClassSet)]>,
    has_cuts: bool,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, keep: Keep) -> Self {
        let mut distinct_kinds = Vec::new();
        for &kinds in &alphabet.kinds {
            number_in(&mut distinct_kinds, kinds);
        }
        let classes_of = |kinds| (0..alphabet.len()).filter(move |&class| alphabet.kinds[class] == kinds);
        let mut subsets = Set::with_capacity_and_hasher(nfa.states.len(), Default::default());
        subsets.insert(Subset::default());
        Self {
            nfa,
            closure: Closure::new(nfa, keep),
            moves: Moves::new(nfa, alphabet),
            subsets,
            classes_by_kinds: distinct_kinds.iter().map(|&of| (of, ClassSet::new(alphabet, classes_of(of)))).collect(),
            has_cuts: nfa.rules.iter().any(|rule| rule.can_cut()),
        }
    }

    fn starts(&mut self, seeds: &[StateId]) -> Vec<StateId> {
        let closed = self.close(seeds, None, &[]);
        if !self.closure.needs_context {
            return vec![self.number(closed, None)];
        }
        let start_in = |context| {
            let closed = self.close(seeds, Some(Context(context)), &[]);
            self.number(closed, None)
        };
        (0..CONTEXT_COUNT).map(start_in).collect()
    }

    /// The state of the DFA for `subset`.
    fn state(&mut self, subset: &Subset) -> DfaState {
        let Subset { states, open_after, granted } = subset;
        let mut state = DfaState::default();
        match *open_after {
            None => {
                state.accepts = self.matching(states).map(|rule| Accept { rule, contexts: Contexts::ALL }).collect();
                self.add_edges(&mut state, states, None);
            }
            Some(before) => {
                state.accepts = self.accepts_of_open_set(states, before);
                for (after, classes) in self.classes_by_kinds.clone().iter() {
                    // Where a symbol may be of several kinds, no edge depends on which.
                    let closed = self.close(states, Context::each(before, *after).first().copied(), granted);
                    self.add_edges(&mut state, &closed, Some(classes));
                }
            }
        }
        if self.has_cuts {
            self.add_cuts(&mut state, subset);
        }
        state
    }

    /// Adds the edges of the closed set `states`, on the classes `within` if given.
    fn add_edges(&mut self, state: &mut DfaState, states: &[StateId], within: Option<&ClassSet>) {
        let (parts, moves) = self.moves.from(states);
        for (classes, moved) in parts.iter().zip(&moves) {
            if moved.is_empty() {
                continue;
            }
            let classes = within.map_or_else(|| classes.clone(), |within| classes.intersection(within));
            if within.is_some() && classes.is_empty() {
                continue;
            }
            let closed = self.close(moved, None, &[]);
            if !self.closure.needs_context {
                state.add_edge(&classes, self.number(closed, None));
                continue;
            }
            let open: Set<StateId> = moved.iter().copied().collect();
            for (kinds, of_kinds) in self.classes_by_kinds.clone().iter() {
                let classes = classes.intersection(of_kinds);
                if !classes.is_empty() {
                    state.add_edge(&classes, self.number(open.iter().copied().collect(), Some(*kinds)));
                }
            }
        }
    }

    fn close(&mut self, seeds: &[StateId], context: Option<Context>, granted: &[RuleId]) -> Vec<StateId> {
        let mut closed = self.closure.of(seeds, context);
        if self.has_cuts {
            cut(self.nfa, &mut closed, granted);
        }
        closed
    }

    /// The number of a set, which is the next one if the set is new.
    fn number(&mut self, mut states: Vec<StateId>, open_after: Option<Kinds>) -> StateId {
        if self.has_cuts {
            // The order within a lazy rule is its order of preference, and part of the state.
            states.sort_by_key(|state| match self.nfa.states[state.index()].rule {
                Some(rule) if self.nfa.rules[rule.index()].is_lazy => (Some(rule), 0),
                rule => (rule, state.0),
            });
        } else {
            states.sort_unstable();
        }
        StateId(self.subsets.insert_full(Subset { states, open_after, granted: Vec::new() }).0 as u32)
    }

    fn matching(&self, states: &[StateId]) -> impl Iterator<Item = RuleId> {
        let all = self.nfa.states.as_slice();
        states.iter().filter_map(|id| if all[id.index()].accepting { all[id.index()].rule } else { None })
    }

    fn accepts_of_open_set(&mut self, states: &[StateId], before: Kinds) -> Vec<Accept> {
        let mut accepts: Vec<Accept> = Vec::new();
        for (index, actual) in before.iter().enumerate() {
            // Kinds that cannot lead here copy one that can, so that equal behaviour has equal bits.
            let stands_for = |&kind: &_| kind == actual || (index == 0 && !before.contains(kind));
            for after in KINDS {
                let closed = self.closure.of(states, Some(Context::new(actual, after)));
                for rule in self.matching(&closed) {
                    let place = accepts.partition_point(|accept| accept.rule < rule);
                    if accepts.get(place).is_none_or(|accept| accept.rule != rule) {
                        accepts.insert(place, Accept { rule, contexts: Contexts::NONE });
                    }
                    let contexts = &mut accepts[place].contexts;
                    KINDS.into_iter().filter(stands_for).for_each(|kind| contexts.insert(Context::new(kind, after)));
                }
            }
        }
        accepts
    }

    /// Adds an edge for each rule of `state` that cuts something if its lookahead holds.
    fn add_cuts(&mut self, state: &mut DfaState, subset: &Subset) {
        for &Accept { rule, .. } in &state.accepts {
            let cutting = self.nfa.rules[rule.index()];
            // The matcher asks in the order of the rules, so the earlier ones have had their turn.
            if cutting.can_cut() && cutting.is_guarded && subset.granted.last() < Some(&rule) {
                let mut target = subset.clone();
                target.granted.push(rule);
                if target.open_after.is_none() {
                    cut(self.nfa, &mut target.states, &target.granted);
                }
                if target.open_after.is_some() || target.states != subset.states {
                    state.cuts.push((rule, StateId(self.subsets.insert_full(target).0 as u32)));
                }
            }
        }
        if !subset.granted.is_empty() {
            state.accepts.clear();
        }
    }

    /// The rule whose share of the newest sets takes the most forms.
    fn most_varied_rule(&self) -> Option<RuleId> {
        let rule_of = |state: &StateId| self.nfa.states[state.index()].rule;
        let (mut shares, mut forms) = (Set::default(), vec![0; self.nfa.rules.len()]);
        for newest in self.subsets.iter().rev().take(200) {
            for share in newest.states.chunk_by(|a, b| rule_of(a) == rule_of(b)) {
                if let Some(rule) = rule_of(&share[0])
                    && shares.insert(Subset { states: share.to_vec(), ..Subset::default() })
                {
                    forms[rule.index()] += 1;
                }
            }
        }
        (0..forms.len()).max_by_key(|&rule| forms[rule]).map(|rule| RuleId(rule as u32))
    }
}
