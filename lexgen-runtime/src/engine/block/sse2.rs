//! A block in an SSE2 register.
//!
//! Invariant: this module is compiled only where SSE2 is enabled for the whole program, and its one
//! load goes through a reference to exactly the 16 bytes that it reads.
#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8,
};

#[derive(Clone, Copy)]
pub(crate) struct Block(__m128i);

impl Block {
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: see the module's invariant. The load needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    /// Compares as signed bytes.
    #[inline(always)]
    pub fn less(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_cmplt_epi8(self.0, other.0) })
    }

    /// The flags, as the low 16 bits.
    #[inline(always)]
    pub fn bits(self) -> u32 {
        // SAFETY: SSE2 is enabled.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}
