//! A stretch of text and its tokens, at six bytes each.
//!
//! Offsets count from the start of the chunk, so an edit elsewhere leaves it as it is.

use core::ops::Range;
use std::boxed::Box;
use std::vec::Vec;

use crate::Span;

/// A chunk is closed when it has this many tokens. It is what a keystroke lexes again.
const FULL: usize = 256;
/// A chunk is closed before a token that ends further than this from its start.
pub(super) const WIDEST: usize = 32 << 10;
/// A code below this is the number of a kind, and one from here on that of an error of the chunk.
pub(super) const FIRST_ERROR: u16 = 0xF000;
/// In place of the end of a token whose span is [`Chunk::long`].
const LONG: u16 = u16::MAX;
/// How many of the latest errors a new one is compared with, so that equal ones are stored once.
const SHARED_ERRORS: usize = 8;

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub code: u16,
    pub start: u16,
    pub end: u16,
}

/// The number of a kind, or an error, and where it lies.
pub(super) type Stored<'c, Error> = (Result<u16, &'c Error>, Span);

/// It begins and ends where a match begins.
#[derive(Clone)]
pub(super) struct Chunk<Saved, Error> {
    /// What lexing needs in order to start here.
    pub saved: Saved,
    pub length: u32,
    /// The last offset at which an edit can change these tokens.
    pub reach: u32,
    /// Given this much text past the chunk's end and no more, the scanner stops at that end.
    pub horizon: u16,
    entries: Box<[Entry]>,
    errors: Box<[Error]>,
    /// The span of a token that is too long for an entry.
    long: Range<u32>,
}

impl<Saved, Error> Chunk<Saved, Error> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The token at `index`, for a chunk that starts at `base`.
    #[inline]
    pub fn token(&self, index: usize, base: usize) -> Stored<'_, Error> {
        let entry = self.entries[index];
        let (span, error) = (self.span(entry), entry.code.checked_sub(FIRST_ERROR));
        let kind = error.map_or(Ok(entry.code), |error| Err(&self.errors[usize::from(error)]));
        (kind, base + span.start..base + span.end)
    }

    pub fn tokens(&self, base: usize) -> impl DoubleEndedIterator<Item = Stored<'_, Error>> {
        (0..self.len()).map(move |index| self.token(index, base))
    }

    /// How many of the tokens end at or before `offset`.
    pub fn count_before(&self, offset: usize) -> usize {
        self.entries.partition_point(|&entry| self.span(entry).end <= offset)
    }

    #[inline]
    fn span(&self, entry: Entry) -> Span {
        match entry.end {
            LONG => self.long.start as usize..self.long.end as usize,
            end => entry.start.into()..end.into(),
        }
    }

    /// Adds `next` if both are small, and says so. Otherwise edits would leave ever more, and ever smaller, chunks.
    pub fn absorb_if_small(&mut self, next: &mut Self) -> bool {
        if self.len() + next.len() > FULL * 3 / 2 || self.length as usize + next.length as usize > WIDEST * 3 / 4 {
            return false;
        }
        let (shift, error_shift) = (self.length as u16, self.errors.len() as u16);
        let moved = next.entries.iter().map(|&Entry { code, start, end }| Entry {
            code: if code < FIRST_ERROR { code } else { code + error_shift },
            start: start + shift,
            end: end + shift,
        });
        self.entries = self.entries.iter().copied().chain(moved).collect();
        self.errors = [&mut self.errors, &mut next.errors].into_iter().flat_map(core::mem::take).collect();
        self.reach = self.reach.max(self.length + next.reach);
        self.length += next.length;
        self.horizon = next.horizon;
        true
    }
}

/// The chunk that is being filled.
pub(super) struct OpenChunk<Saved, Error> {
    pub start: usize,
    /// The first `count` are taken.
    entries: Vec<Entry>,
    count: usize,
    saved: Saved,
    errors: Vec<Error>,
    long: Range<u32>,
}

impl<Saved, Error: PartialEq> OpenChunk<Saved, Error> {
    pub fn new(start: usize, saved: Saved) -> Self {
        Self { start, entries: std::vec![Entry::default(); FULL], count: 0, saved, errors: Vec::new(), long: 0..0 }
    }

    /// Whether a token that ends at `end` should begin a new chunk.
    #[inline]
    pub fn is_full_for(&self, end: usize) -> bool {
        self.count >= FULL || end > self.start + WIDEST
    }

    /// The entries that are free.
    #[inline]
    pub fn room(&mut self) -> &mut [Entry] {
        &mut self.entries[self.count..]
    }

    /// Takes the first `count` entries of the [`room`](Self::room), and gives the end of the last.
    #[inline]
    pub fn fill(&mut self, count: usize) -> Option<usize> {
        self.count += count;
        (count > 0).then(|| self.start + usize::from(self.entries[self.count - 1].end))
    }

    #[inline]
    pub fn push(&mut self, kind: Result<u16, Error>, span: Span) {
        let code = kind.unwrap_or_else(|error| self.code_of(error));
        // Only a callback that restores an earlier checkpoint can go back past the start.
        let [start, end] = [span.start, span.end].map(|offset| offset.saturating_sub(self.start));
        let mut entry = Entry { code, start: start as u16, end: end as u16 };
        if end >= LONG.into() {
            (entry.end, self.long) = (LONG, start as u32..end as u32);
        }
        match self.room().first_mut() {
            Some(free) => *free = entry,
            // Empty tokens cannot begin a new chunk.
            None => self.entries.push(entry),
        }
        self.count += 1;
    }

    fn code_of(&mut self, error: Error) -> u16 {
        let count = self.errors.len();
        let known = (count.saturating_sub(SHARED_ERRORS)..count).rfind(|&index| self.errors[index] == error);
        if known.is_none() {
            self.errors.push(error);
        }
        FIRST_ERROR + known.unwrap_or(count) as u16
    }

    /// Ends the chunk at `end`, and begins the next one there with `saved`.
    pub fn close(&mut self, end: usize, saved: Saved, reach: usize, horizon: u16) -> Chunk<Saved, Error> {
        let start = core::mem::replace(&mut self.start, end);
        let entries = self.entries[..core::mem::take(&mut self.count)].into();
        Chunk {
            saved: core::mem::replace(&mut self.saved, saved),
            length: (end - start) as u32,
            reach: (reach - start) as u32,
            horizon,
            entries,
            errors: self.errors.drain(..).collect(),
            long: self.long.clone(),
        }
    }
}
