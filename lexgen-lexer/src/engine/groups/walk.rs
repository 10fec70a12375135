//! Two cursors that move inwards from the ends of a lexeme. Generated code has the steps as calls with constants,
//! and for a lexicon or a `\k<name>` they are read from the tables.

use core::ops::Range;

use lexgen_tables::groups::{Finder, Step, Stops};

use super::hits::{BLOCK, Hits};
use crate::engine::{Tables, meter};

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
        let is_any_byte = stops.ranges().any(|(_, width)| width == u8::MAX);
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

    /// A block may reach beyond the lexeme, so that the length of a short one takes no branch.
    #[inline(always)]
    pub(super) fn first(&self, stops: Stops) -> usize {
        let mut at = self.front;
        while let Some(block) = self.block(at) {
            let end = (at + Hits::new(block, stops).before_first()).min(self.back);
            if end - at < BLOCK {
                return end;
            }
            at = end;
        }
        at + passed(self.bytes, at..self.back, false, stops.count, stops.firsts, stops.widths)
    }

    #[inline(always)]
    fn behind_last(&self, stops: Stops) -> usize {
        let mut at = self.back;
        while let Some(block) = self.block(at.wrapping_sub(BLOCK)) {
            let start = (at - Hits::new(block, stops).behind_last()).max(self.front);
            if at - start < BLOCK {
                return start;
            }
            at = start;
        }
        at - passed(self.bytes, self.front..at, true, stops.count, stops.firsts, stops.widths)
    }

    /// Unoptimised, a block is far more work than the few bytes up to a stop.
    #[inline(always)]
    fn block(&self, at: usize) -> Option<&'s [u8; BLOCK]> {
        meter::step();
        if cfg!(unoptimised) { None } else { self.bytes.get(at..at.wrapping_add(BLOCK))?.first_chunk() }
    }
}

/// The stops come in parts, or the caller would store them in memory for each token.
#[cold]
#[inline(never)]
fn passed(bytes: &[u8], within: Range<usize>, from_back: bool, count: u8, firsts: u64, widths: u64) -> usize {
    let (bytes, stops) = (bytes.get(within).unwrap_or_default(), Stops::new(count, firsts, widths));
    let is_stop = |&byte: &u8| {
        meter::step();
        stops.contains(byte)
    };
    if from_back { bytes.iter().rev().position(is_stop) } else { bytes.iter().position(is_stop) }.unwrap_or(bytes.len())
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
