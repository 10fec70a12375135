//! Runs: passing 16 bytes a step while the DFA stays where it is.
//!
//! Every load is a slice of the input. Near the end a run either loads the last 16 bytes again and
//! shifts the flags, or stops and leaves the rest to the step table.

use crate::engine::block::Block;
use crate::engine::meter;
use crate::engine::tables::{ByteSet, record};

const ALL: u32 = 0xFFFF;

#[inline(always)]
pub(super) fn chunk_at(bytes: &[u8], at: usize) -> Option<&[u8; 16]> {
    bytes.get(at..)?.first_chunk()
}

/// The first offset from `at` whose bit `stops` sets. Only with `to_end` is the last block searched.
#[inline(always)]
fn find(bytes: &[u8], at: usize, to_end: bool, stops: impl Fn(Block) -> u32) -> usize {
    let Some(mut rest) = bytes.get(at..) else { return at };
    while let Some((block, later)) = rest.split_first_chunk() {
        meter::step();
        let found = stops(Block::load(block));
        if found != 0 {
            return bytes.len() - rest.len() + found.trailing_zeros() as usize;
        }
        rest = later;
    }
    let passed = match bytes.last_chunk() {
        Some(last) if to_end => ((stops(Block::load(last)) | 1 << 16) >> (16 - rest.len())).trailing_zeros(),
        _ => 0,
    };
    bytes.len() - rest.len() + passed as usize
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

/// Each of these compiles to a few compares where the set is a constant.
impl ByteSet<'_> {
    /// A bit for each byte of `block` that is in the set.
    #[inline(always)]
    pub(super) fn members(self, block: Block) -> u32 {
        let mut inside = Block::splat(0);
        for &range in self.ranges {
            inside = inside.or(in_range(block, range));
        }
        for &range in self.folded_ranges {
            inside = inside.or(in_range(block.or(Block::splat(0x20)), range));
        }
        inside.bits() ^ if self.negated { ALL } else { 0 }
    }

    /// Runs to the first byte outside the set. With `pair`, that byte must follow it, except at the
    /// end of a block.
    #[inline(always)]
    pub(super) fn run(self, bytes: &[u8], at: usize, pair: Option<u8>, to_end: bool) -> usize {
        find(
            bytes,
            at,
            to_end,
            #[inline(always)]
            |block| {
                let confirmed = match pair {
                    Some(second) => block.equals(Block::splat(second)).bits() >> 1 | 1 << 15,
                    None => ALL,
                };
                !self.members(block) & confirmed
            },
        )
    }

    /// Runs, and on over the first stop if that is `bridge` and a member follows. Says whether it did.
    /// One block serves both runs, and what lies beyond it is left to the caller.
    #[inline(always)]
    pub(super) fn run_bridged(self, bytes: &[u8], at: usize, bridge: u8) -> Option<(usize, bool)> {
        let members = match chunk_at(bytes, at) {
            Some(block) => self.members(Block::load(block)),
            None => self.members(Block::load(bytes.last_chunk()?)).wrapping_shr((at + 16 - bytes.len()) as u32),
        };
        let length = members.trailing_ones() as usize;
        if members >> length & 2 != 0 && bytes.get(at + length) == Some(&bridge) {
            return Some(((members | (members + 1)).trailing_ones() as usize, true));
        }
        Some((length, false))
    }
}

/// The vector operands of a run that is chosen at run time.
#[derive(Clone, Copy)]
pub(crate) struct Operands<'t>(&'t [u8; 128]);

impl<'t> Operands<'t> {
    #[inline(always)]
    pub fn new(runs: &'t [u8], index: u32) -> Self {
        Self(record(runs, index as usize))
    }

    /// Runs while bytes lie in one of four ranges, each given as a bias and a limit.
    #[inline(always)]
    pub fn run(self, bytes: &[u8], at: usize) -> usize {
        let operand = |index| Block::load(record(self.0, index));
        find(
            bytes,
            at,
            true,
            #[inline(always)]
            |block| {
                let inside = |index| block.plus(operand(index)).less(operand(index + 1));
                inside(0).or(inside(2)).or(inside(4).or(inside(6))).bits() ^ ALL
            },
        )
    }
}
