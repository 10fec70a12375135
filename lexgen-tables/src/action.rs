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
