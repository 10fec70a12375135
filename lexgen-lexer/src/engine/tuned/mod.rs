//! The tuned tier, on the tables of [`lexgen_tables::tuned`]. It gives what the exact tier gives, or hands the token to it.
//!
//! The [`window`] cuts 64 bytes at a time into pieces, and the [`shortcut`] settles those that are tokens. The others
//! walk the table: in [`short`] within the window, in [`walk`] with searches, and in [`thorough`] with all else. [`plain`]
//! stands in for all but the last where nothing is optimised.

mod escapes;
mod keywords;
mod marked;
pub(super) mod plain;
pub(super) mod short;
pub(super) mod shortcut;
pub(super) mod starts;
mod steps;
pub(super) mod thorough;
pub(super) mod walk;
pub(super) mod window;

use lexgen_tables::tuned::{MAX_LOOKAHEAD, MAX_OVERSHOOT};

/// The most bytes past the end of a match that it depends on here, each of two characters being up to four long.
pub(crate) const REACH: usize = MAX_OVERSHOOT + MAX_LOOKAHEAD + 8;
