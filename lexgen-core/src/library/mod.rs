//! The automata as a library: the public faces of the types in [`automata`](crate::automata).
//!
//! Large functions that the macro never calls are `inline`, so that only those who call them compile them.

mod dfa;
mod diagram;
#[cfg(feature = "source")]
pub(crate) mod explain;
mod legend;
mod nfa;
mod parts;
pub(crate) mod render;

pub use dfa::Dfa;
pub use nfa::{Nfa, Run};
