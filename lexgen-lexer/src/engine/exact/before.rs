//! What surrounds an offset, for those who match without a [`Scan`](super::Scan).

use core::cell::Cell;

use super::Closing;
use super::dfa::Dfa;
use super::scan::origin;
use crate::engine::{Input, Tables};

/// The context of `at` in a token that begins at `start`, as assertions see it. `bytes` count as complete.
pub(crate) fn context_at(tables: &Tables, bytes: &[u8], start: usize, at: usize) -> usize {
    // The origin counts only for a token right behind the mark, and no lexeme with a closer is as short as that.
    let (input, closing) = (Input { bytes, partial: false }, Closing::NONE);
    Dfa { tables, closing, input, origin: origin(tables, closing, bytes, start), reach: Cell::new(0) }
        .context(at)
        .unwrap_or(0)
}
