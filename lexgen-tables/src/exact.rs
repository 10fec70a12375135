//! The tables of the exact tier.

use crate::{ByteSet, Cells, CharMap, Records};

table! {
    /// The whole minimal DFA. State 0 is dead.
    pub struct Exact<B> {
        pub class_count: u32,
        /// Start states by entry (modes, then lookaheads and delimiters), then by context.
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
        /// The action of each rule.
        pub actions: Cells<B>,
        /// The order of the rules' priorities. Empty unless a rule nests.
        pub ranks: Cells<B>,
        /// 1 for word characters. Empty unless a rule has a Unicode word boundary.
        pub word_chars: CharMap<B>,
        /// Classes of the last token, and of the text before a token.
        pub last_count: u32,
        pub behind_count: u32,
        /// The most bytes before a token that deciding it depends on. An input that has lost its start must keep as
        /// many, and then its offset 0 is never taken for the start.
        pub look_behind: u32,
        /// States `1..=risky_states` can read on without bound and without a match.
        pub risky_states: u32,
    }
}

impl<B> Exact<B> {
    /// Words in the linear-time memo of a lexer.
    pub const fn memo_words(&self) -> usize {
        match self.risky_states as usize {
            0 => 0,
            states => 3 * (1 + states.div_ceil(64)),
        }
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
        /// A lazy rule has one match at a place, so this one counts only if it has none further on.
        pub only_if_final: bool,
        /// The entry that matches the opener and the closer of a nesting rule.
        pub delimiters: u32,
        /// The rule that stands for the closer in that entry.
        pub closer: u32,
        /// Bytes that begin neither delimiter.
        pub between_delimiters: ByteSet,
        /// Another candidate follows for the same state.
        pub has_next: bool,
    }
}
