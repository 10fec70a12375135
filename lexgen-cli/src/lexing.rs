//! Running a lexer, and keeping track of what its conditions depend on.

use std::str::Utf8Error;

use lexgen::dynamic::{Cause, Compiled, Lexicon, Tokens};
use lexgen::{Position, Span};
use lexgen_core::{Probe, Prober};

pub struct Lexing<'a> {
    /// Of a lexicon that yields skips too.
    pub tokens: Tokens<'a, 'a>,
    pub text: &'a [u8],
    compiled: &'a Compiled,
    last: Option<usize>,
    /// Where the first item starts, which is behind a skipped byte-order mark.
    origin: Option<usize>,
}

/// A token, a skip or an error.
pub struct Item {
    pub rule: Option<usize>,
    pub span: Span,
    pub position: Position,
    pub error: Option<Cause>,
    /// The mode in which it was lexed, and the rule of the last token before it.
    pub mode: usize,
    last: Option<usize>,
}

impl<'a> Lexing<'a> {
    pub fn new(compiled: &'a Compiled, lexicon: &'a Lexicon, text: &'a [u8]) -> Result<Self, Utf8Error> {
        Ok(Self { tokens: lexicon.tokens_of_bytes(text)?, text, compiled, last: None, origin: None })
    }

    pub fn probe<'p>(&self, prober: &'p Prober, item: &Item) -> Probe<'p> {
        let origin = self.origin.unwrap_or(0);
        prober.at(&self.text[origin..], item.span.start - origin, item.last)
    }

    /// ` in mode Name`, if there are modes.
    pub fn in_mode(&self, mode: usize) -> String {
        self.compiled.modes().get(mode).map(|name| format!(" in mode {name}")).unwrap_or_default()
    }

    pub fn mode(&self) -> usize {
        self.compiled.modes().iter().position(|name| Some(name.as_str()) == self.tokens.mode()).unwrap_or(0)
    }

    /// What went wrong, for an error that a rule has matched.
    pub fn fault(&self, rule: usize, cause: &Cause) -> String {
        let rule = self.compiled.rules()[rule].written().describe();
        match cause {
            Cause::Error(error) => format!("{rule} makes it `{error}`"),
            Cause::Unclosed(error) => format!("{rule} is never closed, which is `{error}`"),
            Cause::EmptyStack => format!("{rule} pops a mode, but the mode stack is empty"),
            Cause::FullStack => format!("{rule} pushes a mode, but the mode stack is full"),
            _ => format!("{rule} gives no token"),
        }
    }
}

impl Iterator for Lexing<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let (mode, last) = (self.mode(), self.last);
        let (rule, span, error) = match self.tokens.next()? {
            Ok(token) => (Some(token.rule), token.span, None),
            Err(error) => (error.rule, error.span, Some(error.cause)),
        };
        self.last = match rule.filter(|_| error.is_none()) {
            Some(rule) if self.compiled.rules()[rule].written().is_passed_over() => last,
            token => token,
        };
        self.origin.get_or_insert(span.start);
        Some(Item { rule, span, position: self.tokens.position(), error, mode, last })
    }
}
