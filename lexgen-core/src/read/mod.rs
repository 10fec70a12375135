//! What is read: a grammar, from attributes or from calls, and the regular expressions of its rules.

pub(crate) mod attributes;
pub(crate) mod definition;
pub(crate) mod diagnostic;
pub(crate) mod grammar;
pub(crate) mod lower;
pub(crate) mod pattern;
pub(crate) mod problem;
pub(crate) mod traps;
pub(crate) mod unused_modes;
pub(crate) mod wording;
