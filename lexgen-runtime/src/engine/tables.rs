//! The packed tables, as `lexgen_core::pack` writes them.
//!
//! Generated code builds these values in safe Rust, so nothing here is trusted: every look-up is
//! checked, and a wrong table can give wrong tokens but no undefined behaviour.
#![allow(missing_docs, reason = "public only to generated code")]

/// Everything the matcher knows about a grammar.
pub struct Tables<'t> {
    /// Symbols are characters, and the input is valid UTF-8. Otherwise they are bytes.
    pub utf8: bool,
    /// A byte-order mark at offset 0 that no rule matches is skipped.
    pub skips_bom: bool,
    /// The class of each byte that is a symbol by itself.
    pub byte_classes: &'t [u8; 256],
    /// The class of each non-ASCII character.
    pub char_classes: CharMap<'t>,
    pub exact: Exact<'t>,
    pub tuned: Tuned<'t>,
}

/// The whole minimal DFA. State 0 is dead.
pub struct Exact<'t> {
    pub class_count: usize,
    /// Start states by entry (modes, then lookaheads and delimiters), then by context.
    pub starts: Cells<'t>,
    /// Start states for each entry: one, or one for each context.
    pub starts_per_entry: usize,
    /// Where each state's cells begin in `edges`.
    pub rows: Cells<'t>,
    /// A row of `class_count` cells lists targets by class. A shorter one lists (set, target) pairs.
    pub edges: Cells<'t>,
    /// Bit sets of classes, each padded to whole bytes.
    pub class_sets: &'t [u8],
    /// By state: 0, `2 * (rule + 1)` for a certain match, or `2 * candidate + 1`.
    pub accepts: Cells<'t>,
    pub candidates: &'t [Candidate],
    /// The action of each rule.
    pub actions: Cells<'t>,
    /// The order of the rules' priorities. Empty unless a rule nests.
    pub ranks: Cells<'t>,
    /// 1 for word characters. Empty unless a rule has a Unicode word boundary.
    pub word_chars: CharMap<'t>,
    /// States `1..=risky_states` can read on without bound and without a match.
    pub risky_states: u32,
}

/// A rule that matches in a state if its conditions hold. An entry of 0 is no condition.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub rule: u32,
    /// The contexts in which the rule's assertions hold.
    pub contexts: u64,
    pub followed_by: u32,
    pub not_followed_by: u32,
    /// A lazy rule has one match at a place, so this one counts only if it has none further on.
    pub only_if_final: bool,
    /// The entry that matches the opener and the closer of a nesting rule.
    pub delimiters: u32,
    /// The rule that stands for the closer in that entry.
    pub closer: u32,
    /// The run over bytes that begin neither delimiter.
    pub between_delimiters: u32,
    /// Another candidate follows for the same state.
    pub has_next: bool,
}

/// The DFA without its lifted keywords, laid out for speed.
pub struct Tuned<'t> {
    /// By mode and first byte, four bytes: see `tuned::entry`.
    pub first: &'t [u8],
    /// Bytes whose runs are always skipped.
    pub blanks: ByteSet<'t>,
    pub lanes: [Lane<'t>; LANES],
    /// By byte, the groups of first bytes whose token may go on with it after a lane's run.
    pub continuations: &'t [u8; 256],
    /// The column of each byte.
    pub columns: &'t [u8; 256],
    /// The column of each class.
    pub class_columns: &'t [u8],
    /// Columns in a row of `steps`.
    pub stride: usize,
    /// By state and column, two bytes: see `tuned::entry`.
    pub steps: &'t [u8],
    /// The state in which each mode starts, two bytes each.
    pub starts: &'t [u8],
    /// By looping state, the eight vector operands of its run.
    pub runs: &'t [u8],
    pub keywords: Keywords<'t>,
}

pub const LANES: usize = 5;

/// A token that is a first byte and then a run of one set, which compiles to a few compares.
#[derive(Clone, Copy)]
pub struct Lane<'t> {
    /// Empty if the lane is unused.
    pub set: ByteSet<'t>,
    /// The action at the end of the run, or `ESCALATE` if the token cannot end there.
    pub action: u32,
    /// The lexeme may be a lifted keyword.
    pub hosts_keywords: bool,
    /// A byte that completes the token after the run, and the action that follows.
    pub closer: Option<(u8, u32)>,
}

#[derive(Clone, Copy)]
pub struct ByteSet<'t> {
    /// Inclusive ranges.
    pub ranges: &'t [(u8, u8)],
    /// Inclusive ranges that are tested with bit 5 set, so that one covers both cases of letters.
    pub folded_ranges: &'t [(u8, u8)],
    /// The set is everything outside the ranges.
    pub negated: bool,
}

impl ByteSet<'_> {
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.ranges.is_empty() && self.folded_ranges.is_empty() && !self.negated
    }
}

/// A perfect hash of the lifted keywords.
pub struct Keywords<'t> {
    pub multipliers: [u64; 2],
    /// Some keyword ignores case: keys are hashed folded, and each is followed by its fold mask.
    pub folds: bool,
    pub bucket_bits: u32,
    pub slot_bits: u32,
    /// By bucket, two bytes that move its keys to free slots.
    pub displacements: &'t [u8],
    /// By slot, the first 15 bytes of a keyword and its length.
    pub keys: &'t [u8],
    /// By mode and slot, two bytes.
    pub actions: &'t [u8],
}

/// Little-endian integers of 1, 2 or 4 bytes.
#[derive(Clone, Copy)]
pub struct Cells<'t> {
    pub bytes: &'t [u8],
    pub width: u8,
}

impl Cells<'_> {
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> u32 {
        match self.width {
            1 => self.bytes.get(index).map_or(0, |&cell| cell.into()),
            2 => u16::from_le_bytes(*record(self.bytes, index)).into(),
            _ => u32::from_le_bytes(*record(self.bytes, index)),
        }
    }
}

/// Record `index` of a table of `N`-byte records, or zeros if there is none.
#[inline(always)]
pub(crate) fn record<const N: usize>(table: &[u8], index: usize) -> &[u8; N] {
    table.as_chunks().0.get(index).unwrap_or(const { &[0; N] })
}

/// A map from characters to small numbers: a trie on bits 12 up, 6 to 11, and 0 to 5.
#[derive(Clone, Copy)]
pub struct CharMap<'t> {
    /// Empty if every character maps to `uniform`.
    pub top: &'t [u8],
    pub middle: Cells<'t>,
    pub leaves: Cells<'t>,
    pub uniform: u32,
}

impl CharMap<'_> {
    #[inline(always)]
    pub(crate) fn get(&self, code_point: u32) -> u32 {
        if self.top.is_empty() {
            return self.uniform;
        }
        let code_point = code_point as usize;
        let page = usize::from(u16::from_le_bytes(*record(self.top, code_point >> 12)));
        let leaf = self.middle.get(page * 64 + (code_point >> 6 & 63)) as usize;
        self.leaves.get(leaf * 64 + (code_point & 63))
    }
}
