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
        /// On the class of the last token.
        pub last: Update,
        /// On the mode, if the token does no more to the modes than to switch.
        pub mode: Update,
    }
}

record! {
    /// Keeps a byte or replaces it. The next token waits for that, so it takes neither a branch nor a second load.
    pub struct Update {
        pub kept_bits: u8,
        pub set_bits: u8,
    }
}

impl Update {
    pub const fn new(replacement: Option<u8>) -> Self {
        match replacement {
            Some(set_bits) => Self { kept_bits: 0, set_bits },
            None => Self { kept_bits: u8::MAX, set_bits: 0 },
        }
    }

    #[inline(always)]
    pub const fn of(self, before: u8) -> u8 {
        before & self.kept_bits | self.set_bits
    }
}
