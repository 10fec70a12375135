//! The chunks of a text, found by number, token or offset.
//!
//! They are the leaves of a B-tree of four levels, in which each part knows its place only within its row. So an edit
//! sums up about one row of each level again, wherever the last edit was.

use core::ops::{Add, Range};
use std::boxed::Box;
use std::vec::Vec;

use super::chunk::Chunk;

/// The most parts in a row, but for the top one, which in the longest text has some hundreds.
const WIDTH: usize = 32;

/// How many chunks, tokens and bytes lie before some point, or between two.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub chunk: usize,
    pub token: usize,
    pub offset: usize,
}

impl Add for Place {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { chunk: self.chunk + other.chunk, token: self.token + other.token, offset: self.offset + other.offset }
    }
}

/// A chunk, or a row of parts. `base` is the place of the part itself.
trait Part: Sized {
    type Chunk;

    fn size(&self) -> Place;
    fn reach(&self) -> usize;
    fn last_reached(&self, base: Place, reached: impl Fn(Place) -> bool) -> (Place, &Self::Chunk);
    fn first_reaching(&self, base: Place, offset: usize) -> (Place, &Self::Chunk);
    /// Puts `new` in place of the chunks `old`, which are numbered from the first in `parts`.
    fn splice(parts: &mut Vec<Self>, old: Range<usize>, new: Vec<Self::Chunk>);
}

impl<Saved, Error> Part for Chunk<Saved, Error> {
    type Chunk = Self;

    fn size(&self) -> Place {
        Place { chunk: 1, token: self.len(), offset: self.length as usize }
    }

    fn reach(&self) -> usize {
        self.reach as usize
    }

    fn last_reached(&self, base: Place, _: impl Fn(Place) -> bool) -> (Place, &Self) {
        (base, self)
    }

    fn first_reaching(&self, base: Place, _: usize) -> (Place, &Self) {
        (base, self)
    }

    fn splice(chunks: &mut Vec<Self>, old: Range<usize>, new: Vec<Self>) {
        chunks.splice(old, new);
        chunks.dedup_by(|next, chunk| chunk.absorb_if_small(next));
    }
}

/// Parts that follow each other, with the place of each.
#[derive(Clone)]
struct Row<T> {
    parts: Box<[(Place, T)]>,
    size: Place,
    reach: usize,
}

impl<T: Part> Row<T> {
    fn new(parts: impl IntoIterator<Item = T>) -> Self {
        let (mut size, mut reach) = (Place::default(), 0);
        let place = |part: T| {
            let start = size;
            (size, reach) = (start + part.size(), reach.max(start.offset + part.reach()));
            (start, part)
        };
        let parts = parts.into_iter().map(place).collect();
        Self { parts, size, reach }
    }

    fn into_parts(self) -> impl Iterator<Item = T> {
        self.parts.into_iter().map(|(_, part)| part)
    }
}

impl<T: Part> Part for Row<T> {
    type Chunk = T::Chunk;

    fn size(&self) -> Place {
        self.size
    }

    fn reach(&self) -> usize {
        self.reach
    }

    fn last_reached(&self, base: Place, reached: impl Fn(Place) -> bool) -> (Place, &T::Chunk) {
        let (place, part) = &self.parts[self.parts.partition_point(|&(place, _)| reached(base + place)) - 1];
        part.last_reached(base + *place, reached)
    }

    fn first_reaching(&self, base: Place, offset: usize) -> (Place, &T::Chunk) {
        let found = self.parts.iter().find(|(place, part)| base.offset + place.offset + part.reach() >= offset);
        let (place, part) = found.expect("the last chunk reaches the end of the text");
        part.first_reaching(base + *place, offset)
    }

    fn splice(rows: &mut Vec<Self>, old: Range<usize>, new: Vec<T::Chunk>) {
        // The rows of the two neighbours are opened too, since those may absorb a small chunk.
        let (mut opened, mut base, mut end) = (0..0, 0, 0);
        for row in rows.iter() {
            opened.end += usize::from(end <= old.end);
            end += row.size.chunk;
            if end < old.start {
                (opened.start, base) = (opened.start + 1, end);
            }
        }
        let first = opened.start;
        let mut parts = Vec::with_capacity(2 * WIDTH);
        rows.drain(opened).for_each(|row| parts.extend(row.into_parts()));
        T::splice(&mut parts, old.start - base..old.end - base, new);
        if parts.len() < WIDTH / 4 && first < rows.len() {
            parts.extend(rows.remove(first).into_parts());
        }
        let mut rest = parts.into_iter();
        let even_rows = (1..=rest.len().div_ceil(WIDTH)).rev().map(|rows_left| {
            let share = rest.len() / rows_left;
            Row::new(rest.by_ref().take(share))
        });
        rows.splice(first..first, even_rows);
    }
}

type Rows<T> = Row<Row<T>>;

/// At least one chunk.
#[derive(Clone)]
pub(super) struct Index<Saved, Error> {
    top: Rows<Rows<Chunk<Saved, Error>>>,
}

impl<Saved, Error> Index<Saved, Error> {
    pub fn new(chunks: Vec<Chunk<Saved, Error>>) -> Self {
        let mut index = Self { top: Row::new([]) };
        index.splice(0..0, chunks);
        index
    }

    pub fn size(&self) -> Place {
        self.top.size
    }

    /// The last chunk whose place is `reached`, as that of the first must be.
    pub fn find(&self, reached: impl Fn(Place) -> bool) -> (Place, &Chunk<Saved, Error>) {
        self.top.last_reached(Place::default(), reached)
    }

    pub fn chunk(&self, number: usize) -> (Place, &Chunk<Saved, Error>) {
        self.find(|place| place.chunk <= number)
    }

    /// The first chunk that an edit at `offset` can change.
    pub fn first_reaching(&self, offset: usize) -> (Place, &Chunk<Saved, Error>) {
        self.top.first_reaching(Place::default(), offset)
    }

    /// Puts `new` in place of the chunks numbered `old`.
    pub fn splice(&mut self, old: Range<usize>, new: Vec<Chunk<Saved, Error>>) {
        let mut rows = core::mem::replace(&mut self.top, Row::new([])).into_parts().collect();
        Row::splice(&mut rows, old, new);
        self.top = Row::new(rows);
    }
}
