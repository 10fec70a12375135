//! Lines and columns of any offset.

use core::ops::Range;
use std::vec::Vec;

use crate::Position;
use crate::position::ends_line;

/// Bytes between two stored counts, which bounds the work for a column of a long line.
const BLOCK: usize = 256;

/// What a column counts. [`LineIndex`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes of UTF-8.
    Bytes,
    /// Characters, as [`Lexer::position`](crate::Lexer::position) counts.
    Chars,
    /// UTF-16 code units, the default of the Language Server Protocol.
    Utf16,
}

impl ColumnUnit {
    /// The units of the characters that begin in `bytes`.
    #[inline]
    fn count(self, bytes: &[u8]) -> usize {
        let width = |&byte: &u8| match (self, byte) {
            (Self::Bytes, _) => 1,
            (_, 0x80..0xC0) => 0,
            (Self::Utf16, 0xF0..) => 2,
            _ => 1,
        };
        bytes.iter().map(width).sum()
    }
}

/// Turns offsets into lines and columns, and back, in logarithmic time. Needs the feature `std`.
///
/// It holds its text, as a `&str`, a `String` or an `Arc<str>`. Lines and columns count from 1. LF, CRLF
/// and CR each end a line, and a byte-order mark at the start takes no column.
///
/// ```
/// use lexgen::{ColumnUnit, LineIndex, Position};
///
/// let index = LineIndex::new("one\r\n😆 = 1");
/// assert_eq!(index.position(10, ColumnUnit::Chars), Position { line: 2, column: 3 });
/// assert_eq!(index.position(10, ColumnUnit::Utf16), Position { line: 2, column: 4 });
/// assert_eq!(index.offset(Position { line: 2, column: 4 }, ColumnUnit::Utf16), Some(10));
/// assert_eq!(index.line(1), Some(0..3));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<S> {
    text: S,
    line_starts: Vec<usize>,
    /// By block, the characters and the UTF-16 units before it.
    counts: Vec<[usize; 2]>,
}

impl<S: AsRef<str>> LineIndex<S> {
    /// Reads `text` once.
    pub fn new(text: S) -> Self {
        let bytes = text.as_ref().as_bytes();
        let mut line_starts = std::vec![if text.as_ref().starts_with('\u{FEFF}') { 3 } else { 0 }];
        line_starts.extend((0..bytes.len()).filter(|&at| ends_line(bytes, at)).map(|at| at + 1));
        let mut counts = std::vec![[0; 2]];
        for (index, block) in bytes.chunks(BLOCK).enumerate() {
            let [chars, utf16] = counts[index];
            counts.push([chars + ColumnUnit::Chars.count(block), utf16 + ColumnUnit::Utf16.count(block)]);
        }
        Self { text, line_starts, counts }
    }

    /// The text that was indexed.
    pub fn text(&self) -> &str {
        self.text.as_ref()
    }

    /// The place of the character that holds `offset`, or of the end if `offset` lies past it.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = self.character_start(offset).max(self.line_starts[0]);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = 1 + self.units_before(offset, unit) - self.units_before(self.line_starts[line - 1], unit);
        Position { line, column }
    }

    /// The offset of the character at `position`, or of the end of the line if that is shorter. `None`
    /// if there is no such line.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> Option<usize> {
        let Range { start: mut low, end: mut high } = self.line(position.line)?;
        let wanted = self.units_before(low, unit).saturating_add(position.column.saturating_sub(1));
        while low < high {
            let middle = high - (high - low) / 2;
            match self.units_before(middle, unit) <= wanted {
                true => low = middle,
                false => high = middle - 1,
            }
        }
        Some(self.character_start(low))
    }

    /// Where the line with this number lies, without its line break.
    pub fn line(&self, number: usize) -> Option<Range<usize>> {
        let start = *self.line_starts.get(number.checked_sub(1)?)?;
        let end = self.line_starts.get(number).copied().unwrap_or(self.text().len());
        Some(start..start + self.text()[start..end].trim_end_matches(['\r', '\n']).len())
    }

    fn character_start(&self, offset: usize) -> usize {
        (0..=offset.min(self.text().len())).rfind(|&at| self.text().is_char_boundary(at)).unwrap_or(0)
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let ([chars, utf16], block_start) = (self.counts[offset / BLOCK], offset / BLOCK * BLOCK);
        let before_block = match unit {
            ColumnUnit::Bytes => block_start,
            ColumnUnit::Chars => chars,
            ColumnUnit::Utf16 => utf16,
        };
        before_block + unit.count(&self.text().as_bytes()[block_start..offset])
    }
}
