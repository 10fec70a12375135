//! Sets of bytes in the form that a vector shuffle tests.

record! {
    /// Any ASCII bytes, and all or none of the others.
    pub struct ByteSet {
        /// The ASCII bytes that are unlike the others: members if those are none, and the rest if they are.
        /// Byte `n`, from the lowest, has bit `m` for `16 * m + n`.
        pub unlike: u128,
        pub has_non_ascii: bool,
    }
}

impl ByteSet {
    /// The largest such set of bytes that `holds` is true for.
    pub fn within(holds: impl Fn(u8) -> bool) -> Self {
        let has_non_ascii = (0x80..=0xFF).all(&holds);
        let unlike = (0..0x80).filter(|&byte| holds(byte) != has_non_ascii);
        Self { unlike: unlike.fold(0, |bits, byte| bits | 1 << Self::bit(byte)), has_non_ascii }
    }

    #[inline(always)]
    pub const fn contains(&self, byte: u8) -> bool {
        (byte < 0x80 && self.unlike >> Self::bit(byte) & 1 != 0) != self.has_non_ascii
    }

    #[inline(always)]
    const fn bit(byte: u8) -> u8 {
        (byte & 0x0F) << 3 | byte >> 4
    }
}
