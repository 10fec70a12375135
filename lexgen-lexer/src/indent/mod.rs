//! Indent and dedent tokens for languages with the off-side rule.

mod error;
mod levels;
#[cfg(test)]
mod linear_time;
mod margin;

use crate::{Lexer, Lexgen, Span};
pub use error::{IndentError, IndentProblem};
use levels::{Change, Levels};
use margin::{Margin, Width};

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
    margin: Margin,
    open_brackets: isize,
    line: Line,
    /// The indentation that the blocks must reach before `held` is given.
    target: Option<Width>,
    held: Option<Item<Token, Token::Error>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Blank,
    HasCode,
    /// Its first token is held back.
    Starting,
    /// The end of input, or an `eof` token, is held back.
    Ending,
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
            margin: Margin::default(),
            open_brackets: 0,
            line: Line::Blank,
            target: None,
            held: None,
        }
    }
}

impl<'source, Token: Lexgen<'source> + Offside> Indented<'source, Token> {
    /// Measures the line that the current token starts. `false` if the token must be held back.
    #[inline]
    fn start_line(&mut self) -> bool {
        let width = self.margin.width(self.lexer.input().bytes, self.lexer.span().start);
        let stays = self.levels.is_at(width);
        (self.line, self.target) = if stays { (Line::HasCode, None) } else { (Line::Starting, Some(width)) };
        stays
    }

    /// The next indent, dedent or error on the way to the target, and then the item that is held back.
    #[inline(never)]
    fn release(&mut self) -> Option<Item<Token, Token::Error>> {
        let offset = self.lexer.span().start;
        match self.target.take().map(|width| (self.levels.approach(width), width)) {
            None | Some((Ok(Change::Settled), _)) => {
                self.line = if self.line == Line::Starting { Line::HasCode } else { Line::Blank };
                self.held.take()
            }
            Some((Ok(Change::Indent), _)) => Some(Ok((offset, Token::INDENT, offset))),
            Some((Ok(Change::Dedent), width)) => {
                self.target = Some(width);
                Some(Ok((offset, Token::DEDENT, offset)))
            }
            Some((Err(problem), _)) => {
                Some(Err(IndentError::Indentation { problem, offset, position: self.lexer.position() }))
            }
        }
    }

    /// An error, which counts as code, or what stands at the end of input.
    #[cold]
    #[inline(never)]
    fn unusual(&mut self, item: Option<Result<Token, Token::Error>>) -> Option<Item<Token, Token::Error>> {
        let Span { start, end } = self.lexer.span();
        let item = item.map(|item| match item {
            Ok(token) => Ok((start, token, end)),
            Err(error) => Err(IndentError::Lex(self.lexer.locate(error))),
        });
        if item.is_none() || start == self.lexer.input().bytes.len() {
            (self.target, self.held) = (Some(Width::default()), item);
            if core::mem::replace(&mut self.line, Line::Ending) == Line::HasCode {
                return Some(Ok((start, Token::NEWLINE, start)));
            }
        } else if self.line == Line::HasCode || self.start_line() {
            return item;
        } else {
            self.held = item;
        }
        self.release()
    }
}

impl<'source, Token: Lexgen<'source> + Offside> Iterator for Indented<'source, Token> {
    type Item = Item<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while let Line::Blank | Line::HasCode = self.line {
            let item = self.lexer.next_item();
            let (bytes, Span { start, end }) = (self.lexer.input().bytes, self.lexer.span());
            let token = match item {
                Some(Ok(token)) if start < bytes.len() => token,
                item => return self.unusual(item),
            };
            // Brackets come at random, so they are counted without a branch. LLVM makes the user's `match` a look-up
            // only if it cannot merge it with these tests.
            let layout = core::hint::black_box(token.layout());
            let opened = match layout {
                Layout::Open => 1,
                Layout::Close => -1,
                _ => 0,
            };
            self.open_brackets = (self.open_brackets + opened).max(0);
            if layout == Layout::Newline {
                self.margin.pass_newline(bytes, start..end);
                if self.open_brackets > 0 || core::mem::replace(&mut self.line, Line::Blank) == Line::Blank {
                    continue;
                }
            } else if self.line == Line::Blank && layout != Layout::Trivia && !self.start_line() {
                self.held = Some(Ok((start, token, end)));
                break;
            }
            return Some(Ok((start, token, end)));
        }
        self.release()
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone> + Clone> Clone for Indented<'source, Token> {
    fn clone(&self) -> Self {
        let (lexer, levels, margin) = (self.lexer.clone(), self.levels.clone(), self.margin.clone());
        Self { lexer, levels, margin, held: self.held.clone(), ..*self }
    }
}
