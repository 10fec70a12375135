//! How far to lex ahead.
//!
//! A batch costs less for each token than a walk, but all of it is lost if the lexer is dropped, moved or put in
//! another mode. So a lexer looks about as far ahead as it has gone undisturbed, now or the time before.

/// A batch of fewer tokens costs more than walking them.
const FEWEST_IN_A_BATCH: usize = 6;
/// An input of up to this many bytes is seldom left unfinished, and is taken in one batch from its second token.
const SMALL_INPUT: core::ops::RangeInclusive<usize> = 16..=256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "only tests choose the exact tier")]
pub(crate) enum Tier {
    Exact,
    Walk,
    Batch,
}

#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// The matches since the last disturbance, and those between the two before.
    streak: u8,
    last_streak: u8,
    is_new: bool,
    pub has_forgotten: bool,
    /// For tests.
    pub only: Option<Tier>,
}

impl Pace {
    #[inline]
    pub fn new() -> Self {
        Self { streak: 0, last_streak: 0, is_new: true, has_forgotten: false, only: None }
    }

    #[inline]
    pub fn restarted(self) -> Self {
        Self { is_new: false, only: self.only, ..Self::new() }
    }

    #[inline]
    pub fn count(&mut self, matches: usize) {
        self.streak = self.streak.saturating_add(matches as u8);
    }

    #[inline]
    pub fn restart(&mut self) {
        if self.streak > 0 {
            (self.last_streak, self.streak, self.is_new) = (self.streak, 0, false);
        }
    }

    #[inline]
    pub fn forget(&mut self) {
        self.restart();
        self.has_forgotten = true;
    }

    /// For an input of this length.
    #[inline]
    pub fn wanted(&self, length: usize) -> usize {
        let takes_all = self.is_new && self.streak > 1 && SMALL_INPUT.contains(&length);
        if takes_all { usize::MAX } else { self.streak.max(self.last_streak).into() }
    }

    #[inline]
    pub fn tier(&self, length: usize) -> Tier {
        match self.only {
            Some(tier) => tier,
            None if cfg!(unoptimised) || self.wanted(length) < FEWEST_IN_A_BATCH => Tier::Walk,
            None => Tier::Batch,
        }
    }
}
