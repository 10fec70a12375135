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

impl Tables<'_> {
    /// `mode`, as a constant where there is only one.
    #[inline(always)]
    pub(crate) fn known_mode(&self, mode: usize) -> usize {
        if self.tuned.starts.len() == 2 { 0 } else { mode }
    }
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
    pub shortcut: Shortcut<'t>,
    /// By mode and first byte, four bytes: see `tuned::step`.
    pub first_steps: &'t [u8],
    /// The column of each byte.
    pub columns: &'t [u8; 256],
    /// The column of each class.
    pub class_columns: &'t [u8],
    /// By row and column, four bytes: see `tuned::step`. A row is named by its first cell.
    pub steps: &'t [u8],
    /// The row in which each mode starts, two bytes each.
    pub starts: &'t [u8],
    pub lanes: [Option<Lane<'t>>; 8],
    /// The eight vector operands of each run that is no lane.
    pub runs: &'t [u8],
    pub keywords: Keywords<'t>,
}

/// What finds simple tokens without the step table: see `tuned::shortcut`.
pub struct Shortcut<'t> {
    /// Bytes that are always skipped.
    pub blanks: ByteSet<'t>,
    /// By mode, 1 if the mode has those blanks. Empty if every mode has.
    pub modes_with_blanks: &'t [u8],
    /// Disjoint sets, the unused ones last. A run of one of them is one candidate.
    pub glued: [Option<ByteSet<'t>>; 2],
    /// Only where no set is glued.
    pub quoted: Option<Quoted<'t>>,
    /// By mode and first byte, four bytes: an action, and 16 bits of groups.
    pub first: &'t [u8],
    /// By byte, two bytes: the groups whose candidate is no token if this byte follows it.
    pub objections: &'t [u8],
}

impl Shortcut<'_> {
    #[inline(always)]
    pub(crate) fn applies_to(&self, mode: usize) -> bool {
        self.modes_with_blanks.get(mode) != Some(&0)
    }
}

/// A token of the first mode that is an opener, a run and a closer.
#[derive(Clone, Copy)]
pub struct Quoted<'t> {
    pub opener: u8,
    pub body: ByteSet<'t>,
    pub closer: u8,
    pub action: u32,
}

/// A looping row whose run compiles to a few compares with constants.
#[derive(Clone, Copy)]
pub struct Lane<'t> {
    pub row: u16,
    /// One or two steps lead here from a start.
    pub is_near: bool,
    pub set: ByteSet<'t>,
    /// The run passes a byte outside its set, unless this one follows it.
    pub pair: Option<u8>,
    /// The run passes this byte once if one of its set follows, and is then in this row.
    pub bridge: Option<(u8, u16)>,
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
    pub slot_bits: u32,
    /// By bucket, two bytes that move its keys to free slots. Empty if no two keys collide.
    pub displacements: &'t [u8],
    /// By slot, the first 16 bytes of a keyword.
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

/// A map from characters to small numbers: a trie on bits 12 up, 6 to 11, and 0 to 5. The first 16
/// pages are in order, so that most characters need no look at `top`.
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
        self.in_block(code_point as usize >> 6, code_point as usize & 63)
    }

    /// By the bits from 6 up and those below, which is how UTF-8 holds them.
    #[inline(always)]
    pub(crate) fn in_block(&self, block: usize, low: usize) -> u32 {
        if self.top.is_empty() {
            return self.uniform;
        }
        let block = match block {
            ..0x400 => block,
            _ => usize::from(u16::from_le_bytes(*record(self.top, block >> 6))) * 64 + (block & 63),
        };
        self.leaves.get(self.middle.get(block) as usize * 64 + low)
    }
}
