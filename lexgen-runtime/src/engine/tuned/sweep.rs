//! The main loop: a step of the table at each stop of each window, into the slots.

use lexgen_tables::tuned::{Cell, MAX_OVERSHOOT, special};

use super::batch::{SLOTS, Slots};
use super::table::Table;
use super::window::Window;
use crate::engine::block::{Block, RunSets, WIDTH};
use crate::engine::{Input, meter};

/// Why a sweep has ended.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Halt {
    /// It has come to the offset that it was to stop at.
    Arrived,
    Full,
    Paused,
    Escalated,
    /// The input has ended, and the last token is written.
    Ended,
}

pub(super) struct Sweep<'a> {
    pub table: Table<'a>,
    pub input: Input<'a>,
    pub slots: &'a mut Slots,
    /// What the offsets in the slots count from.
    pub base: usize,
    pub cursor: usize,
    /// The cursor at which to stop.
    pub full: usize,
    pub row: usize,
    pub at: usize,
}

/// What a special cell leads to.
enum Turn {
    Step(Cell),
    /// The sweep goes on from its `at`.
    Jump,
    Halt(Halt),
}

impl Sweep<'_> {
    /// Reads on up to `end`, which an offset in a slot can reach.
    #[inline(always)]
    pub fn to<B: Block>(&mut self, end: usize) -> Halt {
        let (bytes, tuned) = (&self.input.bytes[..end], &self.table.tables.tuned);
        let (Some(shuffles), Some(bits)) = (tuned.runs.as_chunks().0.first_chunk(), tuned.run_bits.first_chunk())
        else {
            return Halt::Escalated;
        };
        loop {
            while self.at < end {
                if let Some(halt) = self.window::<B>(bytes, RunSets { shuffles, bits }) {
                    return halt;
                }
            }
            if end < self.input.bytes.len() {
                return Halt::Arrived;
            }
            if self.input.partial {
                return Halt::Escalated;
            }
            match self.turn(self.table.at_end(self.row)) {
                Turn::Step(cell) => return if self.write(cell) { Halt::Ended } else { Halt::Escalated },
                Turn::Jump => {}
                Turn::Halt(halt) => return halt,
            }
        }
    }

    /// Reads the window at `at`, and on to the end of a body that passes it.
    #[inline(always)]
    fn window<B: Block>(&mut self, bytes: &[u8], sets: RunSets) -> Option<Halt> {
        meter::step();
        let (start, rest) = (self.at, &bytes[self.at..]);
        let length = rest.len().min(WIDTH);
        let mut text = rest.first_chunk().copied().unwrap_or_else(|| padded(rest));
        let window = Window::new::<B>(&text, length, sets, self.table.tables.utf8);
        let mut stops = window.stops;
        loop {
            let Some((place, mut cell)) = self.plain_steps(&text, &mut stops, start) else {
                self.at = start + length;
                return (self.cursor >= self.full).then_some(Halt::Full);
            };
            self.at = start + place;
            if cell == Cell::special(special::DECODE, 0) {
                if !self.decode(&mut text, window.symbols & window.non_ascii >> place << place, start) {
                    return Some(Halt::Escalated);
                }
                continue;
            }
            let mut is_stepping = true;
            if cell.0 & Cell::SPECIAL != 0 {
                match self.turn(cell) {
                    // A choice serves many bytes, so it does not know which begin a run.
                    Turn::Step(chosen) => cell = chosen,
                    Turn::Jump => is_stepping = false,
                    Turn::Halt(halt) => return Some(halt),
                }
            }
            if is_stepping {
                if !self.write(cell) {
                    return Some(Halt::Escalated);
                }
                self.at += 1;
                if let Some(body) =
                    self.table.tables.tuned.bodies.get(usize::from(self.table.facts(self.row).body).wrapping_sub(1))
                {
                    self.at = B::run(&body, bytes, self.at);
                }
            }
            match self.at.wrapping_sub(start) {
                place if place < length => stops = window.stops_from(place),
                _ => return (self.cursor >= self.full).then_some(Halt::Full),
            }
        }
    }

    /// Takes the steps at `stops` while they need nothing more and there is room. Gives the first that does, untaken.
    #[inline(always)]
    fn plain_steps(&mut self, text: &[u8; WIDTH], stops: &mut u64, start: usize) -> Option<(usize, Cell)> {
        let (mut row, mut cursor, full) = (self.row, self.cursor, self.full.min(SLOTS - 1));
        let offset = (start - self.base) as u32;
        let mut unusual = None;
        while *stops != 0 && cursor < full {
            meter::step();
            let place = stops.trailing_zeros() as usize;
            let cell = self.table.on_byte(row, text[place]);
            if cell.0 & (Cell::SPECIAL | Cell::CAUTION) != 0 {
                unusual = Some((place, cell));
                break;
            }
            let slot = (cell.0 & Cell::MAX_CODE << Cell::CODE_SHIFT) + (offset + place as u32);
            (self.slots[cursor], self.slots[cursor + 1]) = (slot, slot);
            (row, cursor) = (cell.row(), cursor.wrapping_add_signed(cell.moves()));
            *stops &= *stops - 1;
        }
        (self.row, self.cursor) = (row, cursor);
        unusual
    }

    /// Takes one step at `at`. `false` if the cursor has left the slots, as only wrong tables can make it.
    #[inline(always)]
    fn write(&mut self, cell: Cell) -> bool {
        let Some(slots) = self.slots.get_mut(self.cursor..).and_then(<[u32]>::first_chunk_mut) else { return false };
        *slots = [u32::from(cell.code()) << 16 | (self.at - self.base) as u32; 2];
        (self.row, self.cursor) = (cell.row(), self.cursor.wrapping_add_signed(cell.moves()));
        true
    }

    /// Puts their stand-ins in place of the first bytes of the characters at `places`.
    #[inline(always)]
    fn decode(&self, text: &mut [u8; WIDTH], mut places: u64, start: usize) -> bool {
        let is_new = text[places.trailing_zeros() as usize % WIDTH] >= 0xC0 && places != 0;
        while places != 0 {
            meter::step();
            let place = places.trailing_zeros() as usize;
            let Some((stand_in, _)) = self.table.stand_in(self.input.bytes, start + place) else { return false };
            text[place] = stand_in;
            places &= places - 1;
        }
        is_new
    }

    #[inline(always)]
    fn turn(&mut self, cell: Cell) -> Turn {
        let (cell, takes_back) = self.table.chosen(cell, self.input, self.at);
        if cell.0 & Cell::SPECIAL == 0 {
            self.cursor = self.cursor.wrapping_sub(if takes_back { 2 } else { 0 });
            return Turn::Step(cell);
        }
        match cell.code() {
            special::FALL_BACK => {
                let end = self.slots.get(self.cursor.wrapping_sub(2)).map(|&slot| self.base + slot as u16 as usize);
                let Some(end) = end.filter(|&end| self.at.wrapping_sub(end) <= MAX_OVERSHOOT) else {
                    return Turn::Halt(Halt::Escalated);
                };
                (self.row, self.cursor, self.at) = (cell.row(), self.cursor - 1, end);
                Turn::Jump
            }
            special::PAUSE => Turn::Halt(Halt::Paused),
            _ => Turn::Halt(Halt::Escalated),
        }
    }
}

#[inline(always)]
fn padded(rest: &[u8]) -> [u8; WIDTH] {
    let mut text = [0; WIDTH];
    text[..rest.len()].copy_from_slice(rest);
    text
}
