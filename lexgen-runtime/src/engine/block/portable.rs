//! A block in two machine words, in safe code. No operation carries from one byte into the next.

const ONES: u64 = 0x0101_0101_0101_0101;
const TOP: u64 = ONES * 0x80;

#[derive(Clone, Copy)]
pub(crate) struct Block([u64; 2]);

impl Block {
    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        let whole = u128::from_le_bytes(*bytes);
        Self([whole as u64, (whole >> 64) as u64])
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Self([ONES * u64::from(byte); 2])
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        self.zip(other, |a, b| ((a & !TOP) + (b & !TOP)) ^ ((a ^ b) & TOP))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        self.zip(other, |a, b| !((((a ^ b) & !TOP) + !TOP) | (a ^ b)))
    }

    /// Compares as signed bytes.
    #[inline(always)]
    pub fn less(self, other: Self) -> Self {
        self.zip(other, |a, b| {
            let low_bits_less = !((a | TOP) - (b & !TOP));
            (a & !b) | (!(a ^ b) & low_bits_less)
        })
    }

    /// The flags, as the low 16 bits.
    #[inline(always)]
    pub fn bits(self) -> u32 {
        // The product gathers the eight top bits in its highest byte.
        let gather = |word: u64| ((word & TOP).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32;
        gather(self.0[0]) | gather(self.0[1]) << 8
    }

    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self([combine(self.0[0], other.0[0]), combine(self.0[1], other.0[1])])
    }
}
