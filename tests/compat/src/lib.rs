//! The differential tests: `cargo test` in this folder.
#![cfg(test)]

mod generated;

/// The tests of the `Logos` derive, which must hold for logos itself.
#[path = "../../logos/shared/mod.rs"]
mod shared;
