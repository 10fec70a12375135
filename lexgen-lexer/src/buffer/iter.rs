//! Reading a buffer's tokens in order.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::chunk::{Chunk, Stored};
use super::index::Place;
use super::relex::Saved;
use super::{Item, TokenBuffer};
use crate::{HasKind, Kind, Streamable};

/// The tokens of a [`TokenBuffer`], which has an example. `nth` and `skip` take logarithmic time.
pub struct BufferIter<'b, Token: Streamable> {
    buffer: &'b TokenBuffer<Token>,
    indices: Range<usize>,
    /// The chunk that was last read.
    chunk: &'b Chunk<Saved<Token::Mode>, Token::Error>,
    place: Place,
}

impl<'b, Token: Streamable + HasKind> BufferIter<'b, Token> {
    pub(super) fn new(buffer: &'b TokenBuffer<Token>) -> Self {
        let (place, chunk) = buffer.index.chunk(0);
        Self { buffer, indices: 0..buffer.len(), chunk, place }
    }

    #[inline]
    fn read(&mut self, index: usize) -> Item<Token> {
        if index.wrapping_sub(self.place.token) >= self.chunk.len() {
            (self.place, self.chunk) = self.buffer.index.find(|place| place.token <= index);
        }
        item::<Token>(self.chunk.token(index - self.place.token, self.place.offset))
    }
}

#[inline]
pub(super) fn item<Token: Streamable + HasKind>((kind, span): Stored<Token::Error>) -> Item<Token> {
    (kind.map(|number| <Token::Kind as Kind>::ALL[usize::from(number)]).map_err(Clone::clone), span)
}

impl<Token: Streamable + HasKind> Iterator for BufferIter<'_, Token> {
    type Item = Item<Token>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indices.next().map(|index| self.read(index))
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.indices.nth(n).map(|index| self.read(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<Token: Streamable + HasKind> DoubleEndedIterator for BufferIter<'_, Token> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indices.next_back().map(|index| self.read(index))
    }

    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        self.indices.nth_back(n).map(|index| self.read(index))
    }
}

impl<Token: Streamable + HasKind> ExactSizeIterator for BufferIter<'_, Token> {}

impl<Token: Streamable + HasKind> FusedIterator for BufferIter<'_, Token> {}

impl<Token: Streamable> Clone for BufferIter<'_, Token> {
    fn clone(&self) -> Self {
        Self { indices: self.indices.clone(), ..*self }
    }
}

impl<Token: Streamable> fmt::Debug for BufferIter<'_, Token> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("BufferIter").field("indices", &self.indices).finish_non_exhaustive()
    }
}
