//! Many bytes at a time: what the tuned tier asks of a processor's vectors, and the choice among the answers.

/// `array::map` over the sets, written out. A build for size would leave it a loop of calls.
#[allow(unused_macros, reason = "the portable block has no vectors")]
macro_rules! each_set {
    ($sets:ident, |$set:ident| $marks:expr) => {
        each_set!($sets, $set, $marks, 0 1 2 3 4 5)
    };
    ($sets:ident, $set:ident, $marks:expr, $($index:literal)*) => {
        [$({ let $set = &$sets.shuffles[$index]; $marks }),*]
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"), not(feature = "forbid_unsafe")))]
#[path = "avx2.rs"]
mod native;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(feature = "forbid_unsafe")))]
#[path = "neon.rs"]
mod native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(feature = "forbid_unsafe")))]
#[path = "simd128.rs"]
mod native;
#[cfg(any(
    feature = "forbid_unsafe",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx")),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128"),
    ))
))]
use portable as native;
mod portable;
#[cfg(test)]
mod tests;

use lexgen_tables::ByteSet;
use lexgen_tables::tuned::RUN_KINDS;
pub(crate) use native::perform;

/// The bytes in a window, which has a bit for each.
pub(crate) const WIDTH: usize = 64;
const SETS: usize = 2 * RUN_KINDS;

/// The sets of the runs, in both of their forms.
#[derive(Clone, Copy)]
pub(crate) struct RunSets<'t> {
    #[allow(dead_code, reason = "the portable block reads only the other form")]
    pub shuffles: &'t [[u8; 16]; SETS],
    pub bits: &'t [u8; 256],
}

/// A bit for each byte of a window, the first lowest.
#[derive(Debug, PartialEq)]
pub(crate) struct Marks {
    pub in_sets: [u64; SETS],
    pub non_ascii: u64,
}

pub(crate) trait Block {
    fn marks(window: &[u8; WIDTH], sets: RunSets) -> Marks;

    /// The bytes that go on with a character of UTF-8.
    fn continuations(window: &[u8; WIDTH]) -> u64;

    /// The first offset from `at` whose byte is outside `set`, or else the length of `bytes`.
    fn run(set: &ByteSet, bytes: &[u8], at: usize) -> usize;
}

/// Work that is compiled for each block, and done with the best that the processor has.
pub(crate) trait Task {
    type Output;

    fn with<B: Block>(self) -> Self::Output;
}

/// [`Block::run`] with the best block.
#[inline]
pub(crate) fn run(set: &ByteSet, bytes: &[u8], at: usize) -> usize {
    struct Run<'a>(&'a ByteSet, &'a [u8], usize);

    impl Task for Run<'_> {
        type Output = usize;

        #[inline(always)]
        fn with<B: Block>(self) -> usize {
            B::run(self.0, self.1, self.2)
        }
    }
    if cfg!(unoptimised) { portable::Portable::run(set, bytes, at) } else { perform(Run(set, bytes, at)) }
}

/// [`Block::run`] for vectors of `N` bytes. `first_stop` gives the place of the first byte outside the set, or `N`.
#[allow(dead_code, reason = "the portable block has no vectors")]
#[inline(always)]
fn run_by<const N: usize>(set: &ByteSet, bytes: &[u8], mut at: usize, first_stop: impl Fn(&[u8; N]) -> usize) -> usize {
    while let Some(vector) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        super::meter::step();
        let length = first_stop(vector);
        if length < N {
            return at + length;
        }
        at += N;
    }
    portable::Portable::run(set, bytes, at)
}
