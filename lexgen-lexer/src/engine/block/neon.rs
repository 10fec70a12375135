//! The block for little-endian aarch64: NEON.
//!
//! NEON has no instruction that takes a bit from each byte. So a window is loaded with its bytes dealt out to four
//! vectors in turn, shifts insert their flags into each other, and one narrowing shift leaves the 64 bits in order.
//!
//! Invariant: this module is compiled only where NEON is enabled for the whole program, and each load goes through a
//! reference to exactly the bytes that it reads.
#![allow(unsafe_code)]

use core::arch::aarch64::*;
use core::num::NonZero;

use lexgen_tables::ByteSet;

use super::{Block, Sets, Task, WIDTH, search_by, search_pair_by};

#[inline(always)]
pub(crate) fn perform<T: Task>(task: T, argument: T::Argument) -> T::Output {
    task.with::<Neon>(argument)
}

#[derive(Clone, Copy)]
struct Neon([Vector; 4]);

/// 16 bytes, and the two indices into a set.
#[derive(Clone, Copy)]
struct Vector {
    bytes: uint8x16_t,
    low: uint8x16_t,
    /// The bit that the high half picks: none, for a non-ASCII byte.
    picked: uint8x16_t,
}

#[inline(always)]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: see the module's invariant.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

impl Vector {
    #[inline(always)]
    fn of(bytes: uint8x16_t) -> Self {
        let powers = load(&[1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
        // SAFETY: NEON is enabled.
        unsafe {
            Self { bytes, low: vandq_u8(bytes, vdupq_n_u8(0x0F)), picked: vqtbl1q_u8(powers, vshrq_n_u8(bytes, 4)) }
        }
    }

    #[inline(always)]
    fn inside(self, set: &[u8; 16]) -> uint8x16_t {
        // SAFETY: NEON is enabled.
        unsafe { vtstq_u8(vqtbl1q_u8(load(set), self.low), self.picked) }
    }
}

/// Half a byte of each byte: the high half of those at even places, and the low half of the others.
#[inline(always)]
fn narrowed(flags: uint8x16_t) -> u64 {
    // SAFETY: NEON is enabled.
    unsafe { vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(flags), 4)), 0) }
}

impl Neon {
    /// The top bits of the `flags` of each vector, in the order of the window's bytes.
    #[inline(always)]
    fn mask(&self, flags: impl Fn(Vector) -> uint8x16_t) -> u64 {
        let [a, b, c, d] = self.0;
        // SAFETY: NEON is enabled.
        narrowed(unsafe {
            let four = vsriq_n_u8(vsriq_n_u8(flags(d), flags(c), 1), vsriq_n_u8(flags(b), flags(a), 1), 2);
            vsriq_n_u8(four, four, 4)
        })
    }
}

impl Block for Neon {
    #[inline(always)]
    fn load(window: &[u8; WIDTH], _: Sets) -> Self {
        // SAFETY: see the module's invariant.
        let uint8x16x4_t(a, b, c, d) = unsafe { vld4q_u8(window.as_ptr()) };
        Self([Vector::of(a), Vector::of(b), Vector::of(c), Vector::of(d)])
    }

    #[inline(always)]
    fn within(&self, sets: Sets, number: usize) -> u64 {
        self.mask(|vector| vector.inside(&sets.shuffles[number]))
    }

    #[inline(always)]
    fn unlisted(&self) -> u64 {
        self.mask(|vector| vector.bytes)
    }

    #[inline(always)]
    fn search(set: &ByteSet, bytes: &[u8], at: usize) -> Result<usize, usize> {
        let (unlike, flip) = (set.unlike.to_le_bytes(), u64::from(set.has_non_ascii).wrapping_neg());
        search_by(
            bytes,
            at,
            #[inline(always)]
            |bytes| {
                NonZero::new(!narrowed(Vector::of(load(bytes)).inside(&unlike)) ^ flip)
                    .map(|stops| stops.trailing_zeros() / 4)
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
                // SAFETY: NEON is enabled.
                let pairs = unsafe {
                    vandq_u8(vceqq_u8(load(firsts), vdupq_n_u8(first)), vceqq_u8(load(seconds), vdupq_n_u8(second)))
                };
                NonZero::new(narrowed(pairs)).map(|pairs| pairs.trailing_zeros() / 4)
            },
        )
    }
}
