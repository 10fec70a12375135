//! Accelerators: what lets the runtime's tuned tier take more than one symbol a step.
//!
//! Each is derived from the DFA, and each file opens with the condition under which it is sound.
//! Wherever one cannot vouch for the answer it says so, and the runtime asks the whole DFA.

pub(crate) mod blanks;
pub(crate) mod byte_set;
pub(crate) mod keywords;
pub(crate) mod lanes;
pub(crate) mod perfect_hash;
pub(crate) mod runs;
pub(crate) mod shortcut;
pub(crate) mod steps;
mod verdict;
mod words;

/// What the runtime does about a match. The numbers are those of the runtime's `engine::action`.
pub type Action = u32;

/// Drops the text.
pub const SKIP: Action = 0;
pub(crate) const END: Action = 1;
pub(crate) const ESCALATE: Action = 3;
/// The first action that stands for a rule.
pub const FIRST_RULE: Action = 4;
