//! Two cursors that move inwards from the ends of a lexeme. For named fields the steps are written out as calls with
//! constants, and otherwise they are read from the tables.

use core::ops::Range;

use lexgen_tables::groups::{Finder, Step, Stops};

use crate::engine::{Tables, meter};

/// The bytes that a search looks at in one go. They may lie beyond the lexeme, so that its length takes no branch.
const BLOCK: usize = 16;
const NON_ASCII: Stops = Stops::new(1, 0x80, 0x7F);

#[derive(Clone, Copy)]
pub struct Cursors<'s> {
    bytes: &'s [u8],
    front: usize,
    back: usize,
}

impl<'s> Cursors<'s> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'s [u8], lexeme: Range<usize>) -> Self {
        Self { bytes, front: lexeme.start, back: lexeme.end }
    }

    #[inline(always)]
    pub fn at(&self, from_back: bool) -> usize {
        if from_back { self.back } else { self.front }
    }

    #[inline(always)]
    pub fn pass(&mut self, from_back: bool, length: u32) {
        match from_back {
            true => self.back -= length as usize,
            false => self.front += length as usize,
        }
    }

    /// Whether one of `stops` lies next between the cursors.
    #[inline(always)]
    pub fn sees(&self, from_back: bool, stops: Stops) -> bool {
        let is_any_byte = stops.range(0).1 == u8::MAX;
        self.front < self.back
            && (is_any_byte || stops.contains(self.bytes[self.at(from_back) - usize::from(from_back)]))
    }

    #[inline(always)]
    pub fn seek(&mut self, from_back: bool, stops: Stops) {
        match from_back {
            true => self.back = self.behind_last(stops),
            false => self.front = self.first(stops),
        }
    }

    /// Whether all between the cursors is ASCII.
    #[inline(always)]
    pub fn span_ascii(&self) -> bool {
        self.first(NON_ASCII) == self.back
    }

    #[inline(always)]
    fn first(&self, stops: Stops) -> usize {
        let mut at = self.front;
        // Unoptimised, a block is far more work than the few bytes up to a stop.
        while let Some(block) = self.bytes.get(at..).and_then(<[u8]>::first_chunk).filter(|_| !cfg!(debug_assertions)) {
            let passed = hits(block, stops).trailing_zeros() as usize / 8;
            at += passed;
            if passed < BLOCK || at >= self.back {
                return at.min(self.back);
            }
        }
        at + passed(self.bytes[at..self.back].iter(), stops)
    }

    #[inline(always)]
    fn behind_last(&self, stops: Stops) -> usize {
        let mut at = self.back;
        while let Some(block) = self.bytes.get(..at).and_then(<[u8]>::last_chunk).filter(|_| !cfg!(debug_assertions)) {
            let passed = hits(block, stops).leading_zeros() as usize / 8;
            at -= passed;
            if passed < BLOCK || at <= self.front {
                return at.max(self.front);
            }
        }
        at - passed(self.bytes[self.front..at].iter().rev(), stops)
    }
}

/// A byte of ones for each byte that is among `stops`. The optimiser makes vector code of it.
#[inline(always)]
fn hits(block: &[u8; BLOCK], stops: Stops) -> u128 {
    meter::step();
    let mut hits = [0; BLOCK];
    for index in 0..stops.count {
        let (first, width) = stops.range(index);
        for (hit, byte) in hits.iter_mut().zip(block) {
            *hit |= u8::from(byte.wrapping_sub(first) <= width).wrapping_neg();
        }
    }
    u128::from_le_bytes(hits)
}

#[cold]
fn passed<'b>(bytes: impl Iterator<Item = &'b u8>, stops: Stops) -> usize {
    bytes.take_while(|&&byte| !stops.contains(byte)).inspect(|_| meter::step()).count()
}

#[inline]
pub(super) fn run(tables: &Tables, finder: Finder, mut cursors: Cursors, mut set: impl FnMut(usize, usize)) {
    let mut next = finder.first_step;
    while let Some(step) = tables.groups.steps.get(next as usize).filter(|_| next < finder.last_step) {
        let Step { kind, from_back, operand, stops } = step;
        next += 1;
        match kind {
            Step::MARK => set(operand as usize, cursors.at(from_back)),
            Step::PASS => cursors.pass(from_back, operand),
            Step::SEEK => cursors.seek(from_back, stops),
            Step::TEST if cursors.sees(from_back, stops) => {}
            _ => next = next.saturating_add(operand),
        }
    }
}
