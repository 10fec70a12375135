//! The window: the places among 64 bytes at which the table has to be asked.
//!
//! Within a run, such as the rest of a name, the automaton stays in its row, so only the run's first byte is a *stop*.
//!
//! ```text
//! text     let  n1 = 42;
//! words    .##...#......
//! blanks   ....#........
//! digits   ...........#.
//! stops    #..#.#.####.#
//! ```
//!
//! A cell says so where its row would not stay, and the bytes of that run become stops after all.

use crate::engine::block::{Block, Marks, RunSets, WIDTH};

pub(super) struct Window {
    pub stops: u64,
    /// The bytes that begin a symbol.
    pub symbols: u64,
    pub non_ascii: u64,
}

impl Window {
    /// For the first `length` bytes of `text`, of which there is at least one.
    #[inline(always)]
    pub fn new<B: Block>(text: &[u8; WIDTH], length: usize, sets: RunSets, utf8: bool) -> Self {
        let Marks { in_sets: [a, b, c, d, e, f], non_ascii } = B::marks(text, sets);
        let mut symbols = u64::MAX >> (WIDTH - length);
        if non_ascii != 0 && utf8 {
            symbols &= !B::continuations(text);
        }
        Self { stops: symbols & !(passed(a, b) | passed(c, d) | passed(e, f)), symbols, non_ascii }
    }

    /// The stops from `place` on, when the automaton has not seen the start of the run that it lies in.
    #[inline(always)]
    pub fn stops_from(&self, place: usize) -> u64 {
        let bit = 1 << place;
        let later = self.stops & !(bit - 1);
        (later | later.wrapping_sub(bit)) & self.symbols
    }
}

/// The bytes of `rest` that follow one of `first`, with only others of `rest` between.
#[inline(always)]
fn passed(first: u64, rest: u64) -> u64 {
    // Adding the second byte of a run carries through to its end.
    let seconds = first << 1 & rest;
    rest & !rest.wrapping_add(seconds) | seconds
}
