//! The matches that a batch has found and the lexer has not yet taken.

use super::Match;
use super::tuned::batch::{Slots, TOKENS, match_in};

pub(super) struct Queue {
    /// The matches `next..count` wait. The first of a batch never does.
    next: usize,
    count: usize,
    base: usize,
    /// Made when they are first needed, so that a lexer that lives for a token or two does not pay for them.
    slots: Option<Slots>,
}

impl Queue {
    #[inline]
    pub fn new() -> Self {
        Self { next: 1, count: 0, base: 0, slots: None }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Match> {
        let Some(slots) = &self.slots else { return None };
        if self.next >= self.count {
            return None;
        }
        let first = 2 * (self.next & TOKENS);
        self.next += 1;
        Some(match_in([slots[first], slots[first + 1]], self.base))
    }

    /// Empties the queue, and says how many matches were taken from it.
    #[inline]
    pub fn clear(&mut self) -> usize {
        self.count = 0;
        core::mem::replace(&mut self.next, 1) - 1
    }

    #[inline]
    pub fn slots(&mut self) -> &mut Slots {
        self.slots.get_or_insert_with(|| core::array::from_fn(|_| 0))
    }

    #[inline]
    pub fn hold(&mut self, base: usize, count: usize) {
        (self.base, self.count) = (base, count);
    }

    #[inline]
    pub fn waiting(&self) -> impl ExactSizeIterator<Item = Match> + DoubleEndedIterator + Clone {
        let tokens = self.slots.as_ref().and_then(|slots| slots.as_chunks().0.get(self.next..self.count));
        let base = self.base;
        tokens.unwrap_or_default().iter().map(move |&token| match_in(token, base))
    }

    #[inline]
    pub fn skip(&mut self, count: usize) {
        self.next += count;
    }

    /// Passes the matches before `offset`, and says whether one ends or starts just there.
    pub fn skip_to(&mut self, offset: usize) -> bool {
        let Some((index, found)) = self.waiting().enumerate().find(|(_, found)| found.end >= offset) else {
            return false;
        };
        let is_in_step = found.end == offset || found.start == offset;
        if is_in_step {
            self.skip(index + usize::from(found.end == offset));
        }
        is_in_step
    }
}
