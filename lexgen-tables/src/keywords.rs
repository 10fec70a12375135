//! The hash of keywords, which is part of the [tuned](crate::tuned) tables.

use crate::Records;

table! {
    /// A perfect hash of the keywords. A key is the first 16 bytes of a lexeme, filled up with [`KEY_PADDING`]. If
    /// more than half of it is text, it has the bit [`LONG_KEY`] flipped, so that a half tells short words from all others.
    pub struct Keywords<B> {
        pub hash: KeyHash,
        /// A power of two, or 0.
        pub slot_count: u32,
        /// By home, the slot. Empty if each home is a slot.
        pub slots: B,
        /// By bucket, what moves its keys to free homes. Empty if no two keys collide.
        pub displacements: Records<u16, B>,
        /// By slot, either half of a key.
        pub lows: B,
        pub highs: B,
        /// The same for the bits that each key ignores. Empty if no keyword ignores case.
        pub ignored_lows: B,
        pub ignored_highs: B,
        /// Lists of actions by slot, one after another.
        pub actions: B,
        /// Where among them the lists for the shortcut begin, which have `ESCALATE` where it must walk.
        pub piece_actions: u32,
        /// By start, the number of its list. Empty if that is the start's own number.
        pub lists: B,
        /// From one list to the next. It is 0 if there is only one.
        pub list_step: u32,
        /// For a build without optimisation, which cannot afford to hash every name. By the low five bits of a first
        /// byte, two bytes: a bit for each length that a keyword with it has, the lowest for 1 and the highest for 16 on.
        pub lengths: B,
        /// The shortcut compares only the first half of a key.
        pub compares_half: bool,
        /// No keyword has a byte that is not ASCII.
        pub are_ascii: bool,
        /// Some of the actions are `ESCALATE`.
        pub can_escalate: bool,
        /// Every entry has the flag [`WORD`](crate::tuned::Entry::WORD).
        pub hashes_all: bool,
    }
}

pub const KEY_LENGTH: usize = 16;
/// No `&str` holds this byte, and no keyword in the hash.
pub const KEY_PADDING: u8 = 0xFF;
pub const LONG_KEY: u8 = 0x80;
pub const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);

record! {
    pub struct KeyHash {
        /// The bytes by which the second half of a key is turned before it is mixed with the first. Above 7 it is left out.
        pub turn: u8,
        pub factor: u64,
        /// 64 less the bits of a home, of which there are 1 to 16.
        pub shift: u8,
        /// [`CASE_BITS`] if some keyword ignores case, and else 0.
        pub blind_bits: u64,
    }
}

impl KeyHash {
    #[inline(always)]
    pub const fn takes_half(&self) -> bool {
        self.turn > 7
    }

    /// The key with these halves as one word.
    #[inline(always)]
    pub const fn mixed(&self, low: u64, high: u64) -> u64 {
        (if self.takes_half() { low } else { low ^ high.rotate_left(8 * self.turn as u32) }) | self.blind_bits
    }

    /// The home of a [mixed](Self::mixed) key.
    #[inline(always)]
    pub const fn home(&self, mixed: u64) -> usize {
        mixed.wrapping_mul(self.factor).wrapping_shr(self.shift as u32) as usize
    }

    /// Its bucket, from the next bits.
    #[inline(always)]
    pub const fn bucket(&self, mixed: u64) -> usize {
        mixed.wrapping_mul(self.factor).wrapping_shl(self.home_bits()).wrapping_shr(self.shift as u32) as usize
    }

    #[inline(always)]
    pub const fn home_bits(&self) -> u32 {
        64u32.wrapping_sub(self.shift as u32)
    }
}
