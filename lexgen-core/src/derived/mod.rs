//! What is derived from the automata: the winner in each state, and the accelerators.

pub(crate) mod accel;
mod check;
pub(crate) mod compile;
pub(crate) mod groups;
