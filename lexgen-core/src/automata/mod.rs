//! Finite automata: Thompson's construction, the ε-closure, the subset construction and
//! minimisation. Nothing here knows about Rust or about tables.

pub(crate) mod alphabet;
pub(crate) mod closure;
pub(crate) mod context;
pub(crate) mod cuts;
pub(crate) mod dfa;
pub(crate) mod entries;
pub(crate) mod epsilon_removal;
pub(crate) mod equivalence;
pub(crate) mod join;
pub(crate) mod look_behind;
pub(crate) mod minimize;
mod moves;
pub(crate) mod nfa;
pub(crate) mod partition;
pub(crate) mod subset;
pub(crate) mod symbols;
pub(crate) mod tagged;
pub(crate) mod thompson;
mod utf8;
