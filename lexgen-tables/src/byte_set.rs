//! Sets of bytes in the form that a vector shuffle tests.

record! {
    /// Any ASCII bytes, and all or none of the others.
    pub struct ByteSet {
        /// Byte `n`, from the lowest, has bit `m` set if `16 * m + n` is a member.
        pub ascii: u128,
        pub has_non_ascii: bool,
    }
}

impl ByteSet {
    /// The largest such set of bytes that `holds` is true for.
    pub fn within(holds: impl Fn(u8) -> bool) -> Self {
        let ascii = (0..0x80).filter(|&byte| holds(byte)).fold(0, |bits, byte| bits | 1 << Self::bit(byte));
        Self { ascii, has_non_ascii: (0x80..=0xFF).all(holds) }
    }

    #[inline(always)]
    pub const fn contains(&self, byte: u8) -> bool {
        if byte < 0x80 { self.ascii >> Self::bit(byte) & 1 != 0 } else { self.has_non_ascii }
    }

    #[inline(always)]
    const fn bit(byte: u8) -> u8 {
        (byte & 0x0F) << 3 | byte >> 4
    }
}
