//! What keeps longest match linear (after Reps, "Maximal-munch tokenization in linear time", 1998).
//!
//! A scan that reads past its last match and then fails has shown that its state there is *doomed*:
//! from that offset it reaches no match. The memo holds the doomed states of one offset. It moves
//! along with later scans, and a scan that finds itself in a doomed state stops at once.
//!
//! A memo is a slice of words: the offset (0 if there are no doomed states), then a bit for each
//! risky state. Any other state matches or dies within a bounded distance, and needs no bit.

use super::Dfa;
use super::dfa::State;

/// Reading this many bytes twice costs less than remembering them.
pub(crate) const LONG_OVERSHOOT: usize = 32;

/// After a jump back of more than this, the memo would only keep the lexer off its tuned tier.
const FORGET_BEYOND: usize = 1024;

#[inline(always)]
pub(crate) fn is_active(memo: &[u64]) -> bool {
    memo.first().is_some_and(|&offset| offset != 0)
}

/// The offset that the doomed states belong to, if there are any.
#[cfg(feature = "std")]
pub(crate) fn offset(memo: &[u64]) -> Option<usize> {
    is_active(memo).then(|| memo[0] as usize)
}

/// Follows an input that has lost its first `dropped` bytes, all before the memo's offset.
#[cfg(feature = "std")]
pub(crate) fn rebase(memo: &mut [u64], dropped: usize) {
    if is_active(memo) {
        memo[0] -= dropped as u64;
    }
}

pub(crate) struct Memo<'m> {
    kept: &'m mut [u64],
    /// A copy of `kept` that moves with the current scan.
    moving: &'m mut [u64],
    spare: &'m mut [u64],
}

impl<'m> Memo<'m> {
    pub fn new(kept: &'m mut [u64], scratch: &'m mut [u64]) -> Self {
        let (moving, spare) = scratch.split_at_mut(kept.len());
        Self { kept, moving, spare }
    }

    pub(super) fn begin_scan(&mut self, dfa: Dfa, start: usize) {
        if is_active(self.kept) && self.kept[0] as usize > start + FORGET_BEYOND {
            self.kept.fill(0);
        }
        advance(dfa, self.kept, self.spare, start);
        self.moving.copy_from_slice(self.kept);
    }

    /// Whether the current scan, in `state` at `at`, will find no further match.
    #[inline]
    pub(super) fn is_doomed(&mut self, dfa: Dfa, state: State, at: usize) -> bool {
        is_active(self.moving) && {
            advance(dfa, self.moving, self.spare, at);
            self.moving[0] == at as u64 && bit(dfa, state).is_some_and(|(word, bit)| self.moving[word] & bit != 0)
        }
    }

    /// Notes that `state` at `at` reaches no further match.
    pub(super) fn doom(&mut self, dfa: Dfa, mut state: State, mut at: usize) {
        let Some(&kept_at) = self.kept.first() else { return };
        // The state itself may be accepting, and so have no bit: take at least one step.
        loop {
            let Some(symbol) = dfa.symbol(at) else { return };
            (state, at) = (dfa.target(state, symbol.class), at + symbol.length);
            if at as u64 >= kept_at {
                break;
            }
        }
        advance(dfa, self.kept, self.spare, at);
        if let Some((word, bit)) = bit(dfa, state) {
            self.kept[0] = at as u64;
            self.kept[word] |= bit;
        }
    }
}

fn bit(dfa: Dfa, state: State) -> Option<(usize, u64)> {
    let index = state.checked_sub(1).filter(|&index| index < dfa.tables.exact.risky_states)?;
    Some((1 + index as usize / 64, 1 << (index % 64)))
}

/// Moves the doomed states of `memo` forward to `to`.
fn advance(dfa: Dfa, memo: &mut [u64], spare: &mut [u64], to: usize) {
    while is_active(memo) && (memo[0] as usize) < to {
        spare.fill(0);
        if let Some(symbol) = dfa.symbol(memo[0] as usize) {
            for (word, &states) in (0..).zip(&memo[1..]) {
                let mut states = states;
                while states != 0 {
                    let state = 1 + word * 64 + states.trailing_zeros();
                    states &= states - 1;
                    if let Some((word, bit)) = bit(dfa, dfa.target(state, symbol.class)) {
                        spare[0] = memo[0] + symbol.length as u64;
                        spare[word] |= bit;
                    }
                }
            }
        }
        memo.copy_from_slice(spare);
    }
}
