//! Named groups, for callbacks.

use crate::__private::{Finder, Matched, Text};
use crate::{Lexer, Lexgen, Source};

/// What a lexer keeps for the sake of groups.
#[derive(Clone, Copy)]
pub(crate) struct Captured {
    /// The offset of the source in the whole input, of which a stream has dropped the start. A `Span` field counts it.
    pub origin: usize,
    /// While a callback runs: how to find the groups of its rule, and the text that its pattern matched.
    pub finder: Option<Finder>,
    pub start: usize,
    pub end: usize,
}

impl Captured {
    pub const NONE: Self = Self { origin: 0, finder: None, start: 0, end: 0 };
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// In a callback, the text of the group `(?<name>..)` of its rule. `None` if the group took no part in the match,
    /// if the rule has no such group, and outside a callback.
    ///
    /// Each call finds the group anew, in the text as it was matched: `bump` and `truncate` do not change it.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// #[derive(Lexgen, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("(?<radix>[0-9]+)#(?<digits>[0-9a-z]+)", |lex| {
    ///         let radix = lex.capture("radix")?.parse().ok().filter(|radix| (2..=36).contains(radix))?;
    ///         u64::from_str_radix(lex.capture("digits")?, radix).ok()
    ///     })]
    ///     Number(u64),
    /// }
    ///
    /// assert_eq!(Token::lexer("16#ff").next(), Some(Ok(Token::Number(255))));
    /// ```
    #[inline(always)]
    pub fn capture(&self, name: &str) -> Option<<Token::Source as Source>::Slice<'source>> {
        let Captured { finder, start, end, .. } = self.state.captured;
        // The callback may have lexed on.
        let finder = finder.filter(|_| start == self.state.start)?;
        self.source.slice(finder(name, Matched::new(Token::__TABLES, Text::bytes_of(self.source), 0, start..end))?)
    }
}
