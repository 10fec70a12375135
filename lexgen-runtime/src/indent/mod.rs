//! Indent and dedent tokens for languages with the off-side rule.

mod error;
mod levels;

use crate::{Lexer, Lexgen};
pub use error::{IndentError, IndentProblem};
use levels::{Change, Levels, Width};

/// A token type whose blocks are marked by indentation. See [`Lexer::indented`] for an example.
pub trait Offside: Sized {
    /// Ends a last line that has no line break.
    const NEWLINE: Self;
    /// Opens a block.
    const INDENT: Self;
    /// Closes a block.
    const DEDENT: Self;

    /// What the token means for lines and blocks.
    fn layout(&self) -> Layout;
}

/// What a token means for lines and blocks. See [`Lexer::indented`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// A line break. It is dropped after a line without code, and inside brackets.
    Newline,
    /// An opening bracket. Until it is closed, lines and indentation do not count.
    Open,
    /// A closing bracket.
    Close,
    /// A comment or a blank. It is passed on, and does not make its line count.
    Trivia,
    /// Anything else.
    Code,
}

type Item<Token, Error> = Result<(usize, Token, usize), IndentError<Error>>;

/// The iterator of [`Lexer::indented`].
pub struct Indented<'source, Token: Lexgen<'source>> {
    /// The lexer may be one token ahead of this iterator.
    pub lexer: Lexer<'source, Token>,
    levels: Levels,
    open_brackets: usize,
    line_has_code: bool,
    /// The indentation that the blocks must reach before `held` is given.
    target: Option<Width>,
    held: Option<Option<Item<Token, Token::Error>>>,
}

impl<'source, Token: Lexgen<'source> + Offside> Lexer<'source, Token> {
    /// Gives `(start, token, end)` as [`located`](Self::located) does, with an indent before each line
    /// that opens a block and a dedent for each block that a line, or the end of input, closes. Both have
    /// empty spans.
    ///
    /// ```
    /// use lexgen::{Layout, Lexgen, Offside};
    ///
    /// #[derive(Lexgen, Debug, PartialEq)]
    /// #[lexgen(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    ///     #[token("\n")]
    ///     Newline,
    ///     Indent,
    ///     Dedent,
    /// }
    /// use Token::*;
    ///
    /// impl Offside for Token {
    ///     const NEWLINE: Self = Newline;
    ///     const INDENT: Self = Indent;
    ///     const DEDENT: Self = Dedent;
    ///
    ///     fn layout(&self) -> Layout {
    ///         if *self == Newline { Layout::Newline } else { Layout::Code }
    ///     }
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("a\n\n  b").indented().map(|item| item.unwrap().1).collect();
    /// assert_eq!(tokens, [Word, Newline, Indent, Word, Newline, Dedent]);
    /// ```
    pub fn indented(self) -> Indented<'source, Token> {
        Indented {
            lexer: self,
            levels: Levels::new(),
            open_brackets: 0,
            line_has_code: false,
            target: None,
            held: None,
        }
    }
}

impl<'source, Token: Lexgen<'source> + Offside> Indented<'source, Token> {
    /// The next indent, dedent or error on the way to the target.
    fn change_level(&mut self) -> Option<Item<Token, Token::Error>> {
        let (width, offset) = (self.target.take()?, self.lexer.span().start);
        match self.levels.approach(width) {
            Ok(Change::Settled) => None,
            Ok(Change::Indent) => Some(Ok((offset, Token::INDENT, offset))),
            Ok(Change::Dedent) => {
                self.target = Some(width);
                Some(Ok((offset, Token::DEDENT, offset)))
            }
            Err(problem) => Some(Err(IndentError::Indentation { problem, offset, position: self.lexer.position() })),
        }
    }
}

impl<'source, Token: Lexgen<'source> + Offside> Iterator for Indented<'source, Token> {
    type Item = Item<Token, Token::Error>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(change) = self.change_level() {
                return Some(change);
            }
            if let Some(held) = self.held.take() {
                return held;
            }
            let item = self.lexer.next_located().map(|item| item.map_err(IndentError::Lex));
            let (bytes, start) = (self.lexer.input().bytes, self.lexer.span().start);
            // An `eof` token stands here too.
            if item.is_none() || start == bytes.len() {
                (self.target, self.held) = (Some(Width::default()), Some(item));
                if core::mem::take(&mut self.line_has_code) {
                    return Some(Ok((start, Token::NEWLINE, start)));
                }
                continue;
            }
            match if let Some(Ok((_, token, _))) = &item { token.layout() } else { Layout::Code } {
                Layout::Trivia => return item,
                Layout::Newline if self.open_brackets == 0 && core::mem::take(&mut self.line_has_code) => return item,
                Layout::Newline => continue,
                Layout::Open => self.open_brackets += 1,
                Layout::Close => self.open_brackets = self.open_brackets.saturating_sub(1),
                Layout::Code => {}
            }
            if core::mem::replace(&mut self.line_has_code, true) {
                return item;
            }
            (self.target, self.held) = (Some(Width::of_line(bytes, start)), Some(item));
        }
    }
}
