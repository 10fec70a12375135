//! What keeps runs of the DFA linear (after Reps, "Maximal-munch tokenization in linear time", 1998).
//!
//! Two runs that are in the same state at the same offset end alike. With `(ab)+c`, `a` and `b` on `abab…`, the first
//! scan reads to the end of input in vain. The scan for the second `a` is, one symbol on, in the state that the first
//! had there, and can stop.
//!
//! Reps keeps a bit for each state and offset. Here a *slot* keeps the states of one offset that have one outcome, and
//! the rest of their trails is replayed: a run takes a copy of each slot along, and looks for its own state in them.
//! Slots only move forward, so each replays the input once. Runs that start further back get a slot of their own.

use super::dfa::{Dfa, State};

/// A slot that is no further ahead of a run than this is as good as one at its start.
const SLACK: usize = 128;

/// The words of a slot: its offset, which is 0 if it is empty, two for its outcome, and a bit for each looping state.
const OFFSET: usize = 0;
const END: usize = 1;
const VERDICT: usize = 2;
const STATES: usize = 3;

/// How a run goes on.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub verdict: Verdict,
    /// The end of the match, or else an offset by which the run has died.
    pub end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Fails,
    Matches,
    /// It matches, and that is the closer of a nesting rule.
    Closes,
    /// The scan for a token meets nothing that counts before it is in this state, which accepts an opener.
    Opens(State),
}

impl Outcome {
    fn of(slot: &[u64]) -> Self {
        let verdict = match slot[VERDICT] {
            0 => Verdict::Fails,
            1 => Verdict::Matches,
            2 => Verdict::Closes,
            word => Verdict::Opens((word - 3) as State),
        };
        Self { verdict, end: slot[END] as usize }
    }

    fn store(self, slot: &mut [u64]) {
        slot[END] = self.end as u64;
        slot[VERDICT] = match self.verdict {
            Verdict::Fails => 0,
            Verdict::Matches => 1,
            Verdict::Closes => 2,
            Verdict::Opens(state) => 3 + u64::from(state),
        };
    }

    /// Whether the two can share a slot.
    fn is_like(self, other: Self) -> bool {
        self.verdict == other.verdict && (self.verdict == Verdict::Fails || self.end == other.end)
    }
}

pub(super) struct Trails<'m> {
    horizon: &'m mut u64,
    spare: &'m mut [u64],
    slots: &'m mut [u64],
    /// Those that move with the present run.
    copies: &'m mut [u64],
    /// No run will start before this.
    token_start: usize,
}

impl<'m> Trails<'m> {
    pub fn new(horizon: &'m mut u64, words: &'m mut [u64], set_words: usize, token_start: usize) -> Self {
        let (spare, rest) = words.split_at_mut(set_words);
        let (slots, copies) = rest.split_at_mut(rest.len() / 2);
        Self { horizon, spare, slots, copies, token_start }
    }

    /// Prepares for a run that is at `at`.
    pub fn begin(&mut self, dfa: &Dfa, at: usize) {
        let size = self.slot_size();
        for first in (0..self.slots.len()).step_by(size) {
            let (offset, outcome) = self.head(first);
            // A slot behind a better one is left where it is, for runs that start further back.
            if offset == 0 || outcome.end <= at || (offset <= at && self.nearest(outcome, at) != Some(first)) {
                self.copies[first + OFFSET] = 0;
            } else {
                let slot = &mut self.slots[first..first + size];
                advance(dfa, slot, self.spare, at);
                self.copies[first..first + size].copy_from_slice(slot);
            }
        }
    }

    /// How the present run, which is in `state` at `at`, goes on, if an earlier one has been there.
    pub fn outcome(&mut self, dfa: &Dfa, state: State, at: usize) -> Option<Outcome> {
        let (word, bit) = bit(dfa, state)?;
        for copy in self.copies.chunks_exact_mut(STATES + self.spare.len()) {
            advance(dfa, copy, self.spare, at);
            if at != 0 && copy[OFFSET] == at as u64 && copy[STATES + word] & bit != 0 {
                dfa.looked_to(*self.horizon as usize);
                return Some(Outcome::of(copy));
            }
        }
        None
    }

    /// Notes how a run that is in `state` at `at` goes on from the next symbol.
    pub fn add(&mut self, dfa: &Dfa, mut state: State, mut at: usize, mut outcome: Outcome) {
        let mut step = |at: &mut usize| {
            let symbol = dfa.symbol(*at)?;
            (state, *at) = (dfa.target(state, symbol.class), *at + symbol.length);
            bit(dfa, state)
        };
        let Some(mut place) = step(&mut at).filter(|_| at < outcome.end) else { return };
        let (size, known) = (self.slot_size(), self.nearest(outcome, at));
        let first = known.unwrap_or_else(|| self.least_useful(outcome));
        let slot = &mut self.slots[first..first + size];
        if known.is_some() {
            while (at as u64) < slot[OFFSET] {
                let Some(further) = step(&mut at) else { return };
                place = further;
            }
            outcome.end = outcome.end.max(slot[END] as usize);
            advance(dfa, slot, self.spare, at);
        }
        if known.is_none() || slot[OFFSET] == 0 {
            slot.fill(0);
        }
        slot[OFFSET] = at as u64;
        outcome.store(slot);
        slot[STATES + place.0] |= place.1;
        *self.horizon = (*self.horizon).max(dfa.reach.get().max(outcome.end) as u64);
    }

    fn slot_size(&self) -> usize {
        STATES + self.spare.len()
    }

    /// The offset and outcome of the slot whose first word is `first`.
    fn head(&self, first: usize) -> (usize, Outcome) {
        (self.slots[first + OFFSET] as usize, Outcome::of(&self.slots[first..]))
    }

    /// The slots in use whose outcome is like `outcome`, with their offsets.
    fn alike(&self, outcome: Outcome, at: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..self.slots.len()).step_by(self.slot_size()).filter_map(move |first| {
            let (offset, own) = self.head(first);
            (offset != 0 && own.end > at && own.is_like(outcome)).then_some((offset, first))
        })
    }

    /// The best slot for a run with `outcome` that is at `at`.
    fn nearest(&self, outcome: Outcome, at: usize) -> Option<usize> {
        self.alike(outcome, at).filter(|&(offset, _)| offset <= at + SLACK).max().map(|(_, first)| first)
    }

    /// The slot to give up for `outcome`: a free one, or else the furthest whose outcome stays known.
    fn least_useful(&self, outcome: Outcome) -> usize {
        let uselessness = |&first: &usize| {
            let (offset, own) = self.head(first);
            let is_spare = own.is_like(outcome) || self.alike(own, self.token_start).count() > 1;
            (offset == 0 || own.end < self.token_start, is_spare, offset)
        };
        (0..self.slots.len()).step_by(self.slot_size()).max_by_key(uselessness).unwrap_or(0)
    }
}

/// The word and bit of a looping state. Any other matches or dies within a bounded distance.
#[inline]
fn bit(dfa: &Dfa, state: State) -> Option<(usize, u64)> {
    let index = state.checked_sub(1).filter(|&index| index < dfa.tables.exact.memo.looping_states)?;
    Some((index as usize / 64, 1 << (index % 64)))
}

/// Moves the states of `slot` forward to `to`, or empties it if their trails end before.
#[inline(never)]
fn advance(dfa: &Dfa, slot: &mut [u64], spare: &mut [u64], to: usize) {
    while slot[OFFSET] != 0 && slot[OFFSET] < to as u64 {
        let at = core::mem::take(&mut slot[OFFSET]) as usize;
        let Some(symbol) = dfa.symbol(at).filter(|_| (to as u64) < slot[END]) else { return };
        spare.copy_from_slice(&slot[STATES..]);
        slot[STATES..].fill(0);
        for (word, states) in (0..).zip(spare.iter_mut()) {
            while *states != 0 {
                let state = 1 + word * 64 + states.trailing_zeros();
                *states &= *states - 1;
                if let Some((word, bit)) = bit(dfa, dfa.target(state, symbol.class)) {
                    slot[OFFSET] = (at + symbol.length) as u64;
                    slot[STATES + word] |= bit;
                }
            }
        }
    }
}
