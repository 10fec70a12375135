//! Sets of kinds.

use core::fmt::{self, Debug, Display};
use core::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::number::{const_like_number, number};
use super::{Array, Kind, write_list};

/// A set of kinds, with one bit for each. It displays as a list, in the order of declaration.
///
/// ```
/// use lexgen::{KindSet, Lexgen};
///
/// #[derive(Lexgen)]
/// #[lexgen(kinds)]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[token("-")]
///     Minus,
///     #[regex("[0-9]+")]
///     Number,
/// }
///
/// # #[cfg(not(feature = "forbid_unsafe"))] {
/// const SIGNS: KindSet<TokenKind> = KindSet::new(&[TokenKind::Plus, TokenKind::Minus]);
/// const STARTS: KindSet<TokenKind> = SIGNS.with(TokenKind::Number);
/// assert!(STARTS.contains(TokenKind::Minus));
/// assert_eq!(STARTS.to_string(), "`+`, `-` or number");
/// assert_eq!(STARTS - TokenKind::Number, TokenKind::Plus | TokenKind::Minus);
/// # }
/// ```
///
/// Under the feature `forbid_unsafe`, [`new`](Self::new), [`with`](Self::with) and [`contains`](Self::contains) are
/// not `const`. `TokenKind::set(&[..])` does what `new` does, and is `const` under every feature.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct KindSet<K: Kind> {
    pub(crate) bits: K::__Bits,
}

/// The index of the word that stands for the kind with this number, and its bit there.
#[inline(always)]
pub(crate) const fn place(number: u16) -> (usize, u32) {
    (number as usize / 32, 1 << (number % 32))
}

/// The kinds that `bits` stand for as the word with this index.
pub(crate) fn members<K: Kind>(index: usize, mut bits: u32) -> impl Iterator<Item = K> + Clone {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        K::ALL.get(32 * index + lowest).copied()
    })
}

// A `const fn` can index the words only where their type is known to be an array.
impl<K: Kind<__Bits = [u32; WORDS]>, const WORDS: usize> KindSet<K> {
    /// The set of no kinds.
    pub const EMPTY: Self = Self { bits: [0; WORDS] };

    const_like_number! {
        /// The set of these kinds.
        #[inline]
        pub fn new(kinds: &[K]) -> Self {
            let (mut set, mut index) = (Self::EMPTY, 0);
            while index < kinds.len() {
                set = set.with(kinds[index]);
                index += 1;
            }
            set
        }

        /// This set and one more kind.
        #[inline]
        #[must_use]
        pub fn with(self, kind: K) -> Self {
            self.__with_number(number(kind))
        }

        /// Whether `kind` is in the set.
        #[inline]
        pub fn contains(&self, kind: K) -> bool {
            let (word, bit) = place(number(kind));
            self.bits[word] & bit != 0
        }
    }

    #[doc(hidden)]
    #[inline]
    pub const fn __with_number(mut self, number: u16) -> Self {
        let (word, bit) = place(number);
        self.bits[word] |= bit;
        self
    }

    /// The kinds in either set, as `|` gives outside a `const`.
    #[must_use]
    pub const fn union(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.bits[word] |= other.bits[word];
            word += 1;
        }
        self
    }

    /// The kinds in both sets, as `&` gives outside a `const`.
    #[must_use]
    pub const fn intersection(self, other: Self) -> Self {
        self.difference(self.difference(other))
    }

    /// The kinds that are not in `other`, as `-` gives outside a `const`.
    #[must_use]
    pub const fn difference(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.bits[word] &= !other.bits[word];
            word += 1;
        }
        self
    }

    /// How many kinds the set has.
    pub const fn len(&self) -> usize {
        let (mut count, mut word) = (0, 0);
        while word < WORDS {
            count += self.bits[word].count_ones() as usize;
            word += 1;
        }
        count
    }

    /// Whether the set has no kinds.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<K: Kind> KindSet<K> {
    /// The kinds, in the order of declaration.
    pub fn iter(&self) -> impl Iterator<Item = K> + Clone + use<K> {
        let bits = self.bits;
        (0..bits.as_ref().len()).flat_map(move |word| members(word, bits.as_ref()[word]))
    }

    /// Adds a kind. `false` if it was there.
    #[inline]
    pub fn insert(&mut self, kind: K) -> bool {
        let (word, bit) = place(kind.into());
        let word = &mut self.bits.as_mut()[word];
        core::mem::replace(word, *word | bit) & bit == 0
    }

    #[inline]
    fn combined(self, other: Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        Self { bits: Array::from_fn(|word| operation(self.bits.as_ref()[word], other.bits.as_ref()[word])) }
    }
}

impl<K: Kind> Default for KindSet<K> {
    #[inline]
    fn default() -> Self {
        Self { bits: Array::from_fn(|_| 0) }
    }
}

impl<K: Kind> FromIterator<K> for KindSet<K> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = K>>(kinds: I) -> Self {
        let mut set = Self::default();
        for kind in kinds {
            set.insert(kind);
        }
        set
    }
}

impl<K: Kind> From<K> for KindSet<K> {
    #[inline]
    fn from(kind: K) -> Self {
        Self::from_iter([kind])
    }
}

impl<K: Kind, const N: usize> From<[K; N]> for KindSet<K> {
    #[inline]
    fn from(kinds: [K; N]) -> Self {
        Self::from_iter(kinds)
    }
}

impl<K: Kind, Other: Into<Self>> BitOr<Other> for KindSet<K> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Other) -> Self {
        self.combined(other.into(), |ours, theirs| ours | theirs)
    }
}

impl<K: Kind, Other: Into<Self>> BitOrAssign<Other> for KindSet<K> {
    #[inline]
    fn bitor_assign(&mut self, other: Other) {
        *self = *self | other;
    }
}

impl<K: Kind, Other: Into<Self>> BitAnd<Other> for KindSet<K> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Other) -> Self {
        self.combined(other.into(), |ours, theirs| ours & theirs)
    }
}

impl<K: Kind, Other: Into<Self>> Sub<Other> for KindSet<K> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Other) -> Self {
        self.combined(other.into(), |ours, theirs| ours & !theirs)
    }
}

impl<K: Kind> Debug for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl<K: Kind> Display for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_list(f, self.iter())
    }
}
