//! The lexers that lexgen is measured against. Nothing here depends on lexgen, so a change to it
//! recompiles none of them.

mod crates_io;
#[cfg(any(re2c, flex))]
mod foreign;
// Clippy sees these grammars on lexgen's side, without the wait for logos's macro.
#[cfg(not(clippy))]
mod logos_copies;
#[cfg(clippy)]
mod logos_copies {
    pub fn engines() -> Vec<sides::Engine> {
        Vec::new()
    }

    pub fn collectors() -> Vec<(&'static str, [sides::Side; 2])> {
        Vec::new()
    }
}
mod rustc;

pub use logos_copies::collectors;
use sides::Engine;

pub fn all() -> Vec<Engine> {
    let mut engines = logos_copies::engines();
    #[cfg(any(re2c, flex))]
    engines.extend(foreign::engines());
    engines.extend(crates_io::engines());
    engines.push(rustc::engine());
    engines
}
