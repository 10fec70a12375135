//! What surrounds an offset, for those who match without a [`Scan`](super::Scan).

use core::cell::Cell;

use super::dfa::Dfa;
use super::scan::origin;
use crate::engine::{Input, Tables};

/// The context of `at`, as assertions see it. `bytes` count as complete.
pub(crate) fn context_at(tables: &Tables, bytes: &[u8], at: usize) -> usize {
    let input = Input { bytes, partial: false };
    Dfa { tables, input, origin: origin(tables, bytes, at), reach: Cell::new(0) }.context(at).unwrap_or(0)
}
