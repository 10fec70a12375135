//! What stands before a token, for those who match it without a [`Scan`](super::Scan). `bytes` count as complete.

use core::cell::Cell;

use lexgen_tables::context::Kind;

use super::dfa::Dfa;
use super::scan::origin;
use crate::engine::{Input, Tables};

/// The class of the text before a token at `at`.
#[inline]
pub(crate) fn behind(tables: &Tables, bytes: &[u8], at: usize) -> usize {
    if tables.exact.behind_count == 1 { 0 } else { ask(tables, bytes, at, |dfa| dfa.behind_class(at).unwrap_or(0)) }
}

/// The kind of character that a token at `at` has before it.
pub(crate) fn kind_before(tables: &Tables, bytes: &[u8], at: usize) -> Kind {
    ask(tables, bytes, at, |dfa| dfa.kind_before(at))
}

/// The context of `at`, as assertions see it.
pub(crate) fn context_at(tables: &Tables, bytes: &[u8], at: usize) -> usize {
    ask(tables, bytes, at, |dfa| dfa.context(at).unwrap_or(0))
}

fn ask<T>(tables: &Tables, bytes: &[u8], at: usize, question: impl FnOnce(&Dfa) -> T) -> T {
    let input = Input { bytes, partial: false };
    question(&Dfa { tables, input, origin: origin(tables, bytes, at), reach: Cell::new(0) })
}
