//! Hopcroft's minimisation.
//!
//! States start in one block for each list of accepted rules, which keeps rules apart. A block is
//! then split wherever its states differ in the set of classes that leads into some other block,
//! the *splitter*. Of the pieces, all but the largest become splitters, which gives O(n log n).
//! Working on whole edges, not on single classes, keeps the size of the alphabet out of that bound.

use super::alphabet::ClassSet;
use super::dfa::{Accept, DEAD, Dfa, DfaState};
use super::nfa::StateId;
use crate::read::hash::Set;

/// The minimal DFA for the edges of `dfa` with `accepts` as what its states accept. States that
/// lead to no match become the dead state, and the others are numbered breadth first.
pub(crate) fn minimize(dfa: &Dfa, accepts: &[Vec<Accept>]) -> Dfa {
    let incoming = incoming(dfa);
    let mut blocks = Blocks::by_rules(dfa, accepts, &useful_states(accepts, &incoming));
    let mut leading_in: Vec<Option<ClassSet>> = vec![None; dfa.states.len()];
    while let Some(splitter) = blocks.next_splitter() {
        let mut sources = Vec::new();
        for target in &blocks.members[splitter] {
            for (source, classes) in &incoming[target.index()] {
                if blocks.members[blocks.block_of[source.index()]].len() == 1 {
                    continue;
                }
                let known = &mut leading_in[source.index()];
                if known.is_none() {
                    sources.push(*source);
                }
                *known = Some(known.as_ref().map_or_else(|| classes.clone(), |known| known.union(classes)));
            }
        }
        let signature =
            |source: StateId| Some((blocks.block_of[source.index()], leading_in[source.index()].take()?, source));
        let mut touched: Vec<_> = sources.into_iter().filter_map(signature).collect();
        touched.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| a.1.bits().cmp(b.1.bits())));
        for of_one_block in touched.chunk_by(|a, b| a.0 == b.0) {
            blocks.split(of_one_block);
        }
    }
    quotient(dfa, accepts, &blocks)
}

/// By state, the sources and labels of the edges that lead to it. A cut counts as an edge with a label of its own.
fn incoming(dfa: &Dfa) -> Vec<Vec<(StateId, ClassSet)>> {
    let mut incoming = vec![Vec::new(); dfa.states.len()];
    for (source, state) in (0..).map(StateId).zip(&dfa.states) {
        for (classes, target) in &state.edges {
            incoming[target.index()].push((source, classes.clone()));
        }
        if !state.cuts.is_empty() {
            for (number, (_, target)) in state.cuts.iter().enumerate() {
                incoming[target.index()].push((source, ClassSet::beyond(&dfa.alphabet, number)));
            }
        }
    }
    incoming
}

/// By state, whether a match can be reached from it.
fn useful_states(accepts: &[Vec<Accept>], incoming: &[Vec<(StateId, ClassSet)>]) -> Vec<bool> {
    let mut useful: Vec<bool> = accepts.iter().map(|accepts| !accepts.is_empty()).collect();
    let mut stack: Vec<usize> = (0..useful.len()).filter(|&state| useful[state]).collect();
    while let Some(state) = stack.pop() {
        for (source, _) in &incoming[state] {
            if !std::mem::replace(&mut useful[source.index()], true) {
                stack.push(source.index());
            }
        }
    }
    useful
}

/// Block 0 holds the useless states, and is never a splitter.
struct Blocks {
    members: Vec<Vec<StateId>>,
    block_of: Vec<usize>,
    /// By state, its place among the members of its block.
    place: Vec<usize>,
    splitters: Vec<usize>,
    is_splitter: Vec<bool>,
}

impl Blocks {
    /// One block for each pair of lists: the rules that a state accepts, and those that it has cuts for.
    fn by_rules(dfa: &Dfa, accepts: &[Vec<Accept>], useful: &[bool]) -> Self {
        let mut blocks = Self {
            members: vec![Vec::new(); 2],
            block_of: vec![0; accepts.len()],
            place: vec![0; accepts.len()],
            splitters: Vec::new(),
            is_splitter: vec![false; 2],
        };
        let mut lists = Set::from_iter([(&[][..], Vec::new())]);
        for state in (0..accepts.len()).filter(|&state| useful[state]) {
            // Most states have neither, and need no look-up.
            let list = match (&accepts[state][..], &dfa.states[state].cuts[..]) {
                ([], []) => 0,
                (accepts, cuts) => lists.insert_full((accepts, cuts.iter().map(|cut| cut.0).collect())).0,
            };
            let block = 1 + list;
            blocks.insert(StateId(state as u32), block);
            blocks.add_splitter(block);
        }
        blocks
    }

    /// `block` may be the next new one.
    fn insert(&mut self, state: StateId, block: usize) {
        if block == self.members.len() {
            self.members.push(Vec::new());
            self.is_splitter.push(false);
        }
        self.block_of[state.index()] = block;
        self.place[state.index()] = self.members[block].len();
        self.members[block].push(state);
    }

    fn remove(&mut self, state: StateId) {
        let (members, place) = (&mut self.members[self.block_of[state.index()]], self.place[state.index()]);
        members.swap_remove(place);
        if let Some(moved) = members.get(place) {
            self.place[moved.index()] = place;
        }
    }

    fn add_splitter(&mut self, block: usize) {
        if !std::mem::replace(&mut self.is_splitter[block], true) {
            self.splitters.push(block);
        }
    }

    fn next_splitter(&mut self) -> Option<usize> {
        self.splitters.pop().inspect(|&block| self.is_splitter[block] = false)
    }

    /// Gives each run of equal signatures in `touched`, which lie in one block, a block of its own.
    fn split(&mut self, touched: &[(usize, ClassSet, StateId)]) {
        let block = touched[0].0;
        let mut pieces = vec![block];
        for alike in touched.chunk_by(|a, b| a.1.bits() == b.1.bits()) {
            if alike.len() < self.members[block].len() {
                let piece = self.members.len();
                for &(.., state) in alike {
                    self.remove(state);
                    self.insert(state, piece);
                }
                pieces.push(piece);
            }
        }
        let largest = pieces.iter().copied().max_by_key(|&piece| self.members[piece].len());
        let exempt = largest.filter(|_| !self.is_splitter[block]);
        for piece in pieces.into_iter().filter(|&piece| Some(piece) != exempt) {
            self.add_splitter(piece);
        }
    }
}

/// The DFA with one state for each block.
fn quotient(dfa: &Dfa, accepts: &[Vec<Accept>], blocks: &Blocks) -> Dfa {
    let mut numbers = vec![DEAD; blocks.members.len()];
    let mut representatives = Vec::new();
    for state in dfa.reach(&dfa.starts.concat()).states {
        let block = blocks.block_of[state.index()];
        if block != 0 && numbers[block] == DEAD {
            representatives.push(state);
            numbers[block] = StateId(representatives.len() as u32);
        }
    }
    let renumber = |state: &StateId| numbers[blocks.block_of[state.index()]];
    let mut states = vec![DfaState::default()];
    for old in representatives {
        let cuts = dfa.states[old.index()].cuts.iter().map(|(rule, target)| (*rule, renumber(target))).collect();
        let mut state = DfaState { edges: Vec::new(), accepts: accepts[old.index()].clone(), cuts };
        for (classes, target) in &dfa.states[old.index()].edges {
            state.add_edge(classes, renumber(target));
        }
        states.push(state);
    }
    let starts = dfa.starts.iter().map(|starts| starts.iter().map(renumber).collect()).collect();
    Dfa { alphabet: dfa.alphabet.clone(), states, starts, subsets: Vec::new() }
}
