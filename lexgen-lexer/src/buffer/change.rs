//! What an edit does to the text, and to the tokens.

use core::ops::Range;

use super::chunk::Stored;
use crate::{Source, Span};

/// The tokens that an [edit](super::TokenBuffer::edit) replaced, which has an example.
///
/// Both ranges start at the same index. The tokens before them are as they were, and those behind them have only moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Indices in the buffer as it was.
    pub removed: Range<usize>,
    /// Indices in the buffer as it is.
    pub inserted: Range<usize>,
}

/// The bytes `start..old_end` have become `start..new_end`.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Edit {
    /// Panics unless this edit can have made `text` of one of `old_length` bytes.
    #[track_caller]
    pub fn checked(text: &(impl Source + ?Sized), old_length: usize, range: Span, inserted: usize) -> Self {
        let Span { start, end } = range;
        assert!(start <= end, "the edited range {range:?} ends before it starts");
        assert!(end <= old_length, "the edited range {range:?} does not fit the old text of {old_length} bytes");
        let (length, expected) = (text.len(), (old_length - range.len()) as u128 + inserted as u128);
        assert!(
            length as u128 == expected,
            "the edit does not fit the new text: {inserted} bytes in place of the range {range:?} of {old_length} bytes \
             make {expected}, but the text has {length}"
        );
        let new_end = start + inserted;
        assert!(
            text.is_boundary(start) && text.is_boundary(new_end),
            "the edited range, which is {start}..{new_end} in the new text, splits a character"
        );
        Self { start, old_end: end, new_end }
    }

    /// The new offset of an old one behind the edit.
    pub fn moved(self, offset: usize) -> usize {
        offset - self.old_end + self.new_end
    }

    /// Narrows `lexed` to the tokens that differ or touch the edit. `old` and `new` give the tokens of its two ranges.
    pub fn narrow<'c, Error: PartialEq + 'c, Old, New>(
        self,
        lexed: Change,
        old: impl Fn() -> Old,
        new: impl Fn() -> New,
    ) -> Change
    where
        Old: DoubleEndedIterator<Item = Stored<'c, Error>>,
        New: DoubleEndedIterator<Item = Stored<'c, Error>>,
    {
        let Change { removed, inserted } = lexed;
        let is_unchanged = |(old, new): &(Stored<Error>, Stored<Error>)| old.1.end <= self.start && old == new;
        let has_only_moved = |((old_kind, old), (new_kind, new)): &(Stored<Error>, Stored<Error>)| {
            old.start >= self.old_end && (self.moved(old.start)..self.moved(old.end)) == *new && old_kind == new_kind
        };
        let front = old().zip(new()).take_while(is_unchanged).count();
        let rest = removed.len().min(inserted.len()) - front;
        let back = old().rev().zip(new().rev()).take(rest).take_while(has_only_moved).count();
        let narrowed = |range: Range<usize>| range.start + front..range.end - back;
        Change { removed: narrowed(removed), inserted: narrowed(inserted) }
    }
}
