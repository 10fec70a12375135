//! The public face of a grammar, which hides the fields that the compiler reads.

pub(crate) mod grammar;
pub(crate) mod rule;
