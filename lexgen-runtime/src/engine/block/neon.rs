//! The block for little-endian aarch64: NEON.
//!
//! NEON has no instruction that takes a bit from each byte. So a window is loaded with its bytes dealt out to four
//! vectors in turn, shifts insert their flags into each other, and one narrowing shift leaves the 64 bits in order.
//!
//! Invariant: this module is compiled only where NEON is enabled for the whole program, and each load goes through a
//! reference to exactly the bytes that it reads.
#![allow(unsafe_code)]

use core::arch::aarch64::*;

use lexgen_tables::ByteSet;

use super::{Block, Marks, RunSets, Task, WIDTH, run_by};

#[inline(never)]
pub(crate) fn perform<T: Task>(task: T) -> T::Output {
    task.with::<Neon>()
}

struct Neon;

/// 16 bytes, as the two indices into a set.
#[derive(Clone, Copy)]
struct Vector {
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
        unsafe { Self { low: vandq_u8(bytes, vdupq_n_u8(0x0F)), picked: vqtbl1q_u8(powers, vshrq_n_u8(bytes, 4)) } }
    }

    #[inline(always)]
    fn inside(self, set: &[u8; 16]) -> uint8x16_t {
        // SAFETY: NEON is enabled.
        unsafe { vtstq_u8(vqtbl1q_u8(load(set), self.low), self.picked) }
    }
}

#[inline(always)]
fn dealt(window: &[u8; WIDTH]) -> [uint8x16_t; 4] {
    // SAFETY: see the module's invariant.
    let uint8x16x4_t(a, b, c, d) = unsafe { vld4q_u8(window.as_ptr()) };
    [a, b, c, d]
}

/// Half a byte of each byte: the high half of those at even places, and the low half of the others.
#[inline(always)]
fn narrowed(flags: uint8x16_t) -> u64 {
    // SAFETY: NEON is enabled.
    unsafe { vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(flags), 4)), 0) }
}

/// The top bits of a window that is [`dealt`], in the order of its bytes.
#[inline(always)]
fn top_bits([a, b, c, d]: [uint8x16_t; 4]) -> u64 {
    // SAFETY: NEON is enabled.
    narrowed(unsafe {
        let four = vsriq_n_u8(vsriq_n_u8(d, c, 1), vsriq_n_u8(b, a, 1), 2);
        vsriq_n_u8(four, four, 4)
    })
}

impl Block for Neon {
    #[inline(always)]
    fn marks(window: &[u8; WIDTH], sets: RunSets) -> Marks {
        let bytes = dealt(window);
        let [a, b, c, d] = [Vector::of(bytes[0]), Vector::of(bytes[1]), Vector::of(bytes[2]), Vector::of(bytes[3])];
        Marks {
            in_sets: each_set!(sets, |set| top_bits([a.inside(set), b.inside(set), c.inside(set), d.inside(set)])),
            non_ascii: top_bits(bytes),
        }
    }

    #[inline(always)]
    fn continuations(window: &[u8; WIDTH]) -> u64 {
        // SAFETY: NEON is enabled.
        top_bits(dealt(window).map(|bytes| unsafe { vcltq_s8(vreinterpretq_s8_u8(bytes), vdupq_n_s8(0xC0_u8 as i8)) }))
    }

    #[inline(always)]
    fn run(set: &ByteSet, bytes: &[u8], at: usize) -> usize {
        let (ascii, passed) = (set.ascii.to_le_bytes(), if set.has_non_ascii { 0x80 } else { 0 });
        run_by(
            set,
            bytes,
            at,
            #[inline(always)]
            |bytes| {
                let bytes = load(bytes);
                // SAFETY: NEON is enabled.
                let inside = unsafe { vorrq_u8(Vector::of(bytes).inside(&ascii), vtstq_u8(bytes, vdupq_n_u8(passed))) };
                narrowed(inside).trailing_ones() as usize / 4
            },
        )
    }
}
