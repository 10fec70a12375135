//! Lines and columns of tokens.

use core::fmt;

use crate::engine::exact::BYTE_ORDER_MARK;
use crate::{Lexer, Lexgen};

/// A line and a column, both from 1. It prints as `line:column`. See [`Lexer::position`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// LF, CRLF and CR each end a line.
    pub line: usize,
    /// In characters. A byte-order mark at the start of the input takes no column.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// Where the current token starts.
    ///
    /// Counting goes on from the last call, so asking for every token is linear in the input, and
    /// not asking costs nothing.
    ///
    /// ```
    /// # use lexgen::{Lexgen, Position};
    /// # #[derive(Lexgen)]
    /// # #[lexgen(skip r"\s+")]
    /// # enum Token { #[regex(r"\w+")] Word }
    /// let mut lex = Token::lexer("one\r\ndós three");
    /// lex.nth(2);
    /// assert_eq!(lex.position(), Position { line: 2, column: 5 });
    /// ```
    pub fn position(&mut self) -> Position {
        let bytes = self.input().bytes;
        self.state.lines.seek(bytes, self.state.start)
    }
}

/// The position of one offset, from which that of another is counted.
#[derive(Clone, Copy)]
pub(crate) struct LineCounter {
    pub offset: usize,
    position: Position,
}

impl LineCounter {
    pub const START: Self = Self { offset: 0, position: Position { line: 1, column: 1 } };

    pub fn seek(&mut self, bytes: &[u8], to: usize) -> Position {
        let from = core::mem::replace(&mut self.offset, to);
        let passed = from.min(to)..from.max(to);
        let breaks = passed.clone().filter(|&at| ends_line(bytes, at)).count();
        let Position { line, column } = &mut self.position;
        *line = if to < from { *line - breaks } else { *line + breaks };
        *column = if breaks > 0 {
            let line_start = (0..to).rfind(|&at| ends_line(bytes, at)).map_or(0, |at| at + 1);
            1 + columns(bytes, line_start, to)
        } else if to < from {
            *column - columns(bytes, to, from)
        } else {
            *column + columns(bytes, from, to)
        };
        self.position
    }
}

/// Whether the byte at `at` is the last of a line break.
#[inline]
pub(crate) fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

/// The characters that begin in `from..to`.
fn columns(bytes: &[u8], from: usize, to: usize) -> usize {
    let mark = from == 0 && to > 0 && bytes.starts_with(BYTE_ORDER_MARK);
    bytes[from..to].iter().filter(|&&byte| byte & 0xC0 != 0x80).count() - usize::from(mark)
}
