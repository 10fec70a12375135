//! `lexgen-core` as a library.

mod diagrams;
mod limits;
mod textbook;
