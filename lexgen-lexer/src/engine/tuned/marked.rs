//! The marked body: one loop that a walk can pass within the window, although no run fits it.
//!
//! In `<a:b> <c:d>` the first token is searched for its `>`, and the next cannot begin until vectors have found that. But
//! the search was short, so more are likely to be. The following windows mark where its body stops, beside their pieces:
//!
//! ```text
//! text     <e:f> <g:h> .
//! stops    ....#.....#..
//! ```
//!
//! So the text decides which of a grammar's loops is worth a mask. The rules cannot tell that.

use lexgen_tables::tuned::Cell;

use crate::engine::Tables;
use crate::engine::block::{Block, Sets};

#[derive(Clone)]
pub(crate) struct Marked {
    /// The bytes of the window that lie outside `body`.
    stops: u64,
    body: u8,
    /// The one for the next window.
    wanted: u8,
}

impl Marked {
    pub const NONE: Self = Self { stops: 0, body: 0, wanted: 0 };

    /// For a new window, which has the `present` bytes of `block`.
    #[inline(always)]
    pub fn fill<B: Block>(&mut self, tables: &Tables, block: &B, present: u64) {
        (self.body, self.stops) = (self.wanted, 0);
        if let Some(body) = tables.tuned.steps.bodies.get(self.body.into()).filter(|_| B::HAS_VECTORS) {
            let unlike = block.within(Sets::for_vectors(&[body.unlike.to_le_bytes()]), 0);
            self.stops = present & if body.has_non_ascii { unlike } else { !unlike };
        }
    }

    /// A `search` `is_short` if it has ended within the window.
    #[inline(always)]
    pub fn note(&mut self, search: Cell, is_short: bool) {
        self.wanted = core::hint::select_unpredictable(is_short, search.detail() as u8, self.wanted);
    }

    /// The bytes behind `place` at which `search` would stop, as far as they are known.
    #[inline(always)]
    pub(super) fn stops(&self, search: Cell, place: usize) -> u64 {
        if search.detail() == usize::from(self.body) { self.stops & !1 << place } else { 0 }
    }
}
