//! The tables of the exact tier.

use crate::{ByteSet, Cells, CharMap, Records};

/// The `\k<name>`s that one closer can hold.
pub const MAX_REFERENCES: usize = 4;

table! {
    /// The whole minimal DFA. State 0 is dead.
    pub struct Exact<B> {
        /// Some rule has an assertion, a lookahead, a look-behind or a closer. Most lexers need no code for those.
        pub has_conditions: bool,
        pub class_count: u32,
        /// Start states by entry, then by context. The first entries are those of the modes.
        pub starts: Cells<B>,
        /// Start states for each entry: one, or one for each context.
        pub starts_per_entry: u32,
        /// Where each state's cells begin in `edges`.
        pub rows: Cells<B>,
        /// A row of `class_count` cells lists targets by class. A shorter one lists (set, target) pairs.
        pub edges: Cells<B>,
        /// Bit sets of classes, each padded to whole bytes.
        pub class_sets: B,
        /// By state: 0, `2 * (rule + 1)` for a certain match, or `2 * candidate + 1`.
        pub accepts: Cells<B>,
        pub candidates: Records<Candidate, B>,
        pub closers: Records<Closer, B>,
        /// The parts of the closers of `until`: `2 * entry` for a pattern, `2 * group + 1` for a group of the opener.
        pub pieces: Cells<B>,
        /// The action of each rule.
        pub actions: Cells<B>,
        /// The order of the rules' priorities. Empty unless a rule has a closer.
        pub ranks: Cells<B>,
        /// 1 for word characters. Empty unless a rule has a Unicode word boundary.
        pub word_chars: CharMap<B>,
        /// Classes of the last token, and of the text before a token.
        pub last_count: u32,
        pub behind_count: u32,
        /// The entry for a token by mode, then class of the last token, then class of the text before it.
        pub token_entries: Cells<B>,
        /// The entry that reads all look-behinds from right to left, and the first of its rules.
        pub behind_entry: u32,
        pub behind_rule: u32,
        /// By class of the text before a token, a bit for each of those rules that matches. Empty if there are none.
        pub behind_classes: Records<u64, B>,
        /// The most bytes before a token that deciding it depends on. An input that has lost its start must keep as
        /// many, and then its offset 0 is never taken for the start.
        pub look_behind: u32,
        /// By mode, bytes that begin no token behind an error. Empty unless unmatched text is merged.
        pub never_first: Records<ByteSet, B>,
        pub memo: MemoSize,
    }
}

impl<B> Exact<B> {
    /// Words in the linear-time memo of a lexer.
    pub const fn memo_words(&self) -> usize {
        self.memo.words()
    }
}

record! {
    /// A rule that matches in a state if its conditions hold. An entry of 0 is no condition.
    pub struct Candidate {
        pub rule: u32,
        /// The contexts in which the rule's assertions hold.
        pub contexts: u64,
        pub followed_by: u32,
        pub not_followed_by: u32,
        /// For an opener, one more than its index in `closers`.
        pub closer: u32,
        /// A match puts openers of a lower rank out of the contest.
        pub commits: bool,
        /// This is no match: if the lookahead holds, the scan goes on from `cut_to`. Cuts are the last candidates.
        pub is_cut: bool,
        pub cut_to: u32,
        /// Another candidate follows for the same state.
        pub has_next: bool,
    }
}

record! {
    /// How the lexeme of a rule ends, and what happens if it does not.
    pub struct Closer {
        /// If the rule nests, the entry that matches its inner opener and its closer, and the rule of that closer.
        pub delimiters: u32,
        pub closing_rule: u32,
        /// Otherwise the range of its `pieces`.
        pub first_piece: u32,
        pub piece_count: u32,
        /// Bytes at which no delimiter begins.
        pub between: ByteSet,
        /// The inner opener and the closer, if neither needs an automaton. `until` has only the closer.
        pub opener_text: ShortText,
        pub closer_text: ShortText,
        /// The action if no closer comes.
        pub unclosed: u32,
        /// If the longest opener yields nothing, shorter ones are tried.
        pub tries_shorter: bool,
        /// Its share of the memo's `closer_words`, which is empty if no search is ever made twice.
        pub first_word: u32,
        pub word_count: u32,
    }
}

record! {
    /// Up to 8 bytes, the first lowest. A length of 0 stands for none.
    pub struct ShortText {
        pub bytes: u64,
        pub length: u8,
    }
}

impl ShortText {
    pub fn new(text: &[u8]) -> Option<Self> {
        let mut bytes = [0; 8];
        bytes.get_mut(..text.len())?.copy_from_slice(text);
        Some(Self { bytes: u64::from_le_bytes(bytes), length: text.len() as u8 })
    }

    /// Its length if `window` starts with it, and otherwise 0.
    #[inline(always)]
    pub fn length_in(self, window: [u8; 8]) -> usize {
        let same_bytes = (u64::from_le_bytes(window) ^ self.bytes).trailing_zeros() / 8;
        if same_bytes >= self.length.into() { self.length.into() } else { 0 }
    }
}

record! {
    /// The parts of the memo. The runtime's `exact::memo` says what they hold.
    pub struct MemoSize {
        /// States `1..=looping_states` can read on without bound, and have a bit in each set of states.
        pub looping_states: u32,
        /// Sets for the scan for a token, and for lookaheads and delimiters.
        pub token_slots: u32,
        pub probe_slots: u32,
        /// The pieces of a closer that need a set of their own.
        pub piece_count: u32,
        pub closer_words: u32,
    }
}

impl MemoSize {
    pub const HEADER_WORDS: usize = 2;
    /// For the delimiters of a nesting rule: four words, and three for each segment.
    pub const SEGMENT_WORDS: usize = 4 + 3 * 24;

    /// For the closer of `until`, and each choice of texts for its references that is remembered.
    pub const fn gap_words(references: usize) -> usize {
        3 + 2 * references
    }

    pub const fn set_words(&self) -> usize {
        (self.looping_states as usize).div_ceil(64)
    }

    /// A spare set, and for each slot two copies of an offset, two words of outcome and a set.
    pub const fn trail_words(&self, slots: u32) -> usize {
        if slots == 0 { 0 } else { self.set_words() + slots as usize * 2 * (3 + self.set_words()) }
    }

    pub const fn words(&self) -> usize {
        let trails = self.trail_words(self.token_slots) + self.trail_words(self.probe_slots);
        match trails + self.piece_count as usize * self.trail_words(1) + self.closer_words as usize {
            0 => 0,
            words => Self::HEADER_WORDS + words,
        }
    }
}
