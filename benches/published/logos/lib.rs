//! The published lexers under logos. Nothing here depends on lexgen, so a change to it recompiles none of them.

// Clippy sees these files on lexgen's side, without the wait for logos's macro.
#[cfg(not(clippy))]
#[path = "../src/lexers/mod.rs"]
mod lexers;

#[cfg(not(clippy))]
pub use lexers::all;

#[cfg(clippy)]
pub fn all() -> Vec<(&'static str, sides::Side)> {
    Vec::new()
}
