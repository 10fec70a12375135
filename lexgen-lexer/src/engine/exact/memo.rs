//! What a lexer remembers so as not to read the same text again and again. It is only a cache: all zeros is the empty
//! memo, and one with too few words gives the same tokens.
//!
//! | words | hold |
//! |---|---|
//! | the horizon | how far the runs behind the trails have looked, or 0 if there are none |
//! | the start | that of the latest token, while there are trails |
//! | token [trails](super::trails) | states from which the scan for a token finds no further match |
//! | probe trails | how runs of lookaheads and delimiters end |
//! | piece trails | for each piece of a closer with `\k`, where the present search has been |
//! | closer words | for each closer that can be searched for in vain, its [segments](super::segments) or gaps |

use lexgen_tables::exact::{Closer, MemoSize};

use super::trails::Trails;

/// Reading this many bytes twice costs less than remembering them.
pub(crate) const LONG_OVERSHOOT: usize = 32;

/// After a jump back of more than this, the memo would only keep the lexer off its tuned tier.
const FORGET_BEYOND: usize = 1024;

/// Whether there are trails, which only the exact tier follows.
#[inline(always)]
pub(crate) fn is_active(memo: &[u64]) -> bool {
    memo.first().is_some_and(|&horizon| horizon != 0)
}

/// Follows an input that has lost its first bytes. If those were half of it, learning all anew keeps the time linear.
#[cfg(feature = "std")]
pub(crate) fn rebase(memo: &mut [u64], _dropped: usize) {
    memo.fill(0);
}

pub(super) struct Memo<'m> {
    words: &'m mut [u64],
    size: &'m MemoSize,
    /// The start of the token.
    pub start: usize,
}

impl<'m> Memo<'m> {
    #[inline]
    pub fn new(words: &'m mut [u64], size: &'m MemoSize, start: usize) -> Self {
        let mut memo = Self { words, size, start };
        if let [horizon @ (1..), latest, ..] = memo.words {
            let is_stale = start as u64 >= *horizon || *latest > (start + FORGET_BEYOND) as u64;
            *latest = start as u64;
            if is_stale {
                memo.clear(0..memo.piece_offset(0));
            }
        }
        memo
    }

    #[inline]
    pub fn is_active(&self) -> bool {
        is_active(self.words)
    }

    pub fn tokens(&mut self) -> Option<Trails<'_>> {
        self.trails(MemoSize::HEADER_WORDS, self.size.token_slots)
    }

    pub fn probes(&mut self) -> Option<Trails<'_>> {
        self.trails(MemoSize::HEADER_WORDS + self.size.trail_words(self.size.token_slots), self.size.probe_slots)
    }

    pub fn piece(&mut self, piece: u32) -> Option<Trails<'_>> {
        self.trails(self.piece_offset(piece), u32::from(piece < self.size.piece_count))
    }

    pub fn forget_pieces(&mut self) {
        self.clear(self.piece_offset(0)..self.piece_offset(self.size.piece_count));
    }

    #[inline]
    pub fn of_closer(&mut self, closer: &Closer) -> &mut [u64] {
        let first = self.piece_offset(self.size.piece_count) + closer.first_word as usize;
        self.words.get_mut(first..first + closer.word_count as usize).unwrap_or_default()
    }

    fn piece_offset(&self, piece: u32) -> usize {
        let size = self.size;
        let shared = size.trail_words(size.token_slots) + size.trail_words(size.probe_slots);
        MemoSize::HEADER_WORDS + shared + piece as usize * size.trail_words(1)
    }

    fn trails(&mut self, first: usize, slots: u32) -> Option<Trails<'_>> {
        let (horizon, rest) = self.words.split_first_mut().filter(|_| slots > 0)?;
        let words = rest.get_mut(first - 1..)?.get_mut(..self.size.trail_words(slots))?;
        Some(Trails::new(horizon, words, self.size.set_words(), self.start))
    }

    fn clear(&mut self, words: core::ops::Range<usize>) {
        self.words.get_mut(words).unwrap_or_default().fill(0);
    }
}
