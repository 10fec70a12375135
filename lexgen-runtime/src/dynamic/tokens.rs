//! The iterator of a [`Lexicon`].

use core::fmt;
use std::vec::Vec;

use lexgen_tables::action::FIRST_RULE;

use super::{Lexicon, Then};
use crate::engine::{self, Input, Match, Tables, action};
use crate::position::LineCounter;
use crate::{Position, Span};

/// A match of a rule. See [`Tokens`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'l> {
    /// The number of the rule: rules count from 0 in the order in which they were added.
    pub rule: usize,
    /// The name of the rule.
    pub name: &'l str,
    /// Where the text lies.
    pub span: Span,
}

/// Text that no rule matches, or whose change of mode failed. See [`Tokens`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unexpected {
    /// The number of the rule whose change of mode failed. `None` if no rule matches.
    pub rule: Option<usize>,
    /// Where the text lies.
    pub span: Span,
}

impl fmt::Display for Unexpected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "unexpected text at bytes {:?}", self.span)
    }
}

impl core::error::Error for Unexpected {}

/// The tokens of one input. Lexing goes on behind an error.
///
/// ```
/// # use lexgen::dynamic::{Grammar, Lexicon, Rule};
/// let lexicon = Lexicon::new(&Grammar::new().rule(Rule::regex("[0-9]+\n").named("line"))).unwrap();
/// let mut tokens = lexicon.tokens("12\n?");
/// let token = tokens.next().unwrap().unwrap();
/// assert_eq!((token.rule, token.name, token.span), (0, "line", 0..3));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span, 3..4);
/// assert_eq!(tokens.position().to_string(), "2:1");
/// ```
pub struct Tokens<'l, 's> {
    lexicon: &'l Lexicon,
    tables: Tables<'l>,
    input: Input<'s>,
    span: Span,
    lines: LineCounter,
    mode: usize,
    suspended: Vec<usize>,
    /// The memo, and then twice as much scratch space.
    memo: Vec<u64>,
    tuned: bool,
}

impl<'l, 's> Tokens<'l, 's> {
    pub(super) fn new(lexicon: &'l Lexicon, bytes: &'s [u8]) -> Self {
        Self {
            lexicon,
            tables: Tables::of(&lexicon.tables),
            input: Input { bytes, partial: false },
            span: 0..0,
            lines: LineCounter::START,
            mode: 0,
            suspended: Vec::new(),
            memo: std::vec![0; 3 * Tables::of(&lexicon.tables).exact.memo_words()],
            tuned: true,
        }
    }

    /// Where the last token or error starts.
    pub fn position(&mut self) -> Position {
        self.lines.seek(self.input.bytes, self.span.start)
    }

    /// The name of the mode in which the next token will be lexed, if the grammar has modes.
    pub fn mode(&self) -> Option<&'l str> {
        self.lexicon.modes.get(self.mode).map(|name| name.as_str())
    }

    /// For tests: uses the plain table loop alone.
    #[doc(hidden)]
    pub fn __without_accelerators(self) -> Self {
        Self { tuned: false, ..self }
    }

    /// For tests: takes the input for only the beginning of one.
    #[doc(hidden)]
    pub fn __partial(self) -> Self {
        Self { input: Input { partial: true, ..self.input }, ..self }
    }

    fn next_match(&mut self) -> Match {
        let words = self.memo.len() / 3;
        let (memo, scratch) = self.memo.split_at_mut(words);
        engine::exact::next_match(&self.tables, self.input, self.mode, self.span.end, memo, scratch)
    }

    fn change_mode(&mut self, change: Then<usize>) -> Option<()> {
        self.mode = match change {
            Then::Push(mode) if self.suspended.len() < self.lexicon.mode_depth => {
                self.suspended.push(self.mode);
                mode
            }
            Then::Pop => self.suspended.pop()?,
            Then::Switch(mode) => mode,
            _ => return None,
        };
        Some(())
    }
}

impl<'l> Iterator for Tokens<'l, '_> {
    type Item = Result<Token<'l>, Unexpected>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Match { action, start, end } = self.next_match();
            self.span = start..end;
            let number = match action {
                action::SKIP => continue,
                action::END => return None,
                action::UNMATCHED => return Some(Err(Unexpected { rule: None, span: start..end })),
                _ => (action - FIRST_RULE) as usize,
            };
            let (rule, change) = &self.lexicon.rules[number];
            if change.is_some_and(|change| self.change_mode(change).is_none()) {
                return Some(Err(Unexpected { rule: Some(number), span: start..end }));
            }
            if !rule.is_skip() {
                return Some(Ok(Token { rule: number, name: rule.name(), span: start..end }));
            }
        }
    }
}

impl fmt::Debug for Tokens<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Tokens").field("span", &self.span).field("mode", &self.mode()).finish_non_exhaustive()
    }
}
