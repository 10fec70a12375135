//! The block for wasm32, where the build enables simd128.
//!
//! Invariant: the one load goes through a reference to exactly the 16 bytes that it reads.
#![allow(unsafe_code)]

use core::arch::wasm32::*;

use lexgen_tables::ByteSet;

use super::{Block, Marks, RunSets, Task, WIDTH, run_by};

#[inline(never)]
pub(crate) fn perform<T: Task>(task: T) -> T::Output {
    task.with::<Simd128>()
}

struct Simd128;

/// 16 bytes, as the two indices into a set.
#[derive(Clone, Copy)]
struct Vector {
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
        Self { low: v128_and(bytes, u8x16_splat(0x0F)), picked: u8x16_swizzle(powers, u8x16_shr(bytes, 4)) }
    }

    #[inline(always)]
    fn outside(self, set: &[u8; 16]) -> v128 {
        u8x16_eq(v128_and(u8x16_swizzle(load(set), self.low), self.picked), u8x16_splat(0))
    }
}

#[inline(always)]
fn quarters(window: &[u8; WIDTH]) -> [v128; 4] {
    let quarters = window.as_chunks().0;
    [load(&quarters[0]), load(&quarters[1]), load(&quarters[2]), load(&quarters[3])]
}

#[inline(always)]
fn top_bits([a, b, c, d]: [v128; 4]) -> u64 {
    let pair = |low, high| u32::from(u8x16_bitmask(low)) | u32::from(u8x16_bitmask(high)) << 16;
    u64::from(pair(a, b)) | u64::from(pair(c, d)) << 32
}

impl Block for Simd128 {
    #[inline(always)]
    fn marks(window: &[u8; WIDTH], sets: RunSets) -> Marks {
        let bytes = quarters(window);
        let [a, b, c, d] = [Vector::of(bytes[0]), Vector::of(bytes[1]), Vector::of(bytes[2]), Vector::of(bytes[3])];
        Marks {
            in_sets: each_set!(sets, |set| !top_bits([a.outside(set), b.outside(set), c.outside(set), d.outside(set)])),
            non_ascii: top_bits(bytes),
        }
    }

    #[inline(always)]
    fn continuations(window: &[u8; WIDTH]) -> u64 {
        top_bits(quarters(window).map(|bytes| i8x16_lt(bytes, u8x16_splat(0xC0))))
    }

    #[inline(always)]
    fn run(set: &ByteSet, bytes: &[u8], at: usize) -> usize {
        let (ascii, passed) = (set.ascii.to_le_bytes(), u8x16_splat(if set.has_non_ascii { 0x80 } else { 0 }));
        run_by(
            set,
            bytes,
            at,
            #[inline(always)]
            |bytes| {
                let bytes = load(bytes);
                let stops = v128_andnot(Vector::of(bytes).outside(&ascii), v128_and(bytes, passed));
                u8x16_bitmask(stops).trailing_zeros() as usize
            },
        )
    }
}
