//! Sets of bytes, and how likely text is to hold them.

use std::ops::{BitAnd, BitOr, Not};

const FEWEST_IN_PROSE: u32 = 24;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bytes {
    ascii: u128,
    others: u128,
}

impl Bytes {
    pub const NONE: Self = Self { ascii: 0, others: 0 };
    pub const ASCII: Self = Self { ascii: u128::MAX, others: 0 };

    pub fn punctuation() -> Self {
        (0..0x80).filter(u8::is_ascii_punctuation).fold(Self::NONE, |all, byte| all | Self::only(byte))
    }

    pub fn only(byte: u8) -> Self {
        let bit = 1 << (byte & 0x7F);
        if byte.is_ascii() { Self { ascii: bit, others: 0 } } else { Self { ascii: 0, others: bit } }
    }

    pub fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| {
            let bits = |count: u32| 1u128.unbounded_shl(count).wrapping_sub(1);
            Self { ascii: bits(end), others: bits(end.saturating_sub(0x80)) }
        };
        below(u32::from(last) + 1) & !below(first.into())
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 0x80 { self.ascii } else { self.others }) >> (byte & 0x7F) & 1 != 0
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.others.count_ones()
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.others == 0
    }

    pub fn is_within(self, other: Self) -> bool {
        self.ascii & !other.ascii | self.others & !other.others == 0
    }

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (bits, first) = if self.ascii != 0 { (&mut self.ascii, 0) } else { (&mut self.others, 0x80) };
            let lowest = (*bits != 0).then(|| first + bits.trailing_zeros() as u8);
            *bits &= bits.wrapping_sub(1);
            lowest
        })
    }

    /// Whether it has words and blanks alike, so that its runs tend to be long.
    pub fn is_prose(self) -> bool {
        self.contains(b' ') && self.len() >= FEWEST_IN_PROSE
    }

    /// A rough weight for how much of a text it holds. It orders choices, and never changes a result.
    pub fn likelihood(self) -> isize {
        let weight = |byte| match byte {
            b' ' => 256,
            b'\n' | b'a'..=b'z' => 64,
            b'"' => 48,
            b'\t' | b'!'..=b'~' => 32,
            b'\r' => 8,
            _ => 1,
        };
        self.iter().map(weight).sum()
    }

    /// The ASCII members, and the others if they are all there.
    pub fn for_vectors(self) -> lexgen_tables::ByteSet {
        lexgen_tables::ByteSet::within(|byte| self.contains(byte))
    }
}

impl BitOr for Bytes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, others: self.others | other.others }
    }
}

impl BitAnd for Bytes {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, others: self.others & other.others }
    }
}

impl Not for Bytes {
    type Output = Self;

    fn not(self) -> Self {
        Self { ascii: !self.ascii, others: !self.others }
    }
}
