//! The block for x86-64: AVX2, where the build enables it or the processor turns out to have it.
//!
//! Invariant: `Avx2` is private, and is named only in `with_avx2`, which is called only once its features are known to
//! be there. Each load goes through a reference to exactly the bytes that it reads.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::num::NonZero;
use core::sync::atomic::{AtomicBool, Ordering};

use lexgen_tables::ByteSet;

use super::{Block, Sets, Task, WIDTH, search_by, search_pair_by};

#[inline(always)]
pub(crate) fn perform<T: Task>(task: T, argument: T::Argument) -> T::Output {
    // SAFETY: the processor has the features.
    if has_avx2() { unsafe { with_avx2(task, argument) } } else { without_avx2(task, argument) }
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn with_avx2<T: Task>(task: T, argument: T::Argument) -> T::Output {
    task.with::<Avx2>(argument)
}

/// Set once the processor is known to have the features, and once it is known to lack them.
static HAS_AVX2: AtomicBool = AtomicBool::new(false);
static LACKS_AVX2: AtomicBool = AtomicBool::new(false);

#[inline(always)]
fn has_avx2() -> bool {
    cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2"))
        || HAS_AVX2.load(Ordering::Relaxed)
}

/// This also serves the first task of a process, so that the others need only one test.
#[cold]
#[inline(never)]
fn without_avx2<T: Task>(task: T, argument: T::Argument) -> T::Output {
    if !LACKS_AVX2.load(Ordering::Relaxed) {
        (if detect() { &HAS_AVX2 } else { &LACKS_AVX2 }).store(true, Ordering::Relaxed);
    }
    task.without_vectors(argument)
}

/// What `is_x86_feature_detected` does, without `std`.
fn detect() -> bool {
    const SAVES_REGISTERS_AND_AVX: u32 = 1 << 27 | 1 << 28;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    const XMM_AND_YMM: u64 = 0b110;
    // SAFETY: outside an enclave every x86-64 has `cpuid`, and it has `xgetbv` if the system saves registers with it.
    !cfg!(miri)
        && unsafe {
            __cpuid(0).eax >= 7
                && __cpuid(1).ecx & SAVES_REGISTERS_AND_AVX == SAVES_REGISTERS_AND_AVX
                && _xgetbv(0) & XMM_AND_YMM == XMM_AND_YMM
                && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2
        }
}

#[derive(Clone, Copy)]
struct Avx2([Vector; 2]);

/// 32 bytes, and for each the bit that its high half picks in a set: none, for a non-ASCII byte.
#[derive(Clone, Copy)]
struct Vector {
    bytes: __m256i,
    picked: __m256i,
}

impl Vector {
    #[inline(always)]
    fn load(bytes: &[u8; 32]) -> Self {
        // SAFETY: see the module's invariant. The load needs no alignment.
        unsafe {
            let bytes = _mm256_loadu_si256(bytes.as_ptr().cast());
            let high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(0x0F));
            let powers = 0x8040_2010_0804_0201_u64 as i64;
            Self { bytes, picked: _mm256_shuffle_epi8(_mm256_set_epi64x(0, powers, 0, powers), high) }
        }
    }

    #[inline(always)]
    fn outside(self, set: &[u8; 16]) -> u32 {
        // SAFETY: see the module's invariant.
        unsafe {
            let rows =
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(set.as_ptr().cast())), self.bytes);
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(rows, self.picked), _mm256_setzero_si256())) as u32
        }
    }

    #[inline(always)]
    fn equal(self, byte: u8) -> u32 {
        // SAFETY: see the module's invariant.
        unsafe { _mm256_movemask_epi8(_mm256_cmpeq_epi8(self.bytes, _mm256_set1_epi8(byte as i8))) as u32 }
    }

    #[inline(always)]
    fn non_ascii(self) -> u32 {
        // SAFETY: see the module's invariant.
        unsafe { _mm256_movemask_epi8(self.bytes) as u32 }
    }
}

#[inline(always)]
fn joined(low: u32, high: u32) -> u64 {
    u64::from(low) | u64::from(high) << 32
}

impl Block for Avx2 {
    #[inline(always)]
    fn load(window: &[u8; WIDTH], _: Sets) -> Self {
        let halves = window.as_chunks().0;
        Self([Vector::load(&halves[0]), Vector::load(&halves[1])])
    }

    #[inline(always)]
    fn within(&self, sets: Sets, number: usize) -> u64 {
        !joined(self.0[0].outside(&sets.shuffles[number]), self.0[1].outside(&sets.shuffles[number]))
    }

    #[inline(always)]
    fn unlisted(&self) -> u64 {
        joined(self.0[0].non_ascii(), self.0[1].non_ascii())
    }

    #[inline(always)]
    fn search(set: &ByteSet, bytes: &[u8], at: usize) -> Result<usize, usize> {
        let (unlike, flip) = (set.unlike.to_le_bytes(), u32::from(set.has_non_ascii).wrapping_neg());
        search_by(
            bytes,
            at,
            #[inline(always)]
            |bytes| NonZero::new(Vector::load(bytes).outside(&unlike) ^ flip).map(|stops| stops.trailing_zeros()),
        )
    }

    #[inline(always)]
    fn search_pair([first, second]: [u8; 2], bytes: &[u8], at: usize) -> usize {
        search_pair_by(
            bytes,
            at,
            #[inline(always)]
            |firsts, seconds| {
                let pairs = Vector::load(firsts).equal(first) & Vector::load(seconds).equal(second);
                NonZero::new(pairs).map(|pairs| pairs.trailing_zeros())
            },
        )
    }
}
