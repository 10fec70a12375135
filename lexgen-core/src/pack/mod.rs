//! From the automata to the bytes that the runtime reads.
//!
//! The types here own what the runtime's `engine::tables` borrows, field for field, and the format
//! is described there. It is private to one version.

mod cells;
mod char_map;
mod exact;
mod layout;
mod risky;
mod tuned;

use crate::accel::lanes::MAX_LANES;
use crate::accel::shortcut::MAX_SETS;
pub use crate::accel::{Action, FIRST_RULE, SKIP};
use crate::automata::symbols::Unit;
use crate::compile::Compiled;
use crate::grammar::{Dialect, Then};
pub use cells::Cells;
pub use char_map::CharMap;

#[derive(Clone, Debug)]
pub struct Tables {
    pub utf8: bool,
    pub skips_bom: bool,
    pub byte_classes: [u8; 256],
    pub char_classes: CharMap,
    pub exact: Exact,
    pub tuned: Tuned,
}

#[derive(Clone, Debug)]
pub struct Exact {
    pub class_count: usize,
    pub starts: Cells,
    pub starts_per_entry: usize,
    pub rows: Cells,
    pub edges: Cells,
    pub class_sets: Vec<u8>,
    pub accepts: Cells,
    pub candidates: Vec<Candidate>,
    pub actions: Cells,
    pub ranks: Cells,
    pub word_chars: CharMap,
    pub risky_states: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub rule: u32,
    pub contexts: u64,
    pub followed_by: u32,
    pub not_followed_by: u32,
    pub only_if_final: bool,
    pub delimiters: u32,
    pub closer: u32,
    pub between_delimiters: u32,
    pub has_next: bool,
}

#[derive(Clone, Debug)]
pub struct Tuned {
    pub shortcut: Shortcut,
    pub first_steps: Vec<u8>,
    pub columns: [u8; 256],
    pub class_columns: Vec<u8>,
    pub steps: Vec<u8>,
    pub starts: Vec<u8>,
    pub lanes: [Option<Lane>; MAX_LANES],
    pub runs: Vec<u8>,
    pub keywords: Keywords,
}

#[derive(Clone, Debug)]
pub struct Shortcut {
    pub blanks: ByteRanges,
    pub modes_with_blanks: Vec<u8>,
    pub glued: [Option<ByteRanges>; MAX_SETS],
    pub quoted: Option<Quoted>,
    pub first: Vec<u8>,
    pub objections: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct Quoted {
    pub opener: u8,
    pub body: ByteRanges,
    pub closer: u8,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub struct Lane {
    pub row: u16,
    pub is_near: bool,
    pub set: ByteRanges,
    pub pair: Option<u8>,
    pub bridge: Option<(u8, u16)>,
    pub closer: Option<(u8, Action)>,
}

#[derive(Clone, Debug, Default)]
pub struct ByteRanges {
    pub ranges: Vec<(u8, u8)>,
    pub folded_ranges: Vec<(u8, u8)>,
    pub negated: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Keywords {
    pub multipliers: [u64; 2],
    pub folds: bool,
    pub slot_bits: u32,
    pub displacements: Vec<u8>,
    pub keys: Vec<u8>,
    pub actions: Vec<u8>,
}

impl Compiled {
    /// The tables, with `actions` by rule.
    #[doc(hidden)]
    pub fn pack(&self, actions: &[Action]) -> Tables {
        let alphabet = &self.minimal.alphabet;
        let utf8 = alphabet.unit == Unit::Char;
        let mut tuned = tuned::pack(self, actions);
        let class_of_byte = |byte| if utf8 && byte >= 0x80 { 0 } else { alphabet.class_of(byte as u32) as u8 };
        Tables {
            utf8,
            skips_bom: self.grammar.dialect == Dialect::Lexgen,
            byte_classes: std::array::from_fn(class_of_byte),
            char_classes: if utf8 { CharMap::new(&alphabet.stretches) } else { CharMap::default() },
            exact: exact::pack(self, actions, &mut tuned.runs),
            tuned,
        }
    }

    /// The change of mode after a match of the rule numbered `rule`.
    #[doc(hidden)]
    pub fn mode_change(&self, rule: usize) -> Option<Then<usize>> {
        self.lowered.rules[rule].then
    }

    #[doc(hidden)]
    pub fn mode_depth(&self) -> usize {
        self.grammar.limits.mode_depth
    }
}

impl Tables {
    /// Words in the linear-time memo of a lexer.
    pub fn memo_words(&self) -> usize {
        match self.exact.risky_states as usize {
            0 => 0,
            states => 1 + states.div_ceil(64),
        }
    }

    /// The size of all tables together.
    pub fn bytes(&self) -> usize {
        let Self { exact, tuned, .. } = self;
        let cells = [&exact.starts, &exact.rows, &exact.edges, &exact.accepts, &exact.actions, &exact.ranks];
        let Keywords { displacements, keys, actions, .. } = &tuned.keywords;
        let plain =
            [&exact.class_sets, &tuned.first_steps, &tuned.class_columns, &tuned.steps, &tuned.starts, &tuned.runs];
        let by_byte = [self.byte_classes, tuned.columns];
        cells.iter().map(|cells| cells.bytes.len()).sum::<usize>()
            + plain
                .iter()
                .chain(&[displacements, keys, actions, &tuned.shortcut.first, &tuned.shortcut.objections])
                .map(|bytes| bytes.len())
                .sum::<usize>()
            + size_of_val(&by_byte)
            + size_of_val(&exact.candidates[..])
            + self.char_classes.bytes()
            + exact.word_chars.bytes()
    }
}
