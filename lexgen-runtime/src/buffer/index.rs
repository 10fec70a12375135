//! The chunks of a text, found by number, token or offset.
//!
//! Chunks stand in groups, and each knows its place only within its group. So an edit sums up one group and the list
//! of groups again, which for 6 MB of source code is some 70 items each, wherever the last edit was.

use core::ops::{Add, Range, Sub};
use std::boxed::Box;
use std::vec::Vec;

use super::chunk::Chunk;

/// The most chunks in a group.
const GROUP: usize = 64;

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

impl Sub for Place {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { chunk: self.chunk - other.chunk, token: self.token - other.token, offset: self.offset - other.offset }
    }
}

trait Part {
    fn size(&self) -> Place;
    fn reach(&self) -> usize;
}

impl<Saved, Error> Part for Chunk<Saved, Error> {
    fn size(&self) -> Place {
        Place { chunk: 1, token: self.len(), offset: self.length as usize }
    }

    fn reach(&self) -> usize {
        self.reach as usize
    }
}

/// Parts that follow each other, with the place of each.
#[derive(Clone)]
struct Row<T> {
    parts: Box<[(Place, T)]>,
    size: Place,
    reach: usize,
}

impl<T> Part for Row<T> {
    fn size(&self) -> Place {
        self.size
    }

    fn reach(&self) -> usize {
        self.reach
    }
}

impl<T: Part> FromIterator<T> for Row<T> {
    fn from_iter<I: IntoIterator<Item = T>>(parts: I) -> Self {
        let (mut size, mut reach) = (Place::default(), 0);
        let place = |part: T| {
            let start = size;
            (size, reach) = (start + part.size(), reach.max(start.offset + part.reach()));
            (start, part)
        };
        let parts = parts.into_iter().map(place).collect();
        Self { parts, size, reach }
    }
}

impl<T: Part> Row<T> {
    /// The index of the last part whose place, counted from `base`, is `reached`.
    fn position(&self, base: Place, reached: impl Fn(Place) -> bool) -> usize {
        self.parts.partition_point(|&(place, _)| reached(base + place)).saturating_sub(1)
    }

    /// The first part that an edit at `offset` can change.
    fn first_reaching(&self, base: Place, offset: usize) -> (Place, &T) {
        let found = self.parts.iter().find(|(place, part)| base.offset + place.offset + part.reach() >= offset);
        let (place, part) = found.expect("the last chunk reaches the end of the text");
        (base + *place, part)
    }

    fn into_parts(self) -> impl Iterator<Item = T> {
        self.parts.into_iter().map(|(_, part)| part)
    }
}

/// At least one chunk.
#[derive(Clone)]
pub(super) struct Index<Saved, Error> {
    groups: Row<Row<Chunk<Saved, Error>>>,
}

impl<Saved, Error> Index<Saved, Error> {
    pub fn new(chunks: Vec<Chunk<Saved, Error>>) -> Self {
        Self { groups: grouped(chunks).collect() }
    }

    pub fn size(&self) -> Place {
        self.groups.size
    }

    /// The last chunk whose place is `reached`.
    pub fn find(&self, reached: impl Fn(Place) -> bool) -> (Place, &Chunk<Saved, Error>) {
        let (base, group) = &self.groups.parts[self.groups.position(Place::default(), &reached)];
        let (place, chunk) = &group.parts[group.position(*base, reached)];
        (*base + *place, chunk)
    }

    pub fn chunk(&self, number: usize) -> (Place, &Chunk<Saved, Error>) {
        self.find(|place| place.chunk <= number)
    }

    /// The first chunk that an edit at `offset` can change.
    pub fn first_reaching(&self, offset: usize) -> (Place, &Chunk<Saved, Error>) {
        let (base, group) = self.groups.first_reaching(Place::default(), offset);
        group.first_reaching(base, offset)
    }

    /// Puts `new` in place of the chunks numbered `old`.
    pub fn splice(&mut self, old: Range<usize>, new: Vec<Chunk<Saved, Error>>) {
        let group_of = |number: usize| self.groups.position(Place::default(), |place| place.chunk <= number);
        // The neighbours too, since they may absorb a small chunk.
        let (first, mut last) = (group_of(old.start.saturating_sub(1)), group_of(old.end));
        let (base, count) = (self.groups.parts[first].0, self.groups.parts.len());
        let touched = self.groups.parts[last].0 + self.groups.parts[last].1.size - base;
        if touched.chunk - old.len() + new.len() < GROUP / 4 {
            last = (last + 1).min(count - 1);
        }

        let mut groups = Vec::from_iter(core::mem::replace(&mut self.groups, Row::from_iter([])).into_parts());
        let mut chunks = Vec::from_iter(groups.drain(first..=last).flat_map(Row::into_parts));
        chunks.splice(old.start - base.chunk..old.end - base.chunk, new);
        groups.splice(first..first, grouped(chunks));
        self.groups = groups.into_iter().collect();
    }
}

/// Joins the chunks that are too small, and deals them into groups of about one size.
fn grouped<Saved, Error>(chunks: Vec<Chunk<Saved, Error>>) -> impl Iterator<Item = Row<Chunk<Saved, Error>>> {
    let mut joined: Vec<Chunk<Saved, Error>> = Vec::with_capacity(chunks.len());
    for chunk in chunks {
        match joined.last_mut() {
            Some(last) if last.can_absorb(&chunk) => last.absorb(chunk),
            _ => joined.push(chunk),
        }
    }
    let mut rest = joined.into_iter();
    (1..=rest.len().div_ceil(GROUP)).rev().map(move |groups_left| {
        let share = rest.len() / groups_left;
        rest.by_ref().take(share).collect()
    })
}
