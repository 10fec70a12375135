//! The tables of the tuned tier: one automaton that reads token after token without stopping between them.
//!
//! A scan keeps a list of *slots*, two for each token: where it starts, and where it ends with its code. A step writes
//! its offset and code into the slot under the cursor and into the next, and then moves the cursor by what the cell
//! says. So it takes no branch to begin a token (+1), to end one (+1), to do both (+2) or to do neither (0). A token
//! that may yet grow, as `1` before `.` may, is written *provisionally*, and taken back (-2) if it does.

use crate::{ByteSet, Cells, Records};

/// The pairs of sets whose runs a scan passes in one step.
pub const RUN_KINDS: usize = 3;
/// The most bytes that a scan reads behind a provisional token before it hands that token to the exact tier.
pub const MAX_OVERSHOOT: usize = 32;
/// The most bytes that it reads for a lookahead.
pub const MAX_LOOKAHEAD: usize = 64;
/// In a lexer of `str`, the bytes from here on never begin a character, and stand for the classes of non-ASCII ones.
pub const STAND_INS: core::ops::Range<u8> = 0x80..0xC0;

table! {
    pub struct Tuned<B> {
        /// [`Cell`]s, by row and then by column. A row is named by the index of its first cell.
        pub cells: B,
        /// The column of each byte.
        pub columns: B,
        /// The column for the end of input. The next holds the [`Facts`] of each row.
        pub end_column: u16,
        /// By class of non-ASCII characters, one of the [`STAND_INS`].
        pub stand_ins: B,
        /// The row to start in: by mode and class of the last token. With `starts_look_back`, also by class of
        /// look-behind and kind of character before.
        pub starts: Cells<B>,
        pub starts_look_back: bool,
        pub last_count: u32,
        pub behind_count: u32,
        /// For each kind of run, the ASCII bytes that begin one and those that go on with it, as in [`ByteSet`].
        pub runs: B,
        /// The same by byte: a bit for each of those sets.
        pub run_bits: B,
        /// The bytes on which some row loops.
        pub bodies: Records<ByteSet, B>,
        pub choices: Records<Choice, B>,
        /// A lower code is an action. This one and those above number the `sites`.
        pub first_site: u16,
        pub sites: Records<Site, B>,
        pub keywords: Keywords<B>,
        /// Some skips take up slots.
        pub writes_skips: bool,
    }
}

/// One step. From the lowest bit: 16 for the row, 10 for the code, three flags, and three for the move of the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell(pub u32);

impl Cell {
    pub const CODE_SHIFT: u32 = 16;
    pub const MAX_CODE: u32 = 0x3FF;
    /// The token that this step ends is provisional.
    pub const PROVISIONAL: u32 = 1 << 26;
    /// After this step, search for the end of the row's body if it has one, and else pass no bytes of the present run.
    pub const CAUTION: u32 = 1 << 27;
    /// This is no step: the code is a [`special`], and the row its operand.
    pub const SPECIAL: u32 = 1 << 28;
    pub const MOVE_SHIFT: u32 = 29;

    pub const fn step(row: u16, code: u16, moves: i8) -> Self {
        Self(row as u32 | (code as u32) << Self::CODE_SHIFT | (moves as u32) << Self::MOVE_SHIFT)
    }

    pub const fn provisional(row: u16, code: u16) -> Self {
        Self(Self::step(row, code, 2).0 | Self::PROVISIONAL)
    }

    pub const fn special(what: u16, operand: u16) -> Self {
        Self(Self::step(operand, what, 0).0 | Self::SPECIAL)
    }

    #[inline(always)]
    pub const fn row(self) -> usize {
        self.0 as u16 as usize
    }

    #[inline(always)]
    pub const fn code(self) -> u16 {
        (self.0 >> Self::CODE_SHIFT & Self::MAX_CODE) as u16
    }

    #[inline(always)]
    pub const fn moves(self) -> isize {
        (self.0 as i32 >> Self::MOVE_SHIFT) as isize
    }
}

/// What a special cell says.
pub mod special {
    /// The exact tier must decide this token.
    pub const ESCALATE: u16 = 0;
    /// This token depends on what the tokens before it do, so they must be taken first.
    pub const PAUSE: u16 = 1;
    /// The byte begins a non-ASCII character: step on its stand-in.
    pub const DECODE: u16 = 2;
    /// The provisional token stands. Go on from its end, in the row that the operand names.
    pub const FALL_BACK: u16 = 3;
    /// Take back the provisional token, and then take the `found` cell of the choice that the operand names.
    pub const TAKE_BACK: u16 = 4;
    /// Make the choice that the operand names.
    pub const LOOK_AHEAD: u16 = 5;
    /// The two ends of a lookahead.
    pub const FOUND: u16 = 6;
    pub const MISSING: u16 = 7;
}

record! {
    /// Two cells, of which a lookahead picks one.
    pub struct Choice {
        /// The row in which the lookahead starts.
        pub lookahead: u16,
        pub found: u32,
        pub missing: u32,
    }
}

record! {
    /// What holds in a row. It has the size of a cell.
    pub struct Facts {
        /// One more than the index of the row's body, or 0.
        pub body: u16,
        /// The last token in the slots is provisional.
        pub is_provisional: bool,
        /// No token or skip has begun.
        pub is_between: bool,
    }
}

record! {
    /// A place where a lexeme may be a keyword.
    pub struct Site {
        /// The action if it is none.
        pub otherwise: u16,
        /// Where the actions of the keywords begin.
        pub actions: u32,
    }
}

table! {
    /// A perfect hash of the keywords. A key is the first 16 bytes of a lexeme, filled up with [`KEY_PADDING`].
    pub struct Keywords<B> {
        pub hash: KeyHash,
        /// Some keyword ignores case: keys are hashed with [`CASE_BITS`] set, and each is followed by those that it ignores.
        pub folds: bool,
        /// By bucket, what moves its keys to free slots. Empty if no two keys collide.
        pub displacements: Records<u16, B>,
        /// By slot, a key.
        pub keys: B,
        /// Lists by slot, one after another. 0 is no keyword, and any other is one more than its action.
        pub actions: Records<u16, B>,
    }
}

pub const KEY_LENGTH: usize = 16;
/// No `&str` holds this byte, and no keyword in the hash.
pub const KEY_PADDING: u8 = 0xFF;
pub const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);

record! {
    pub struct KeyHash {
        pub first: u64,
        pub second: u64,
        /// At least 1, and at most 16.
        pub slot_bits: u32,
    }
}

impl KeyHash {
    /// The home slot and the bucket of the key with these halves.
    #[inline(always)]
    pub const fn of(&self, low: u64, high: u64) -> (usize, usize) {
        // A product carries only upwards. Without the turn, the last bytes of the two halves could cancel.
        let hash = (low.wrapping_mul(self.first).rotate_left(32) ^ high).wrapping_mul(self.second);
        let unused = 64u32.wrapping_sub(self.slot_bits);
        (hash.wrapping_shr(unused) as usize, hash.wrapping_shl(self.slot_bits).wrapping_shr(unused) as usize)
    }
}
