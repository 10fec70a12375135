//! The text and place of a stream's token.

use core::fmt;
use core::ops::Range;

use super::storage::Buffered;
use super::window::Window;
use crate::__private::Text;
use crate::lexer::State;
use crate::position::LineCounter;
use crate::{Mode, Position, Source, Span};

/// The text and place of the current token of a [`Feed`](crate::Feed) or a [`Stream`](crate::Stream), which has an
/// example.
///
/// `S` is `str` or `[u8]`.
pub struct Lexeme<'b, S: ?Sized> {
    buffer: &'b S,
    base: u64,
    within_buffer: Span,
    lines: &'b mut LineCounter,
}

impl<'b, S: Source + Text + ?Sized> Lexeme<'b, S> {
    #[inline(always)]
    pub(super) fn of(window: &'b Window<S>, state: &'b mut State<impl Mode>) -> Self
    where
        S: Buffered,
    {
        Self {
            buffer: window.text(),
            base: window.base,
            within_buffer: state.start..state.end,
            lines: &mut state.lines,
        }
    }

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
    #[inline]
    pub fn position(&mut self) -> Position {
        let (bytes, start) = (S::bytes_of(self.buffer), self.within_buffer.start);
        // The counter must not pass a CR whose LF may be still to come.
        if start == bytes.len() && bytes.ends_with(b"\r") {
            return { *self.lines }.position(bytes, start);
        }
        self.lines.position(bytes, start)
    }
}

impl<S: Source + Text + ?Sized> fmt::Debug for Lexeme<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Lexeme").field("span", &self.span()).field("slice", &self.slice()).finish()
    }
}
