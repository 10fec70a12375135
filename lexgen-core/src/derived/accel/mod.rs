//! The accelerators: what lets the tuned tier take more than one symbol a step.
//!
//! Each is derived from the DFA, and each file opens with an example and the condition under which it is sound.
//! Wherever one cannot vouch for the answer it says so, and the runtime asks the exact tier.

pub(crate) mod all;
pub(crate) mod blanks;
mod distant;
pub(crate) mod effects;
pub(crate) mod escapes;
pub(crate) mod joins;
pub(crate) mod keywords;
mod links;
mod operators;
pub(crate) mod pairs;
pub(crate) mod perfect_hash;
mod pieces;
pub(crate) mod retreats;
mod rows;
pub(crate) mod runs;
pub(crate) mod shortcut;
pub(crate) mod starts;
mod stems;
pub(crate) mod steps;
mod strings;
mod untuned;
mod verdict;
pub(crate) mod words;
