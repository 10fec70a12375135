//! Lines and columns of tokens.

use core::fmt;

use lexgen_tables::ByteSet;

use crate::engine::exact::BYTE_ORDER_MARK;
use crate::engine::{block, meter};
use crate::{Lexer, Lexgen, Span};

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
    #[inline]
    pub fn position(&mut self) -> Position {
        let bytes = self.input().bytes;
        self.state.lines.position(bytes, self.state.start)
    }
}

/// The bytes that are one column each: ASCII, but for LF and CR.
const PLAIN: ByteSet = ByteSet { unlike: !(1 << (8 * b'\n') | 1 << (8 * b'\r')), has_non_ascii: false };

/// How far past the offset that it is asked for a counter looks, so that one question about a long line is cheap.
const LOOK_AHEAD: usize = 256;

/// From this distance on, counting all bytes at once is faster than going from line to line.
const FAR: usize = 128;

/// The position of one offset, from which that of another is counted.
#[derive(Clone, Copy)]
pub(crate) struct LineCounter {
    pub offset: usize,
    position: Position,
    /// This many bytes from `offset` on are known to be [`PLAIN`].
    plain: usize,
}

impl LineCounter {
    pub const START: Self = Self { offset: 0, position: Position { line: 1, column: 1 }, plain: 0 };

    /// The position of `to`. For all but the first token of a line, this is a compare and an add.
    #[inline(always)]
    pub fn position(&mut self, bytes: &[u8], to: usize) -> Position {
        if to.wrapping_sub(self.offset) > self.plain {
            self.approach(bytes, to);
        }
        Position { line: self.position.line, column: self.position.column + (to - self.offset) }
    }

    /// The same, and `offset` is then `to`, so that the text before it can be dropped.
    #[cfg(feature = "std")]
    #[inline]
    pub fn seek(&mut self, bytes: &[u8], to: usize) -> Position {
        let position = self.position(bytes, to);
        *self = Self { offset: to, position, plain: self.plain - (to - self.offset) };
        position
    }

    /// Moves to a run of plain bytes that reaches `to`.
    #[inline]
    fn approach(&mut self, bytes: &[u8], to: usize) {
        let near = &bytes[..bytes.len().min(to + LOOK_AHEAD)];
        let mut at = self.offset + self.plain;
        while at < to && to - at < FAR && matches!(bytes[at], b'\n' | b'\r') {
            at += 1 + usize::from(!ends_line(bytes, at));
            if at > to {
                break;
            }
            (self.offset, self.position) = (at, Position { line: self.position.line + 1, column: 1 });
            at = block::run(&PLAIN, near, at);
            self.plain = at - self.offset;
            if at >= to {
                return;
            }
        }
        self.count_to(bytes, to);
        self.plain = block::run(&PLAIN, near, to) - to;
    }

    #[cold]
    #[inline]
    fn count_to(&mut self, bytes: &[u8], to: usize) {
        let Self { offset, position: Position { line, column }, plain } = *self;
        self.position = if to < offset {
            match breaks(bytes, to..offset) {
                0 => Position { line, column: column - columns(bytes, to..offset) },
                breaks => Position { line: line - breaks, column: column_of(bytes, to) },
            }
        } else {
            match breaks(bytes, offset + plain..to) {
                0 => Position { line, column: column + plain + columns(bytes, offset + plain..to) },
                breaks => Position { line: line + breaks, column: column_of(bytes, to) },
            }
        };
        self.offset = to;
    }
}

/// Whether the byte at `at` is the last of a line break.
#[inline]
pub(crate) fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

/// Counts go by blocks of this many bytes. Their sums fit a byte, so the compiler counts a vector at a time.
const BLOCK: usize = 192;

/// The line breaks that end in `range`. This and its neighbours are `inline` so that only those who ask for positions
/// compile them.
#[inline]
fn breaks(bytes: &[u8], range: Span) -> usize {
    let Some(last) = range.clone().next_back() else { return 0 };
    let blocks = bytes[range.start..last].chunks(BLOCK).zip(bytes[range.start + 1..range.end].chunks(BLOCK));
    let in_block = |(block, following): (&[u8], &[u8])| {
        meter::step();
        let is_break = |(&byte, &next): (&u8, &u8)| (byte == b'\n') | (byte == b'\r') & (next != b'\n');
        block.iter().zip(following).map(is_break).fold(0, |sum: u8, found| sum + u8::from(found))
    };
    blocks.map(in_block).map(usize::from).sum::<usize>() + usize::from(ends_line(bytes, last))
}

/// The characters that begin in `range`.
#[inline]
fn columns(bytes: &[u8], range: Span) -> usize {
    let mark = range.start == 0 && range.end > 0 && bytes.starts_with(BYTE_ORDER_MARK);
    let in_block = |block: &[u8]| {
        meter::step();
        block.iter().fold(0, |sum: u8, byte| sum + u8::from(byte & 0xC0 != 0x80))
    };
    bytes[range].chunks(BLOCK).map(in_block).map(usize::from).sum::<usize>() - usize::from(mark)
}

/// The column of `offset`, counted from the start of its line.
#[inline]
fn column_of(bytes: &[u8], offset: usize) -> usize {
    let mut end = offset;
    while end > BLOCK && breaks(bytes, end - BLOCK..end) == 0 {
        end -= BLOCK;
    }
    let line_start = (0..end).rfind(|&at| ends_line(bytes, at)).map_or(0, |at| at + 1);
    1 + columns(bytes, line_start..offset)
}
