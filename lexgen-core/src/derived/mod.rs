//! What is derived from the automata: the winner in each state, and the accelerators.

pub(crate) mod accel;
pub(crate) mod byte_set;
mod check;
pub(crate) mod compile;
pub(crate) mod groups;
