//! Lanes: runs whose sets are constants, chosen by a branch and not by a load.

use super::step::{Step, op};
use crate::engine::tables::Lane;

/// Where a run has led.
pub(super) enum Reached {
    /// A row, and the offset of the next symbol.
    Row(usize, usize),
    /// The action and end of the token.
    End(u32, usize),
}

/// Which lanes to compile.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    /// Those near the start, and without the last block of the input.
    Near,
    All,
}

/// Takes `step` on the byte at `at` and runs on, if it enters a lane.
#[inline(always)]
pub(super) fn follow(lanes: &[Option<Lane>; 8], scope: Scope, step: Step, bytes: &[u8], at: usize) -> Option<Reached> {
    macro_rules! one_of {
        ($($index:literal)*) => {
            match step.op().wrapping_sub(op::LANE) {
                $($index => match &lanes[$index] {
                    Some(lane) if lane.is_near || scope == Scope::All => Some(lane.run(scope, bytes, at + 1)),
                    _ => None,
                },)*
                _ => None,
            }
        };
    }
    one_of!(0 1 2 3 4 5 6 7)
}

impl Lane<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, scope: Scope, bytes: &[u8], from: usize) -> Reached {
        let (mut row, mut at) = (self.row, from);
        if let Some((bridge, beyond)) = self.bridge
            && let Some((length, crossed)) = self.set.run_bridged(bytes, at, bridge)
        {
            (row, at) = (if crossed { beyond } else { row }, at + length);
            if length < 16 {
                return Reached::Row(row.into(), at);
            }
        }
        at = self.set.run(bytes, at, self.pair, scope == Scope::All);
        match self.closer {
            Some((closer, action)) if bytes.get(at) == Some(&closer) => Reached::End(action, at + 1),
            _ => Reached::Row(row.into(), at),
        }
    }
}
