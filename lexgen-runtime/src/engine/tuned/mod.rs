//! The tuned tier: one table that reads token after token, in the format of [`lexgen_tables::tuned`].
//!
//! [`batch`] lexes many tokens ahead, with vectors and almost without branches. [`walk`] lexes one, a byte a step,
//! where a batch would not pay. Both give what the exact tier gives, or hand the token to it.

pub(super) mod batch;
mod keywords;
mod sweep;
mod table;
pub(super) mod walk;
mod window;

use lexgen_tables::tuned::{MAX_LOOKAHEAD, MAX_OVERSHOOT};

/// The most bytes past the end of a match that this tier looks at, each of two characters being up to four long.
pub(crate) const REACH: usize = MAX_OVERSHOOT + MAX_LOOKAHEAD + 8;
