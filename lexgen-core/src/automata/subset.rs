//! The subset construction: each state of the DFA is a set of states of the NFA.
//!
//! It starts from the ε-closure of the start state. For each set found and each class of symbols it
//! takes the ε-closure of the states one such edge away, so only reachable sets are ever built.
//!
//! An assertion cannot be judged before the next symbol is known. A set whose closure meets one is
//! kept *open*: unclosed, with the kind of symbol that led to it, and closed for each kind to come.

use std::collections::BTreeSet;

use std::rc::Rc;

use super::alphabet::{Alphabet, ClassSet};
use super::closure::{Closure, Keep};
use super::context::{CONTEXT_COUNT, Context, Contexts, KINDS, Kinds};
use super::dfa::{Accept, Dfa, DfaState};
use super::interner::Interner;
use super::nfa::{Label, Nfa, StateId};
use super::partition::Partition;
use crate::read::grammar::RuleId;

/// Bounds the time and memory of automata that have few sets but huge ones.
const VISITS_PER_ALLOWED_STATE: usize = 100;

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
    let starts = entries.iter().map(|seeds| builder.starts(seeds)).collect::<Vec<_>>();
    let mut states = Vec::new();
    while states.len() < builder.sets.len() {
        if builder.sets.len() > max_states || builder.closure.visits / VISITS_PER_ALLOWED_STATE > max_states {
            return Err(Explosion { rule: builder.most_varied_rule() });
        }
        states.push(builder.expand(states.len()));
    }
    let subset = |number| builder.members(number).iter().copied().map(StateId).collect::<Vec<_>>();
    let subsets = match keep {
        Keep::All => (0..states.len()).map(subset).collect(),
        Keep::Important => Vec::new(),
    };
    Ok(Dfa { alphabet: alphabet.clone(), states, starts, subsets })
}

/// The last word of a closed set's key. That of an open set is the kinds that may lead to it.
const CLOSED: u32 = 0;

/// How some labels divide the alphabet.
struct Division {
    parts: Vec<ClassSet>,
    /// By label, the parts that make it up.
    parts_of_label: Vec<Vec<usize>>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    closure: Closure<'a>,
    sets: Interner,
    /// Most sets share their labels with many others, so divisions are kept.
    label_lists: Interner,
    divisions: Vec<Rc<Division>>,
    classes_by_kinds: Rc<[(Kinds, ClassSet)]>,
    any_lazy: bool,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, keep: Keep) -> Self {
        let distinct_kinds = Vec::from_iter(alphabet.kinds.iter().map(|kinds| kinds.0).collect::<BTreeSet<_>>());
        let classes_of = |kinds| (0..alphabet.len()).filter(move |&class| alphabet.kinds[class] == kinds);
        let mut sets = Interner::default();
        sets.intern(&[CLOSED]);
        Self {
            nfa,
            alphabet,
            closure: Closure::new(nfa, keep),
            sets,
            label_lists: Interner::default(),
            divisions: Vec::new(),
            classes_by_kinds: (distinct_kinds.into_iter().map(Kinds))
                .map(|kinds| (kinds, ClassSet::new(alphabet, classes_of(kinds))))
                .collect(),
            any_lazy: nfa.lazy.contains(&true),
        }
    }

    fn members(&self, number: usize) -> &[u32] {
        self.sets.get(number).split_last().map_or(&[], |(_, members)| members)
    }

    fn starts(&mut self, seeds: &[StateId]) -> Vec<StateId> {
        let seeds: Vec<u32> = seeds.iter().map(|seed| seed.0).collect();
        let closed = self.closure.of(&seeds, None);
        if !self.closure.needs_context {
            return vec![self.state_for(closed, CLOSED)];
        }
        let start_in = |context| {
            let closed = self.closure.of(&seeds, Some(Context(context)));
            self.state_for(closed, CLOSED)
        };
        (0..CONTEXT_COUNT).map(start_in).collect()
    }

    fn state_for(&mut self, mut members: Vec<u32>, tag: u32) -> StateId {
        if self.any_lazy {
            // The order within a lazy rule is its order of preference, and part of the state.
            members.sort_by_key(|&member| match self.nfa.states[member as usize].rule {
                Some(rule) if self.nfa.lazy[rule.index()] => (Some(rule), 0),
                rule => (rule, member),
            });
        } else {
            members.sort_unstable();
        }
        members.push(tag);
        StateId(self.sets.intern(&members) as u32)
    }

    fn expand(&mut self, number: usize) -> DfaState {
        let mut members = self.sets.get(number).to_vec();
        let mut state = DfaState::default();
        match members.pop() {
            Some(CLOSED) | None => {
                let certain = |rule| Accept { rule, contexts: Contexts::ALL };
                state.accepts = self.matching_rules(&members).into_iter().map(certain).collect::<Vec<_>>();
                self.add_edges(&mut state, &members, None);
            }
            Some(before) => {
                let before = Kinds(before as u8);
                state.accepts = self.accepts_of_open_set(&members, before);
                for (after, classes) in self.classes_by_kinds.clone().iter() {
                    // Where a symbol may be of several kinds, no edge depends on which.
                    let closed = self.closure.of(&members, Context::each(before, *after).next());
                    self.add_edges(&mut state, &closed, Some(classes));
                }
            }
        }
        state
    }

    fn matching_rules(&self, mut members: &[u32]) -> Vec<RuleId> {
        let (states, mut rules) = (&self.nfa.states[..], Vec::new());
        while let [member, rest @ ..] = members {
            if states[*member as usize].accepting {
                rules.extend(states[*member as usize].rule);
            }
            members = rest;
        }
        rules.dedup();
        rules
    }

    fn accepts_of_open_set(&mut self, members: &[u32], before: Kinds) -> Vec<Accept> {
        let mut accepts: Vec<Accept> = Vec::new();
        for (index, actual) in before.iter().enumerate() {
            // Kinds that cannot lead here copy one that can, so that equal behaviour has equal bits.
            let stands_for = |&kind: &_| kind == actual || (index == 0 && !before.contains(kind));
            for after in KINDS {
                let closed = self.closure.of(members, Some(Context::new(actual, after)));
                for rule in self.matching_rules(&closed) {
                    let place = accepts.partition_point(|accept| accept.rule < rule);
                    if accepts.get(place).is_none_or(|accept| accept.rule != rule) {
                        accepts.insert(place, Accept { rule, contexts: Contexts::NONE });
                    }
                    for kind in KINDS.into_iter().filter(stands_for) {
                        accepts[place].contexts.insert(Context::new(kind, after));
                    }
                }
            }
        }
        accepts
    }

    /// Adds the edges of the closed set `members`, on the classes `within` if given.
    fn add_edges(&mut self, state: &mut DfaState, members: &[u32], within: Option<&ClassSet>) {
        let (division, moves) = self.moves(members);
        for (classes, moved) in division.parts.iter().zip(moves) {
            let classes = within.map_or_else(|| classes.clone(), |within| classes.intersection(within));
            if moved.is_empty() || (within.is_some() && classes.is_empty()) {
                continue;
            }
            let closed = self.closure.of(&moved, None);
            if !self.closure.needs_context {
                state.add_edge(&classes, self.state_for(closed, CLOSED));
                continue;
            }
            let mut seen = Interner::default();
            let open: Vec<u32> = moved.into_iter().filter(|&member| seen.insert(&[member])).collect();
            for (kinds, of_kinds) in self.classes_by_kinds.clone().iter() {
                let classes = classes.intersection(of_kinds);
                if !classes.is_empty() {
                    state.add_edge(&classes, self.state_for(open.clone(), kinds.0.into()));
                }
            }
        }
    }

    /// How the edges of `members` divide the alphabet, and by part the states that they lead to.
    fn moves(&mut self, mut members: &[u32]) -> (Rc<Division>, Vec<Vec<u32>>) {
        let states = &self.nfa.states[..];
        let (mut labels, mut targets) = (Vec::with_capacity(members.len()), Vec::with_capacity(members.len()));
        while let [member, rest @ ..] = members {
            let mut edges = states[*member as usize].edges.as_slice();
            while let [(label, target), later @ ..] = edges {
                if let Label::Symbols(set) = label {
                    labels.push(set.0);
                    targets.push(target.0);
                }
                edges = later;
            }
            members = rest;
        }
        let number = self.label_lists.intern(&labels);
        if number == self.divisions.len() {
            let division = self.divide(&labels);
            self.divisions.push(Rc::new(division));
        }
        let division = self.divisions[number].clone();

        let mut moves = vec![Vec::new(); division.parts.len()];
        let (by_part, targets, parts_of_label) = (&mut moves[..], &targets[..], &division.parts_of_label[..]);
        let mut index = 0;
        while index < targets.len() {
            let mut parts = parts_of_label[index].as_slice();
            while let [part, rest @ ..] = parts {
                by_part[*part].push(targets[index]);
                parts = rest;
            }
            index += 1;
        }
        (division, moves)
    }

    fn divide(&mut self, labels: &[u32]) -> Division {
        let alphabet = self.alphabet;
        let sets = labels.iter().map(|&label| &alphabet.members[label as usize][..]);
        self.closure.visits += sets.clone().map(<[_]>::len).sum::<usize>();
        let partition = Partition::refined(alphabet.len(), sets.clone());
        let mut parts = vec![Vec::new(); partition.first_members.len()];
        for (class, &part) in partition.part_of.iter().enumerate() {
            parts[part].push(class);
        }
        Division {
            parts: parts.into_iter().map(|classes| ClassSet::new(alphabet, classes)).collect(),
            parts_of_label: sets.map(|set| partition.parts_in(set)).collect(),
        }
    }

    /// The rule whose share of the newest sets takes the most forms.
    fn most_varied_rule(&self) -> Option<RuleId> {
        let rule_of = |member: &u32| self.nfa.states[*member as usize].rule;
        let (mut seen, mut forms) = (Interner::default(), vec![0; self.nfa.lazy.len()]);
        for number in self.sets.len().saturating_sub(200)..self.sets.len() {
            for share in self.members(number).chunk_by(|a, b| rule_of(a) == rule_of(b)) {
                if let Some(rule) = rule_of(&share[0]) {
                    forms[rule.index()] += usize::from(seen.insert(share));
                }
            }
        }
        (0..forms.len()).max_by_key(|&rule| forms[rule]).map(|rule| RuleId(rule as u32))
    }
}
