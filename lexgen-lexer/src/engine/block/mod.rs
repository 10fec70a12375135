//! Many bytes at a time: what the tuned tier asks of a processor's vectors, and the choice among the answers.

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
use lexgen_tables::tuned::set;
pub(crate) use native::perform;
pub(crate) use portable::Portable;

/// The bytes in a window, which has a bit for each.
pub(crate) const WIDTH: usize = 64;

/// The sets of the window, in both of their forms.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "each block reads one of the forms")]
pub(crate) struct Sets<'t> {
    pub shuffles: &'t [[u8; 16]],
    pub bits: &'t [u8; 256],
}

impl<'t> Sets<'t> {
    /// For a block that [has vectors](Block::HAS_VECTORS).
    #[inline(always)]
    pub fn for_vectors(shuffles: &'t [[u8; 16]]) -> Self {
        Self { shuffles, bits: &[0; 256] }
    }
}

/// The bytes of a window. A mask has a bit for each, the first lowest.
pub(crate) trait Block: Copy {
    /// Without them, it can mark only the sets that a window needs.
    const HAS_VECTORS: bool = true;
    const SETS: usize = if Self::HAS_VECTORS { set::COUNT } else { set::NEEDED };

    fn load(window: &[u8; WIDTH], sets: Sets) -> Self;

    /// The members of the set with this number.
    fn within(&self, sets: Sets, number: usize) -> u64;

    /// The bytes that its form of the sets cannot list: with vectors, those that are not ASCII.
    fn unlisted(&self) -> u64;

    /// As [`run`](Self::run), or `Err` with how far it has come when less than a vector is left.
    fn search(set: &ByteSet, bytes: &[u8], at: usize) -> Result<usize, usize>;

    /// An offset from `at` before which `pair` does not begin: that at which it does, unless the end is near.
    fn search_pair(pair: [u8; 2], bytes: &[u8], at: usize) -> usize;

    /// The first offset from `at` whose byte is outside `set`, or else the length of `bytes`.
    #[inline(always)]
    fn run(set: &ByteSet, bytes: &[u8], at: usize) -> usize {
        let (Ok(end) | Err(end)) = Self::search(set, bytes, at).or_else(|at| Portable::search(set, bytes, at));
        end
    }
}

/// Work that is compiled for each block and done with the best that the processor has.
/// Its argument stands apart, so that both are passed in registers.
pub(crate) trait Task: Sized {
    type Argument;
    type Output;

    fn with<B: Block>(self, argument: Self::Argument) -> Self::Output;

    /// For the few processors that lack their target's usual vectors. Every program holds this too, so it should be small.
    #[allow(dead_code, reason = "only x86-64 chooses at run time")]
    #[inline(always)]
    fn without_vectors(self, argument: Self::Argument) -> Self::Output {
        self.with::<Portable>(argument)
    }
}

/// [`Block::run`] with the best block.
#[inline]
pub(crate) fn run(set: &ByteSet, bytes: &[u8], at: usize) -> usize {
    struct Run<'a>(&'a ByteSet, usize);

    impl<'a> Task for Run<'a> {
        type Argument = &'a [u8];
        type Output = usize;

        #[inline(always)]
        fn with<B: Block>(self, bytes: &[u8]) -> usize {
            B::run(self.0, bytes, self.1)
        }
    }
    if cfg!(unoptimised) { Portable::run(set, bytes, at) } else { perform(Run(set, at), bytes) }
}

/// [`Block::search`] for vectors of `N` bytes. `first_stop` gives the place of the first byte outside the set.
#[allow(dead_code, reason = "the portable block has no vectors")]
#[inline(always)]
fn search_by<const N: usize>(
    bytes: &[u8],
    mut at: usize,
    first_stop: impl Fn(&[u8; N]) -> Option<u32>,
) -> Result<usize, usize> {
    let last = bytes.len().checked_sub(N).ok_or(at)?;
    while at <= last {
        super::meter::step();
        match first_stop(bytes[at..].first_chunk().ok_or(at)?) {
            Some(length) => return Ok(at + length as usize),
            None => at += N,
        }
    }
    Err(at)
}

/// [`Block::search_pair`] for vectors of `N` bytes. `first_pair` gets two of them, the second a byte further on.
#[inline(always)]
fn search_pair_by<const N: usize>(
    bytes: &[u8],
    mut at: usize,
    first_pair: impl Fn(&[u8; N], &[u8; N]) -> Option<u32>,
) -> usize {
    while let Some(text) = bytes.get(at..at.wrapping_add(N + 1))
        && let (Some(firsts), Some(seconds)) = (text.first_chunk(), text.last_chunk())
    {
        super::meter::step();
        match first_pair(firsts, seconds) {
            Some(length) => return at + length as usize,
            None => at += N,
        }
    }
    at
}
