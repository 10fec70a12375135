//! The shape that the tables of most grammars have.
//!
//! A derived lexer has its tables as constants, and the tests for what it lacks vanish from the shortcut. A lexicon would
//! make them for each token. So it makes them once, and the shortcut gets its tables with those parts as constants.

use lexgen_tables::Records;
use lexgen_tables::tuned::set;

use crate::engine::Tables;

/// Whether [`with_constants`] changes none of the shortcut's answers.
pub(super) fn fits(tables: &Tables) -> bool {
    let (shortcut, keywords) = (&tables.tuned.shortcut, &tables.tuned.keywords);
    tables.tuned.starts.case_count == 1
        && shortcut.uses(set::BLANK)
        && shortcut.distant_groups == 0
        && (keywords.compares_half || keywords.slot_count == 0)
        && keywords.hash.blind_bits == 0
        && keywords.displacements.is_empty()
        && keywords.lists.is_empty()
}

/// Once it is inlined, nothing is copied.
#[inline(always)]
pub(super) fn with_constants<'t>(tables: &Tables<'t>) -> Tables<'t> {
    let mut tables = *tables;
    let (shortcut, keywords) = (&mut tables.tuned.shortcut, &mut tables.tuned.keywords);
    tables.tuned.starts.case_count = 1;
    (shortcut.used_sets, shortcut.distant_groups) = (1 << set::BLANK, 0);
    (keywords.compares_half, keywords.hashes_all) = (true, false);
    (keywords.hash.blind_bits, keywords.ignored_lows, keywords.ignored_highs) = (0, &[], &[]);
    (keywords.displacements, keywords.lists) = (Records::default(), &[]);
    tables
}
