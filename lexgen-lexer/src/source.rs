//! The inputs that a lexer reads: `str` and `[u8]`.
// The `unsafe` methods are part of logos's interface. Nothing in this crate calls them.
#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::{Deref, Range};

use crate::IS_DEBUG_BUILD;

/// Text that can be measured and sliced: `str`, `[u8]`, and what dereferences to them.
///
/// ```
/// use lexgen::Source;
///
/// assert_eq!(Source::slice("año", 1..3), Some("ñ"));
/// assert!(!"año".is_boundary(2));
/// assert_eq!("año".find_boundary(2), 3);
/// assert_eq!("año".read::<u8>(0), Some(b'a'));
/// ```
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the source.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The bytes at `offset`, if the whole chunk lies inside the source.
    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk>;

    /// The part in `range`, if both ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Source::slice) must give `Some` for the same range.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// The first boundary at or after `index`.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether the source can be cut at `index`: not past the end, and not inside a character.
    fn is_boundary(&self, index: usize) -> bool;
}

macro_rules! source_methods {
    () => {
        type Slice<'a> = &'a Self;

        #[inline]
        fn len(&self) -> usize {
            Text::bytes_of(self).len()
        }

        #[inline]
        fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk> {
            let bytes = Text::bytes_of(self).get(offset..)?.get(..Chunk::SIZE)?;
            #[cfg(feature = "forbid_unsafe")]
            return Chunk::from_slice(bytes);
            // SAFETY: `bytes` holds `Chunk::SIZE` bytes, borrowed for `'a`.
            #[cfg(not(feature = "forbid_unsafe"))]
            return Some(unsafe { Chunk::from_ptr(bytes.as_ptr()) });
        }

        #[inline]
        fn slice(&self, range: Range<usize>) -> Option<&Self> {
            self.get(range)
        }

        #[cfg(not(feature = "forbid_unsafe"))]
        #[inline]
        unsafe fn slice_unchecked(&self, range: Range<usize>) -> &Self {
            // SAFETY: the caller vouches for the range.
            unsafe { self.get_unchecked(range) }
        }

        #[inline]
        fn is_boundary(&self, index: usize) -> bool {
            self.get(index..).is_some()
        }
    };
}

impl Source for str {
    source_methods!();

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(index)
    }
}

impl Source for [u8] {
    source_methods!();
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // SAFETY: the caller vouches for the range.
        unsafe { T::Target::slice_unchecked(self, range) }
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can read: a `u8`, or a reference to an array of bytes.
///
/// ```
/// use lexgen::Source;
///
/// assert_eq!("while".read::<&[u8; 2]>(3), Some(b"le"));
/// assert_eq!("while".read::<&[u8; 2]>(4), None);
/// ```
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The length in bytes.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// `ptr` must point to [`SIZE`](Chunk::SIZE) bytes that stay borrowed for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// The chunk that `bytes` start with, if they are long enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for the byte.
        unsafe { ptr.read() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        <&[u8; 1]>::from_slice(bytes).map(|&[byte]| byte)
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller vouches for the bytes, and an array of bytes needs no alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

/// The text in a token's span. Checked, because safe code can supply the tables that the span came from.
/// It does not panic, so that a slice that nobody reads costs nothing.
#[inline]
pub(crate) fn part<S: Source + ?Sized>(source: &S, span: Range<usize>) -> S::Slice<'_> {
    if let Some(part) = source.slice(span) { part } else { source.slice(0..0).expect("a source has a start") }
}

/// A source that lies in one piece of memory, as the matcher needs.
#[doc(hidden)]
pub trait Text: Source {
    fn whole(text: &Self) -> Self::Slice<'_>;

    fn bytes_of(text: &Self) -> &[u8];

    /// As [`part`].
    fn part_of(text: &Self, span: Range<usize>) -> &Self;
}

impl Text for str {
    #[inline(always)]
    fn whole(text: &Self) -> &Self {
        text
    }

    #[inline(always)]
    fn bytes_of(text: &Self) -> &[u8] {
        text.as_bytes()
    }

    #[inline(always)]
    fn part_of(text: &Self, span: Range<usize>) -> &Self {
        #[cold]
        #[inline]
        fn at_the_end(text: &str, span: Range<usize>) -> &str {
            text.get(span).unwrap_or_default()
        }
        if IS_DEBUG_BUILD {
            return text.get(span).unwrap_or("");
        }
        // These tests imply those of `get`, which has three branches for each end.
        let begins_character = |at: usize| text.as_bytes().get(at).is_some_and(|&byte| byte as i8 >= -0x40);
        match span.start <= span.end && begins_character(span.end) && begins_character(span.start) {
            true => text.get(span).unwrap_or_default(),
            false => at_the_end(text, span),
        }
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn whole(text: &Self) -> &Self {
        text
    }

    #[inline(always)]
    fn bytes_of(text: &Self) -> &[u8] {
        text
    }

    #[inline(always)]
    fn part_of(text: &Self, span: Range<usize>) -> &Self {
        text.get(span).unwrap_or_default()
    }
}
