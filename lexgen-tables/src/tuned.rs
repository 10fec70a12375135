//! The tables of the tuned tier: a shortcut for the simplest tokens, a step table for the others, and a hash of keywords.

use crate::action::Action;
pub use crate::keywords::{CASE_BITS, KEY_LENGTH, KEY_PADDING, KeyHash, Keywords, LONG_KEY};
use crate::{ByteSet, Cells, Records};

/// The most bytes that a walk reads behind a match before it hands that match to the exact tier.
pub const MAX_OVERSHOOT: usize = 32;
/// The most bytes that it reads for a lookahead.
pub const MAX_LOOKAHEAD: usize = 64;
/// The highest action that these tables can hold.
pub const MAX_ACTION: Action = u16::MAX as Action;

table! {
    pub struct Tuned<B> {
        pub starts: Starts<B>,
        pub shortcut: Shortcut<B>,
        pub steps: Steps<B>,
        pub keywords: Keywords<B>,
    }
}

table! {
    /// Which *start* a token has: a number that stands for all that is known before its first byte.
    pub struct Starts<B> {
        /// A *situation* is the mode times this, plus the class of the last token.
        pub last_count: u32,
        /// A *case* is the situation times this, plus the past.
        pub past_count: u32,
        pub case_count: u32,
        /// The past behind each byte, and last the one at offset 0. Empty if there is only one.
        pub pasts: B,
        /// By case, its start. Empty if each case is a start of its own.
        pub by_case: B,
        /// By situation, whether the window's blanks are skipped there. Empty if they always are.
        pub skips_blanks: B,
        /// By start, its row.
        pub rows: Records<u16, B>,
    }
}

/// The sets of bytes that a window marks. They are derived from the rules, and named after what they tend to be.
pub mod set {
    /// These are skipped.
    pub const BLANK: usize = 0;
    /// A run is a byte of the one, and then any of the other.
    pub const WORD_START: usize = 1;
    pub const WORD: usize = 2;
    pub const NUMBER_START: usize = 3;
    pub const NUMBER: usize = 4;
    /// If the first of these is empty, it counts as the second.
    pub const SPACE_START: usize = 5;
    pub const SPACE: usize = 6;
    /// What a simple string holds between its quotes.
    pub const QUOTED: usize = 7;
    /// The sets from here on only join pieces, and a window may do without them.
    pub const NEEDED: usize = 8;
    /// A byte of the one is joined to a byte of the other behind it.
    pub const OPERATOR_START: usize = 8;
    pub const OPERATOR: usize = 9;
    /// These are joined to the [linked](super::Links) run: one before it, and one between two of it.
    pub const SIGN: usize = 10;
    pub const POINT: usize = 11;
    pub const COUNT: usize = 12;
}

table! {
    pub struct Shortcut<B> {
        /// The ASCII bytes of each [`set`], as a [`ByteSet`] lists them. Only [`set::QUOTED`] can have others.
        pub sets: B,
        /// By byte, a bit for each needed set that has it.
        pub set_bits: B,
        /// A bit for each set that is not empty.
        pub used_sets: u16,
        pub links: Links,
        /// A blank begins a run of [`set::SPACE`], all of which is skipped.
        pub blanks_run_on: bool,
        /// So does any byte of that set before another.
        pub skips_pairs: bool,
        /// Simple strings hold any byte that is not ASCII.
        pub quotes_non_ascii: bool,
        /// An [`Entry`] by start and first byte.
        pub entries: B,
        /// By the byte after a piece, 16 bits: the groups that it objects to.
        pub objections: B,
        /// The groups that the first byte of the next piece objects to as well, and the lack of one.
        pub distant_groups: u16,
    }
}

impl<B> Shortcut<B> {
    #[inline(always)]
    pub const fn uses(&self, set: usize) -> bool {
        self.used_sets >> set & 1 != 0
    }
}

record! {
    /// The run that signs and points are joined to.
    pub struct Links {
        /// The [`set`] of the bytes that must stand behind either, and begin the piece before a point.
        pub edge: u8,
        /// The set over which the run goes on.
        pub rest: u8,
        /// A piece can have more than one point.
        pub repeats: bool,
    }
}

/// What a piece with some first byte is: its action in the upper half, and its group and flags in the lower.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry(pub u32);

impl Entry {
    /// The group of the pieces that are never tokens. Every byte objects to it.
    pub const NEVER: u16 = 1;
    /// The groups have the bits below the flags.
    pub const GROUPS: usize = 13;
    /// The entry is for a piece that has more than this byte, a sign. Every byte objects to the flag.
    pub const SIGNED: u16 = 1 << 13;
    /// The entry is for the simple string that this byte opens. Every byte objects to the flag.
    pub const QUOTE: u16 = 1 << 14;
    /// The piece may be a keyword.
    pub const WORD: u16 = 1 << 15;

    pub const fn new(action: u16, bits: u16) -> Self {
        Self((action as u32) << 16 | bits as u32)
    }

    #[inline(always)]
    pub const fn action(self) -> Action {
        self.0 >> 16
    }

    #[inline(always)]
    pub const fn has_any(self, bits: u16) -> bool {
        self.0 as u16 & bits != 0
    }
}

table! {
    pub struct Steps<B> {
        /// [`Cell`]s, by row and then by column. A row is named by the index of its first cell.
        pub cells: B,
        /// The column of each byte.
        pub columns: B,
        /// The column of each class of non-ASCII characters.
        pub class_columns: Cells<B>,
        pub end_column: u16,
        /// If some cell [decodes](op::DECODE), a column of masks in place of cells. Bit `n` is set if the row stays where
        /// it is on each non-ASCII class whose number is `n` modulo 32.
        pub staying_column: u16,
        pub bodies: Records<ByteSet, B>,
        /// The same for a build without optimisation: for each eight bodies, by byte, a bit for each that holds it.
        pub body_bits: B,
        /// By body, two bytes, the first lowest. Empty if no body has a pair.
        pub pairs: Records<u16, B>,
        pub escapes: Records<Escapes, B>,
        /// The cells to fall back to.
        pub endings: Records<u32, B>,
        pub choices: Records<Choice, B>,
        /// Some cell has a [retreat](Cell::retreat).
        pub has_retreats: bool,
        /// Unmatched text goes on to the next match.
        pub merges_unmatched: bool,
    }
}

pub const MAX_ESCAPE_DIGITS: usize = 6;

record! {
    /// The ways from a loop back into it: one of `openers`, and then one of `short`, or one of `letters` and some
    /// `digits`. These sets have only ASCII bytes, as a [`ByteSet`] lists them.
    pub struct Escapes {
        pub body: ByteSet,
        pub openers: u128,
        pub short: u128,
        pub letters: u128,
        pub digits: u128,
        pub digit_count: u8,
    }
}

/// What a cell does.
pub mod op {
    /// The token ends before the symbol. The operand is its action.
    pub const END_BEFORE: u8 = 0;
    /// The token ends with the symbol.
    pub const END_WITH: u8 = 1;
    /// The token may be a keyword. The detail is one of the first two operations.
    pub const END_WORD: u8 = 2;
    /// The byte begins a non-ASCII character: step on its class.
    pub const DECODE: u8 = 3;
    /// The token is the one last noted, or else unmatched text. A detail other than 0 says without any note where it
    /// ends: see [`Cell::retreat`](super::Cell::retreat).
    pub const FALL_BACK: u8 = 4;
    /// Make the choice that the operand names.
    pub const CHOOSE: u8 = 5;
    /// Search for the end of this row's body and of the escapes that the detail names, or else [`GO`].
    pub const ESCAPE: u8 = 6;
    /// [`GO`], and search for the end of the body that the detail names.
    pub const SEARCH: u8 = 7;
    /// The same, or search for the body's pair, which passes more.
    pub const SEARCH_PAIR: u8 = 8;
    /// Go. Outside the window, search instead.
    pub const GO_OR_SEARCH: u8 = 9;
    /// Take the symbol, and enter the row that the operand names. A detail other than 0 is one more than the number of
    /// an ending: that and this place are noted.
    pub const GO: u8 = 10;
    /// The same, with a byte that begins no run. From here on, a step on the first byte of a piece takes all of it.
    pub const GO_ALONE: u8 = 11;
    /// Go, and if the symbol begins a piece of the window, pass that. Outside the window, search instead.
    pub const PASS_WHOLE: u8 = 12;
    /// The same from anywhere in a piece.
    pub const PASS: u8 = 13;
}

/// One step. From the lowest byte: an [`op`], a detail, and two bytes of operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell(pub u32);

impl Cell {
    pub const fn new(op: u8, detail: u8, operand: u16) -> Self {
        Self(op as u32 | (detail as u32) << 8 | (operand as u32) << 16)
    }

    /// One with a [retreat](Self::retreat) of 1 to [`MAX_OVERSHOOT`] bytes.
    pub const fn retreating(bytes: u8, is_word: bool, action: u16) -> Self {
        Self::new(op::FALL_BACK, 2 * bytes + is_word as u8, action)
    }

    #[inline(always)]
    pub const fn op(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub const fn detail(self) -> usize {
        (self.0 >> 8) as u8 as usize
    }

    #[inline(always)]
    pub const fn action(self) -> Action {
        self.0 >> 16
    }

    #[inline(always)]
    pub const fn operand(self) -> usize {
        (self.0 >> 16) as usize
    }

    /// How many bytes before the symbol the token ends, if the cell falls back and knows that. The operand is then its
    /// action.
    #[inline(always)]
    pub const fn retreat(self) -> Option<usize> {
        if self.op() == op::FALL_BACK && self.detail() != 0 { Some(self.detail() / 2) } else { None }
    }

    /// Whether the token that it retreats to may be a keyword.
    #[inline(always)]
    pub const fn retreats_to_word(self) -> bool {
        self.detail() % 2 == 1
    }

    #[inline(always)]
    pub const fn enters(self, row: usize) -> bool {
        self.leads_on() && self.operand() == row
    }

    /// Whether its operand is a row.
    #[inline(always)]
    pub const fn leads_on(self) -> bool {
        self.op() >= op::ESCAPE
    }

    /// Whether it enters a row and passes nothing there.
    #[inline(always)]
    pub const fn only_goes(self) -> bool {
        matches!(self.op(), op::GO | op::GO_ALONE)
    }
}

/// The action with which the rows of a lookahead end when it is found. Otherwise it is `UNMATCHED`.
pub const FOUND: Action = crate::action::FIRST_RULE;

record! {
    /// Two cells, of which a lookahead picks one.
    pub struct Choice {
        /// The row of the lookahead behind the symbol.
        pub lookahead: u16,
        pub found: u32,
        pub missing: u32,
    }
}
