//! Which bytes of a block are among the stops of a search.
//!
//! This is inlined with constant ranges into the code for a token, so it takes only what every processor of its
//! architecture has, and does not go through [`block`](crate::engine::block).

use lexgen_tables::groups::Stops;

pub(super) const BLOCK: usize = 16;

pub(super) use native::Hits;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[allow(unsafe_code)]
mod native {
    use core::arch::x86_64::*;

    use super::{BLOCK, Stops};

    /// A bit for each byte.
    pub struct Hits(u16);

    impl Hits {
        #[inline(always)]
        pub fn new(block: &[u8; BLOCK], stops: Stops) -> Self {
            // SAFETY: the build has SSE2, and the load reads exactly `block`, with no need of alignment.
            unsafe {
                let (bytes, mut hits) = (_mm_loadu_si128(block.as_ptr().cast()), _mm_setzero_si128());
                for (first, width) in stops.ranges() {
                    let offsets = _mm_sub_epi8(bytes, _mm_set1_epi8(first as i8));
                    hits =
                        _mm_or_si128(hits, _mm_cmpeq_epi8(_mm_min_epu8(offsets, _mm_set1_epi8(width as i8)), offsets));
                }
                Self(_mm_movemask_epi8(hits) as u16)
            }
        }

        #[inline(always)]
        pub fn before_first(self) -> usize {
            self.0.trailing_zeros() as usize
        }

        #[inline(always)]
        pub fn behind_last(self) -> usize {
            self.0.leading_zeros() as usize
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe"))))]
use portable as native;

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))))]
mod portable {
    use super::{BLOCK, Stops};

    /// A byte for each byte.
    pub struct Hits(u128);

    impl Hits {
        /// The optimiser makes vector code of this.
        #[inline(always)]
        pub fn new(block: &[u8; BLOCK], stops: Stops) -> Self {
            let mut hits = [0; BLOCK];
            for (first, width) in stops.ranges() {
                for (hit, byte) in hits.iter_mut().zip(block) {
                    *hit |= u8::from(byte.wrapping_sub(first) <= width).wrapping_neg();
                }
            }
            Self(u128::from_le_bytes(hits))
        }

        #[inline(always)]
        pub fn before_first(self) -> usize {
            self.0.trailing_zeros() as usize / 8
        }

        #[inline(always)]
        pub fn behind_last(self) -> usize {
            self.0.leading_zeros() as usize / 8
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{BLOCK, Stops, native, portable};

    #[test]
    fn both_forms_count_the_bytes_outside_the_stops() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let stops =
                Stops::new(random.u8(..=Stops::MAX_RANGES), random.u64(..), random.u64(..) & 0x0100_0F00_031F_0007);
            let block: [u8; BLOCK] = core::array::from_fn(|_| random.u8(..));
            let outside = block.map(|byte| !stops.contains(byte));
            let expected =
                (outside.iter().take_while(|&&is| is).count(), outside.iter().rev().take_while(|&&is| is).count());
            let (fast, plain) = (|| native::Hits::new(&block, stops), || portable::Hits::new(&block, stops));
            assert_eq!((fast().before_first(), fast().behind_last()), expected);
            assert_eq!((plain().before_first(), plain().behind_last()), expected);
        }
    }
}
