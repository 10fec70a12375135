//! What is read: a grammar, from calls or as `lexgen-grammar` found it in attributes, and the patterns of its rules.

pub(crate) mod builder;
pub(crate) mod error;
pub(crate) mod hash;
pub(crate) mod lower;
pub(crate) mod pattern;
pub(crate) mod short_list;
pub(crate) mod traps;
