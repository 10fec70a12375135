//! The textbook's `move(T, a)`, for all symbols `a` at once.
//!
//! The edges of a set with the labels `[a-z]` and `f` divide the alphabet into `f`, the other letters and the rest.
//! There is one move for each such part, however many classes the alphabet has.

use std::rc::Rc;

use super::alphabet::{Alphabet, ClassSet};
use super::nfa::{Label, Nfa, StateId};
use super::partition::Partition;
use crate::read::hash::Map;

/// How some labels divide the alphabet.
struct Division {
    parts: Rc<[ClassSet]>,
    /// By label, the parts that make it up.
    parts_of_label: Vec<Vec<usize>>,
}

pub(super) struct Moves<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// By list of labels. Most sets share theirs with many others.
    divisions: Map<Vec<u32>, Division>,
    /// Classes looked at so far.
    pub work: usize,
}

impl<'a> Moves<'a> {
    pub fn new(nfa: &'a Nfa, alphabet: &'a Alphabet) -> Self {
        Self { nfa, alphabet, divisions: Map::default(), work: 0 }
    }

    /// The parts of the alphabet, and by part the states that are one edge away from `set`, in its order.
    pub fn from(&mut self, set: &[StateId]) -> (Rc<[ClassSet]>, Vec<Vec<StateId>>) {
        let states = self.nfa.states.as_slice();
        let (mut labels, mut targets) = (Vec::with_capacity(set.len()), Vec::with_capacity(set.len()));
        for state in set {
            for (label, target) in &states[state.index()].edges {
                if let Label::Symbols(symbols) = label {
                    labels.push(symbols.0);
                    targets.push(*target);
                }
            }
        }
        let division = match self.divisions.get(&labels) {
            Some(division) => division,
            None => {
                let division = self.divide(&labels);
                self.divisions.entry(labels).or_insert(division)
            }
        };
        let mut moves = vec![Vec::new(); division.parts.len()];
        let by_part = moves.as_mut_slice();
        for (parts, &target) in division.parts_of_label.iter().zip(&targets) {
            for &part in parts {
                by_part[part].push(target);
            }
        }
        (division.parts.clone(), moves)
    }

    fn divide(&mut self, labels: &[u32]) -> Division {
        let alphabet = self.alphabet;
        let sets = labels.iter().map(|&label| &alphabet.members[label as usize][..]);
        self.work += sets.clone().map(<[_]>::len).sum::<usize>();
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
}
