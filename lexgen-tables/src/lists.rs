//! The kinds of list that tables are made of.

use core::marker::PhantomData;

use crate::{Encode, Reader, Record, Writer};

/// A list of `T`s. Collect it from an iterator.
#[derive(Clone, Copy)]
pub struct Records<T, B> {
    pub bytes: B,
    of: PhantomData<T>,
}

impl<T, B: Default> Default for Records<T, B> {
    fn default() -> Self {
        Self { bytes: B::default(), of: PhantomData }
    }
}

impl<T: Record, B: Default + for<'b> Extend<&'b u8>> FromIterator<T> for Records<T, B> {
    fn from_iter<I: IntoIterator<Item = T>>(records: I) -> Self {
        let mut list = Self::default();
        let sink = &mut |bytes: &[u8]| list.bytes.extend(bytes);
        let mut writer = Writer::new(sink);
        for record in records {
            record.encode(&mut writer);
        }
        list
    }
}

impl<T, B: AsRef<[u8]>> Encode for Records<T, B> {
    fn encode(&self, writer: &mut Writer) {
        writer.list(self.bytes.as_ref());
    }
}

impl<'t, T: Record> Records<T, &'t [u8]> {
    pub const fn read(reader: &mut Reader<'t>) -> Self {
        Self { bytes: reader.list(), of: PhantomData }
    }

    #[inline(always)]
    pub const fn len(&self) -> usize {
        self.bytes.len() / T::SIZE
    }

    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<T> {
        let start = index.checked_mul(T::SIZE)?;
        Some(T::decode(self.bytes.get(start..start.checked_add(T::SIZE)?)?))
    }
}

table! {
    /// Integers of 1, 2 or 4 bytes: as few as the largest of them needs.
    pub struct Cells<B> {
        pub width: u8,
        /// Padded, so that four bytes can be read at each integer.
        pub bytes: B,
    }
}

impl<B: Default + for<'b> Extend<&'b u8>> Cells<B> {
    pub fn new(values: &[u32]) -> Self {
        let mut bytes = B::default();
        let width = match values.iter().max() {
            None => return Self { width: 1, bytes },
            Some(..0x100) => 1,
            Some(0x100..0x1_0000) => 2,
            Some(_) => 4,
        };
        for value in values {
            bytes.extend(&value.to_le_bytes()[..width]);
        }
        bytes.extend(&[0; 4][width..]);
        Self { width: width as u8, bytes }
    }
}

impl Cells<&[u8]> {
    /// The integer at `index`, or 0 if there is none. It does not branch on the width, which keeps each caller small.
    #[inline(always)]
    pub fn get(&self, index: usize) -> u32 {
        let first = index.wrapping_mul(self.width as usize);
        let four = self.bytes.get(first..first.wrapping_add(4)).map_or(0, u32::decode);
        four & (1_u64 << (8 * (self.width & 7))).wrapping_sub(1) as u32
    }
}

table! {
    /// A map from characters to small numbers: a trie on bits 12 up, 6 to 11, and 0 to 5.
    pub struct CharMap<B> {
        /// Empty if every character maps to `uniform`.
        pub top: Records<u16, B>,
        pub middle: Cells<B>,
        pub leaves: Cells<B>,
        pub uniform: u32,
    }
}

impl<B> CharMap<B> {
    /// The children of a node.
    pub const FAN_OUT: u32 = 64;
    /// The first pages of `middle` are in order, so that most characters need no look at `top`.
    pub const DIRECT_PAGES: usize = 16;
}

impl CharMap<&[u8]> {
    #[inline(always)]
    pub fn get(&self, code_point: u32) -> u32 {
        self.in_block((code_point / Self::FAN_OUT) as usize, (code_point % Self::FAN_OUT) as usize)
    }

    /// By the bits from 6 up and those below, which is how UTF-8 holds them.
    #[inline(always)]
    pub fn in_block(&self, mut block: usize, low: usize) -> u32 {
        let fan_out = Self::FAN_OUT as usize;
        if self.top.is_empty() {
            return self.uniform;
        }
        if block >= Self::DIRECT_PAGES * fan_out {
            block = usize::from(self.top.get(block / fan_out).unwrap_or(0)) * fan_out + block % fan_out;
        }
        self.leaves.get(self.middle.get(block) as usize * fan_out + low)
    }
}
