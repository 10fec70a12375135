//! The tuned tier: a shortcut for simple tokens, and a table walk with runs for the others.
//!
//! All of it is compiled into the user's crate, where the tables are constants: sets become a few
//! compares, and what a grammar does not use is left out.

mod keywords;
mod lanes;
pub(super) mod runs;
pub(super) mod shortcut;
mod step;
pub(super) mod walk;
pub(super) mod window;
