//! Runs: passing 16 bytes a step while the DFA stays where it is.
//!
//! Every load is a slice of the input. Near the end the last 16 bytes are loaded again and the
//! flags shifted, and an input shorter than that has no runs at all, for which these give `None`.

use crate::engine::block::Block;
use crate::engine::tables::{ByteSet, record};

const ALL: u32 = 0xFFFF;

/// The first offset from `at` whose bit `stops` sets, or the end of input.
#[inline(always)]
fn find(bytes: &[u8], mut at: usize, stops: impl Fn(Block) -> u32) -> Option<usize> {
    let last_block = bytes.len().checked_sub(16)?;
    while at <= last_block {
        let found = stops(Block::load(bytes[at..].first_chunk()?));
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize);
        }
        at += 16;
    }
    let found = stops(Block::load(bytes.last_chunk()?)) | 1 << 16;
    Some(at + (found >> (at - last_block)).trailing_zeros() as usize)
}

/// Moves a range to the bottom of the signed bytes, where one comparison tests it.
#[inline(always)]
fn in_range(block: Block, (low, high): (u8, u8)) -> Block {
    if low == high {
        return block.equals(Block::splat(low));
    }
    let bias = 0x80u8.wrapping_sub(low);
    let limit = high.wrapping_add(bias).wrapping_add(1);
    block.plus(Block::splat(bias)).less(Block::splat(limit))
}

/// The end of the run of a set that is a constant at the call.
#[inline(always)]
pub(super) fn in_set(bytes: &[u8], at: usize, set: ByteSet) -> Option<usize> {
    find(
        bytes,
        at,
        #[inline(always)]
        |block| {
            let mut inside = Block::splat(0);
            for &range in set.ranges {
                inside = inside.or(in_range(block, range));
            }
            for &range in set.folded_ranges {
                inside = inside.or(in_range(block.or(Block::splat(0x20)), range));
            }
            inside.bits() ^ if set.negated { 0 } else { ALL }
        },
    )
}

/// The vector operands of a run that is chosen at run time.
#[derive(Clone, Copy)]
pub(crate) struct Operands<'t>(&'t [u8; 128]);

impl<'t> Operands<'t> {
    #[inline(always)]
    pub fn new(runs: &'t [u8], index: u32) -> Self {
        Self(record(runs, index as usize))
    }

    #[inline(always)]
    fn get(self, index: usize) -> Block {
        Block::load(record(self.0, index))
    }

    /// Runs to the first of three bytes.
    #[inline(always)]
    pub(super) fn run_to_bytes(self, bytes: &[u8], at: usize) -> Option<usize> {
        find(
            bytes,
            at,
            #[inline(always)]
            |block| {
                let is = |index| block.equals(self.get(index));
                is(0).or(is(1)).or(is(2)).bits()
            },
        )
    }

    /// Runs to the first byte that the second follows. It may stop early, at a first byte that ends
    /// a block.
    #[inline(always)]
    pub(super) fn run_to_pair(self, bytes: &[u8], at: usize) -> Option<usize> {
        find(
            bytes,
            at,
            #[inline(always)]
            |block| {
                let is = |index| block.equals(self.get(index)).bits();
                is(0) & (is(1) >> 1 | 1 << 15)
            },
        )
    }

    /// Runs while bytes lie in one of four ranges, each given as a bias and a limit.
    #[inline(always)]
    pub fn run_in_ranges(self, bytes: &[u8], at: usize) -> Option<usize> {
        find(
            bytes,
            at,
            #[inline(always)]
            |block| {
                let inside = |index| block.plus(self.get(index)).less(self.get(index + 1));
                inside(0).or(inside(2)).or(inside(4).or(inside(6))).bits() ^ ALL
            },
        )
    }
}
