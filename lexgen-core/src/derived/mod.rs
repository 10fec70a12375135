//! What is derived from the automata: the winner in each state, and the accelerators.

mod check;
pub(crate) mod compile;
