//! Whether the text of a group is repeated at an offset, for a rising series of offsets, in linear time and constant
//! space.
//!
//! Comparing anew at each offset would be quadratic for a long fence such as `=====…`. This is Crochemore's method
//! ("String-matching on ordered alphabets", 1992): the greatest suffix of what has matched so far gives its period. If
//! that is short, the next offset keeps most of the match. If not, no occurrence starts within a third of its length.

use core::cmp::Ordering;
use core::ops::Range;

use super::dfa::{Dfa, NeedMore};
use crate::engine::meter;

#[derive(Clone, Copy, Default)]
pub(super) struct Needle {
    /// Where the text lies in the input.
    from: usize,
    length: usize,
    /// The offset last asked about. No occurrence starts after it and before `at`.
    asked: usize,
    /// The first `matched` bytes of the text stand at `at`.
    at: usize,
    matched: usize,
    /// The start of their greatest suffix, and its period.
    suffix: usize,
    period: usize,
}

impl Needle {
    #[inline]
    pub fn new(text: Range<usize>) -> Self {
        Self { from: text.start, length: text.len(), ..Self::default() }
    }

    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.from..self.from + self.length
    }

    #[inline]
    pub fn occurs_at(&mut self, dfa: &Dfa, at: usize) -> Result<bool, NeedMore> {
        let bytes = dfa.input.bytes;
        let text = &bytes[self.range()];
        if at < self.asked || at >= self.at + self.matched {
            (self.at, self.matched) = (at, 0);
        }
        self.asked = at;
        while self.at < at {
            self.shift(text, at);
        }
        if self.at > at {
            return Ok(false);
        }
        while self.matched < text.len() && bytes.get(at + self.matched) == Some(&text[self.matched]) {
            self.extend(text);
        }
        let (end, is_whole) = (at + self.matched, self.matched == text.len());
        if !is_whole && end == bytes.len() && dfa.input.partial {
            return Err(NeedMore::Text { from: self.from + self.matched, to: self.range().end, at: end });
        }
        dfa.looked_to(end + usize::from(!is_whole));
        Ok(is_whole)
    }

    /// Moves to the next offset at which an occurrence can start. None before `wanted` is of interest.
    #[inline]
    fn shift(&mut self, text: &[u8], wanted: usize) {
        let Self { matched, suffix, period, .. } = *self;
        if period <= matched / 3 && suffix < period && text[..suffix] == text[period..period + suffix] {
            (self.at, self.matched) = (self.at + period, matched - period);
        } else {
            (self.at, self.matched) = (wanted.max(self.at + matched / 3 + 1), 0);
        }
    }

    /// Takes one more byte into the match.
    #[inline]
    fn extend(&mut self, text: &[u8]) {
        let mut index = self.matched.max(1);
        if self.matched == 0 {
            (self.suffix, self.period) = (0, 1);
        }
        self.matched += 1;
        while index < self.matched {
            meter::step();
            match text[index].cmp(&text[index - self.period]) {
                Ordering::Greater => {
                    index -= (index - self.suffix) % self.period;
                    (self.suffix, self.period) = (index, 1);
                }
                Ordering::Less => self.period = index + 1 - self.suffix,
                Ordering::Equal => {}
            }
            index += 1;
        }
    }
}
