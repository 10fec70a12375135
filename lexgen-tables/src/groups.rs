//! The tables that find the groups of a lexeme.
//!
//! The named groups of a rule count from 0 in the order in which they open. Group `g` lies between the *tags* `2 * g`
//! and `2 * g + 1`. A rule finds its tags by a walk, by a tagged DFA, or by a walk if the lexeme is ASCII and else by
//! a tagged DFA.

use crate::{Cells, CharMap, Records};

table! {
    /// All lists are empty in a lexer that cannot ask for a group.
    pub struct Groups<B> {
        /// By rule, up to the last that has groups.
        pub finders: Records<Finder, B>,
        /// The names of the groups, each with a blank behind it.
        pub names: B,
        pub steps: Records<Step, B>,
        /// The column in `edges` for each byte.
        pub byte_columns: B,
        /// The column for each character whose first byte has the column [`DECODE`].
        pub char_columns: CharMap<B>,
        /// The rows of all tagged DFAs.
        pub edges: Records<Edge, B>,
        /// By edge, a list of pairs (to, from) of registers, which a 0 ends.
        pub copies: Cells<B>,
        /// The lists that the other fields point into.
        pub lists: Cells<B>,
    }
}

record! {
    /// How one rule finds its tags.
    pub struct Finder {
        pub groups: u32,
        /// Where its names begin.
        pub names: u32,
        /// Its walk is `first_step..last_step`, which is empty if it has none.
        pub first_step: u32,
        pub last_step: u32,
        pub walks_ascii_only: bool,
        /// The registers of its tagged DFA, or 0 if it has none.
        pub registers: u32,
        /// The start row, or if the pattern has assertions a list of them, by context.
        pub starts: u32,
        pub has_assertions: bool,
        /// What follows the lexeme can decide its groups, so a partial input must hold that too.
        pub looks_ahead: bool,
    }
}

record! {
    /// A step of a walk, which moves one of two cursors from its end of the lexeme towards the other.
    pub struct Step {
        /// One of the constants of this type.
        pub kind: u8,
        pub from_back: bool,
        pub operand: u32,
        pub stops: Stops,
    }
}

impl Step {
    /// Sets the tag `operand` to the cursor.
    pub const MARK: u8 = 0;
    /// Passes `operand` bytes.
    pub const PASS: u8 = 1;
    /// Passes bytes up to one of `stops`, or to the other cursor.
    pub const SEEK: u8 = 2;
    /// Leaves out the next `operand` steps, unless one of `stops` lies next between the cursors.
    pub const TEST: u8 = 3;
    /// Leaves out the next `operand` steps.
    pub const JUMP: u8 = 4;
}

record! {
    /// A set of bytes, as up to [`MAX_RANGES`](Self::MAX_RANGES) ranges. A range may wrap around from 255 to 0.
    pub struct Stops {
        pub count: u8,
        /// A byte for each range, the lowest first: where it begins, and how many more bytes it has.
        pub firsts: u64,
        pub widths: u64,
    }
}

impl Stops {
    pub const MAX_RANGES: u8 = 8;

    #[inline(always)]
    pub const fn new(count: u8, firsts: u64, widths: u64) -> Self {
        Self { count, firsts, widths }
    }

    /// The ranges in one word, if there are at most two.
    pub fn packed(self) -> Option<u32> {
        (self.count <= 2).then_some(self.firsts as u32 | (self.widths as u32) << 16)
    }

    #[inline(always)]
    pub const fn unpacked(count: u8, word: u32) -> Self {
        Self::new(count, word as u16 as u64, (word >> 16) as u64)
    }

    /// The first byte and the width of each range.
    #[inline(always)]
    pub fn ranges(self) -> impl Iterator<Item = (u8, u8)> {
        (0..self.count).map(move |index| ((self.firsts >> (8 * index)) as u8, (self.widths >> (8 * index)) as u8))
    }

    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        self.ranges().any(|(first, width)| byte.wrapping_sub(first) <= width)
    }
}

record! {
    /// An edge of a tagged DFA.
    pub struct Edge {
        /// Where the target's row begins.
        pub row: u32,
        /// The registers that take the offset of the symbol.
        pub first_store: u8,
        pub second_store: u8,
        /// One of the constants of this type.
        pub kind: u16,
    }
}

impl Edge {
    /// It leads back to its own row, and stores nothing.
    pub const IDLE: u16 = 0;
    pub const PLAIN: u16 = 1;
    /// Before the stores, registers are copied as [`Groups::copies`] says.
    pub const COPIES: u16 = 2;
    /// It lies in the column [`DECODE`], and stands for the edge of the whole character.
    pub const DECODES: u16 = 3;
}

/// The column of the later bytes of a character, which changes nothing.
pub const STAY: u8 = 0;
/// The column of a first byte that does not tell the column of its character.
pub const DECODE: u8 = 1;
/// No byte has this column. Its `row` is the list that names the register of each tag when the lexeme ends in this state.
/// In a pattern with assertions it is a list of such lists, by context.
pub const FINISH: u8 = 2;
/// No byte has this column. Its `row` holds, [packed](Stops::packed), the bytes that can end the loop of this state, and its
/// `kind` is the number of their ranges: 1, 2, or 0 if there is no such search.
pub const RUN: u8 = 3;
pub const FIRST_CLASS: u8 = 4;

/// The register that holds the present offset, and takes the stores that an edge does not need.
pub const HERE: u8 = 0;
pub const MAX_REGISTERS: usize = 256;
