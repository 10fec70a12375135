//! Indent and dedent tokens for languages with the off-side rule.

mod error;
mod levels;
#[cfg(test)]
mod linear_time;
mod margin;

use crate::engine::ballast;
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

/// By layout, how many brackets it opens.
const OPENED: [isize; Layout::Code as usize + 1] = {
    let mut opened = [0; Layout::Code as usize + 1];
    (opened[Layout::Open as usize], opened[Layout::Close as usize]) = (1, -1);
    opened
};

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
    held: Option<Token>,
    held_span: Span,
    /// An error is held apart, since it is large to move.
    held_error: Option<IndentError<Token::Error>>,
}

/// The number of a state is that of the last layout which matters in it, so that most tokens need one test.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
enum Line {
    HasCode = Layout::Newline as u8,
    Blank = Layout::Code as u8,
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
            held_span: 0..0,
            held_error: None,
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

    #[cold]
    #[inline(never)]
    fn forget_stray_bracket(&mut self) {
        self.open_brackets = 0;
    }

    /// The next indent, dedent or error on the way to the target, and then the item that is held back.
    #[inline(always)]
    fn release(&mut self) -> Option<Item<Token, Token::Error>> {
        let offset = self.lexer.span().start;
        match self.target.take().map(|width| (self.levels.approach(width), width)) {
            None | Some((Ok(Change::Settled), _)) => {
                self.line = if self.line == Line::Starting { Line::HasCode } else { Line::Blank };
                let Span { start, end } = self.held_span;
                self.held.take().map(|token| Ok((start, token, end))).or_else(|| self.held_error.take().map(Err))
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

    fn hold(&mut self, item: Option<Item<Token, Token::Error>>) {
        match item {
            Some(Ok((start, token, end))) => (self.held, self.held_span) = (Some(token), start..end),
            Some(Err(error)) => self.held_error = Some(error),
            None => {}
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
            self.target = Some(Width::default());
            self.hold(item);
            if core::mem::replace(&mut self.line, Line::Ending) == Line::HasCode {
                return Some(Ok((start, Token::NEWLINE, start)));
            }
        } else if self.line == Line::HasCode || self.start_line() {
            return item;
        } else {
            self.hold(item);
        }
        self.release()
    }
}

impl<'source, Token: Lexgen<'source> + Offside> Iterator for Indented<'source, Token> {
    type Item = Item<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.line as u8 <= Line::Blank as u8 {
            let item = self.lexer.next_item();
            let Span { start, end } = self.lexer.span();
            let token = match item {
                Some(Ok(token)) if !Token::__HAS_ENDS || start < self.lexer.input().bytes.len() => token,
                item => return self.unusual(item),
            };
            // LLVM makes the user's `match` a look-up only if it cannot merge it with the tests below.
            let layout = token.layout();
            ballast();
            // Brackets come at random, so they are counted without a branch.
            self.open_brackets += OPENED[layout as usize];
            if self.open_brackets < 0 {
                self.forget_stray_bracket();
            }
            if layout as u8 > self.line as u8 {
                return Some(Ok((start, token, end)));
            } else if layout == Layout::Newline {
                self.margin.pass_newline(self.lexer.input().bytes, start..end);
                if self.open_brackets > 0 || core::mem::replace(&mut self.line, Line::Blank) == Line::Blank {
                    continue;
                }
            } else if layout != Layout::Trivia && !self.start_line() {
                (self.held, self.held_span) = (Some(token), start..end);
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
        let (held, held_span, held_error) = (self.held.clone(), self.held_span.clone(), self.held_error.clone());
        Self { lexer, levels, margin, held, held_span, held_error, ..*self }
    }
}
