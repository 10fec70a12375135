//! The text and place of a stream's token.

use core::fmt;
use core::ops::Range;

use crate::__private::Text;
use crate::position::LineCounter;
use crate::{Position, Source, Span};

/// The text and place of the current token of a [`Stream`](super::Stream), which has an example.
///
/// `S` is `str` or `[u8]`.
pub struct Lexeme<'b, S: ?Sized> {
    pub(super) buffer: &'b S,
    pub(super) base: u64,
    pub(super) within_buffer: Span,
    pub(super) lines: &'b mut LineCounter,
}

impl<'b, S: Source + Text + ?Sized> Lexeme<'b, S> {
    /// Where the token lies in the whole input.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.base + self.within_buffer.start as u64..self.base + self.within_buffer.end as u64
    }

    /// The text of the token.
    #[inline]
    pub fn slice(&self) -> S::Slice<'b> {
        crate::source::part(self.buffer, self.within_buffer.clone())
    }

    /// Where the token starts, as [`Lexer::position`](crate::Lexer::position) counts.
    pub fn position(&mut self) -> Position {
        self.lines.seek(S::bytes_of(self.buffer), self.within_buffer.start)
    }
}

impl<S: Source + Text + ?Sized> fmt::Debug for Lexeme<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Lexeme").field("span", &self.span()).field("slice", &self.slice()).finish()
    }
}
