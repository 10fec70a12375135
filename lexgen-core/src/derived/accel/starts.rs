//! Starts: all that is known before a token's first byte, as one number.
//!
//! With `(?m)^#`, the byte before a token picks one of two starts, and only that behind a line feed leads on to the
//! directive. The mode and the class of the last token count in the same way. So none of them costs more than a load.
//!
//! Sound because a start holds every state of the DFA that can be the case, and its row takes a step only where all of
//! them agree.

use super::keywords::{Lifted, ListId};
use crate::automata::context::{Context, KINDS, Kind};
use crate::automata::dfa::Dfa;
use crate::automata::nfa::StateId;
use crate::derived::compile::Compiled;
use crate::read::hash::Set;
use crate::read::short_list::{add_in_order, number_in};

/// A start has a number of one byte.
const MAX_STARTS: usize = 256;
/// Up to this many cases get a start each, which spares the runtime a look-up.
const FEW_CASES: usize = 16;

/// One with no states escalates.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Start {
    /// By the kind of the token's first symbol.
    pub states: [Vec<StateId>; KINDS.len()],
    pub lists: Vec<ListId>,
}

pub(crate) struct Starts {
    pub all: Vec<Start>,
    /// By situation and then by past, an index into `all`.
    pub by_case: Vec<usize>,
    pub past_count: usize,
    /// Behind each byte, and last at offset 0.
    pub pasts: Vec<u8>,
}

/// A class of look-behind, and the kind of the character before.
type Past = (usize, Kind);

impl Starts {
    pub(super) fn new(compiled: &Compiled, dfa: &Dfa, lifted: &Lifted, room: usize) -> Self {
        let entries = &compiled.entries;
        let situations = compiled.lowered.mode_count * entries.last_count;
        let start = |situation: usize, pasts: &[Past]| {
            let mut start = Start::default();
            for &(behind, before) in pasts {
                let entry = entries.token_entry(situation / entries.last_count, situation % entries.last_count, behind);
                for after in KINDS {
                    let context = Context::new(before, after);
                    add_in_order(&mut start.states[after as usize], dfa.start_in(entry, context));
                    if let Some(list) = lifted.list_of(compiled.minimal.start_in(entry, context)) {
                        add_in_order(&mut start.lists, list);
                    }
                }
            }
            start
        };
        let (mut known, mut distinct, mut by_past) = (Vec::new(), Set::default(), Vec::new());
        let mut numbers = Vec::new();
        let mut past_of = |pasts: Vec<Past>| {
            let index = number_in(&mut known, pasts);
            if index == numbers.len() {
                let starts = (0..situations).map(|situation| distinct.insert_full(start(situation, &known[index])).0);
                numbers.push(number_in(&mut by_past, Vec::from_iter(starts)) as u8);
            }
            numbers[index]
        };
        let looks_back = entries.behind_count > 1 || dfa.starts.iter().any(|starts| starts.len() > 1);
        let pasts = match looks_back {
            true => (0..=0x100).map(|byte| past_of(pasts_behind(compiled, byte))).collect(),
            false => vec![past_of(vec![(0, Kind::Other)])],
        };

        let (mut by_case, mut all) = (Vec::new(), Vec::from_iter(distinct));
        for situation in 0..situations {
            by_case.extend(by_past.iter().map(|starts| starts[situation]));
        }
        let room = room.clamp(1, MAX_STARTS);
        if by_case.len() <= FEW_CASES.min(room) {
            all = by_case.iter().map(|&start| all[start].clone()).collect();
            by_case = (0..all.len()).collect();
        } else if all.len() > room {
            all.truncate(room - 1);
            all.push(Start::default());
            by_case.iter_mut().for_each(|start| *start = (*start).min(room - 1));
        }
        Self { all, by_case, past_count: by_past.len(), pasts }
    }

    /// By situation, its starts.
    pub fn by_situation(&self) -> impl Iterator<Item = &[usize]> {
        self.by_case.chunks(self.past_count)
    }
}

/// What can be the case behind `byte`. A non-ASCII one says nothing, and may end a byte-order mark.
fn pasts_behind(compiled: &Compiled, byte: u32) -> Vec<Past> {
    let (alphabet, entries) = (&compiled.minimal.alphabet, &compiled.entries);
    let (behinds, kinds) = match byte {
        ..0x80 => {
            let class = alphabet.class_of(byte);
            (entries.behind_after(class), alphabet.kinds[class].iter().collect())
        }
        0x100 => (Vec::from_iter(0..entries.behind_count), vec![Kind::Edge]),
        _ => (Vec::from_iter(0..entries.behind_count), KINDS.to_vec()),
    };
    let mut pasts = Vec::new();
    for behind in behinds {
        pasts.extend(kinds.iter().map(|&kind| (behind, kind)));
    }
    pasts
}
