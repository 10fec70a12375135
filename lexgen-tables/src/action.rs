//! What to do about a match.

/// One of the constants here, or from [`FIRST_RULE`] on a number that stands for some rules.
pub type Action = u32;

/// Drop the text and go on.
pub const SKIP: Action = 0;
/// The input has ended, or a partial input cannot decide the next token.
pub const END: Action = 1;
/// No rule matches the text.
pub const UNMATCHED: Action = 2;
/// The tuned tier cannot decide, and the exact tier must. It never leaves the matcher.
pub const ESCALATE: Action = 3;
pub const FIRST_RULE: Action = 4;

record! {
    /// What a token of some action means for those after it.
    pub struct Effect {
        /// It counts as the last token, and is of this class.
        pub is_last: bool,
        pub last_class: u8,
        /// It does no more to the modes than to switch to `next_mode`.
        pub switches: bool,
        pub next_mode: u8,
    }
}

impl Effect {
    #[inline(always)]
    pub fn last(self, before: u8) -> u8 {
        core::hint::select_unpredictable(self.is_last, self.last_class, before)
    }

    #[inline(always)]
    pub fn mode(self, before: u8) -> u8 {
        core::hint::select_unpredictable(self.switches, self.next_mode, before)
    }
}
