//! `lexgen-core` as a library.

mod checks;
mod diagrams;
mod limits;
mod textbook;
