//! The block for wasm32, where the build enables simd128.
//!
//! Invariant: the one load goes through a reference to exactly the 16 bytes that it reads.
#![allow(unsafe_code)]

use core::arch::wasm32::*;
use core::num::NonZero;

use lexgen_tables::ByteSet;

use super::{Block, Sets, Task, WIDTH, search_by, search_pair_by};

#[inline(always)]
pub(crate) fn perform<T: Task>(task: T, argument: T::Argument) -> T::Output {
    task.with::<Simd128>(argument)
}

#[derive(Clone, Copy)]
struct Simd128([Vector; 4]);

/// 16 bytes, and the two indices into a set.
#[derive(Clone, Copy)]
struct Vector {
    bytes: v128,
    low: v128,
    /// The bit that the high half picks: none, for a non-ASCII byte.
    picked: v128,
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> v128 {
    // SAFETY: see the module's invariant. The load needs no alignment.
    unsafe { v128_load(bytes.as_ptr().cast()) }
}

impl Vector {
    #[inline(always)]
    fn of(bytes: v128) -> Self {
        let powers = u64x2(0x8040_2010_0804_0201, 0);
        Self { bytes, low: v128_and(bytes, u8x16_splat(0x0F)), picked: u8x16_swizzle(powers, u8x16_shr(bytes, 4)) }
    }

    #[inline(always)]
    fn outside(self, set: &[u8; 16]) -> v128 {
        u8x16_eq(v128_and(u8x16_swizzle(load(set), self.low), self.picked), u8x16_splat(0))
    }
}

impl Simd128 {
    /// The top bits of the `flags` of each vector.
    #[inline(always)]
    fn mask(&self, flags: impl Fn(Vector) -> v128) -> u64 {
        let [a, b, c, d] = self.0;
        let pair = |low, high| u32::from(u8x16_bitmask(flags(low))) | u32::from(u8x16_bitmask(flags(high))) << 16;
        u64::from(pair(a, b)) | u64::from(pair(c, d)) << 32
    }
}

impl Block for Simd128 {
    #[inline(always)]
    fn load(window: &[u8; WIDTH], _: Sets) -> Self {
        let quarters = window.as_chunks().0;
        let quarter = |index: usize| Vector::of(load(&quarters[index]));
        Self([quarter(0), quarter(1), quarter(2), quarter(3)])
    }

    #[inline(always)]
    fn within(&self, sets: Sets, number: usize) -> u64 {
        !self.mask(|vector| vector.outside(&sets.shuffles[number]))
    }

    #[inline(always)]
    fn unlisted(&self) -> u64 {
        self.mask(|vector| vector.bytes)
    }

    #[inline(always)]
    fn search(set: &ByteSet, bytes: &[u8], at: usize) -> Result<usize, usize> {
        let (unlike, flip) = (set.unlike.to_le_bytes(), u16::from(set.has_non_ascii).wrapping_neg());
        search_by(
            bytes,
            at,
            #[inline(always)]
            |bytes| {
                NonZero::new(u8x16_bitmask(Vector::of(load(bytes)).outside(&unlike)) ^ flip)
                    .map(|stops| stops.trailing_zeros())
            },
        )
    }

    #[inline(always)]
    fn search_pair([first, second]: [u8; 2], bytes: &[u8], at: usize) -> usize {
        search_pair_by(
            bytes,
            at,
            #[inline(always)]
            |firsts, seconds| {
                let pairs =
                    v128_and(u8x16_eq(load(firsts), u8x16_splat(first)), u8x16_eq(load(seconds), u8x16_splat(second)));
                NonZero::new(u8x16_bitmask(pairs)).map(|pairs| pairs.trailing_zeros())
            },
        )
    }
}
