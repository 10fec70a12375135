//! Sets of bytes, and their cheapest description as ranges.

use std::cmp::Reverse;

use crate::pack::ByteRanges;
use crate::sorting;

/// Vector compares that a constant set may cost.
const MAX_CONSTANT_RANGES: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ByteSet([u128; 2]);

impl ByteSet {
    pub const NON_ASCII: Self = Self([0, u128::MAX]);

    pub fn of(holds: impl Fn(u8) -> bool) -> Self {
        let (mut set, mut byte) = (Self::default(), 0);
        while byte < 256 {
            set.0[byte >> 7] |= (holds(byte as u8) as u128) << (byte & 127);
            byte += 1;
        }
        set
    }

    fn of_ranges(ranges: &[(u8, u8)]) -> Self {
        Self::of(|byte| ranges.iter().any(|&(first, last)| first <= byte && byte <= last))
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize >> 7] >> (byte & 127) & 1 != 0
    }

    pub fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        let [mut low, mut high] = self.0;
        std::iter::from_fn(move || {
            let (half, base) = if low != 0 { (&mut low, 0) } else { (&mut high, 128) };
            if *half == 0 {
                return None;
            }
            let byte = base + half.trailing_zeros() as u8;
            *half &= *half - 1;
            Some(byte)
        })
    }

    pub fn complement(self) -> Self {
        Self(self.0.map(|half| !half))
    }

    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn without(self, other: Self) -> Self {
        self.complement().union(other).complement()
    }

    pub fn is_disjoint(self, other: Self) -> bool {
        self.without(other) == self
    }

    pub fn only_member(self) -> Option<u8> {
        if self.len() == 1 { self.iter().next() } else { None }
    }

    /// How likely a byte of text is to be a member, in the units of [`likelihood`].
    pub fn weight(self) -> usize {
        self.iter().map(likelihood).sum()
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize >> 7] |= 1 << (byte & 127);
    }

    pub fn is_within(self, other: Self) -> bool {
        self.union(other) == other
    }

    /// Inclusive ranges. None is the whole set of 256, which one comparison cannot test.
    fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some((first, last)) if *last + 1 == byte && (*first, byte) != (0, u8::MAX) => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// The `count` ranges that text is most likely to hold.
    pub fn main_ranges(self, count: usize) -> Vec<(u8, u8)> {
        let mut ranges = self.ranges();
        sorting::sort_by_key(&mut ranges, |&(first, last)| Reverse((first..=last).map(likelihood).sum::<usize>()));
        ranges.truncate(count);
        sorting::sort(&mut ranges);
        ranges
    }

    /// A few ranges for as much of the set as they can cover, and that part.
    pub fn as_constant(self) -> (ByteRanges, Self) {
        let cheapest = [self.folded(false), self.complement().folded(true)].into_iter().min_by_key(ByteRanges::cost);
        match cheapest.filter(|ranges| ranges.cost() <= MAX_CONSTANT_RANGES) {
            Some(ranges) => (ranges, self),
            None => {
                let ranges = self.main_ranges(MAX_CONSTANT_RANGES);
                let covered = Self::of_ranges(&ranges);
                (covered.folded(false), covered)
            }
        }
    }

    /// Ranges that differ only in bit 5, as the cases of letters do, become one.
    fn folded(self, negated: bool) -> ByteRanges {
        let all = self.ranges();
        let mut described = ByteRanges { negated, ..ByteRanges::default() };
        for &(first, last) in &all {
            if first >> 5 != last >> 5 || !all.contains(&(first ^ 0x20, last ^ 0x20)) {
                described.ranges.push((first, last));
            } else if first & 0x20 != 0 {
                described.folded_ranges.push((first, last));
            }
        }
        described
    }
}

impl ByteRanges {
    fn cost(&self) -> usize {
        self.ranges.len() + self.folded_ranges.len()
    }
}

/// A rough weight for a byte of text. It orders choices, and never changes a result.
pub(crate) fn likelihood(byte: u8) -> usize {
    match byte {
        b' ' => 256,
        b'\n' | b'a'..=b'z' => 64,
        b'\t' | b'!'..=b'~' => 32,
        b'\r' => 8,
        _ => 1,
    }
}
