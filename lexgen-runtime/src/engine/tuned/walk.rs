//! The table walk of the tuned tier.

use super::keywords;
use super::lanes::{self, Reached, Scope};
use super::runs::Operands;
use super::step::{END_COLUMN, FALL_BACK_COLUMN, Step, op};
use crate::engine::exact::memo::LONG_OVERSHOOT;
use crate::engine::tables::{Tables, record};
use crate::engine::{Input, meter, utf8};

/// A row of the step table, and the offset of the next symbol.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    pub row: usize,
    pub at: usize,
}

impl Walk {
    /// The action and end of the token at `start` if it is no more than a step, a lane and a step.
    /// Most are, and code without a loop has no registers to save and no constants to set up.
    #[inline(always)]
    pub fn begin(tables: &Tables, bytes: &[u8], mode: usize, start: usize) -> Result<(u32, usize), Self> {
        let tuned = &tables.tuned;
        let mut walk = Self { row: u16::from_le_bytes(*record(tuned.starts, mode)).into(), at: start };
        let first = bytes.get(start).and_then(|&byte| Step::at(tuned.first_steps, mode * 256 + usize::from(byte)));
        let mut step = first.ok_or(walk)?;
        let input = Input { bytes, partial: true };
        if step.is_go() {
            walk = Self { row: step.row(), at: start + 1 };
            step = walk.step(tables, input).ok_or(walk)?;
        }
        if step.op() >= op::LANE {
            match lanes::follow(&tuned.lanes, Scope::Near, step, bytes, walk.at).ok_or(walk)? {
                Reached::End(action, end) => return Ok((action, end)),
                Reached::Row(row, at) => walk = Self { row, at },
            }
            step = walk.step(tables, input).ok_or(walk)?;
            return if step.op() == op::EMIT { Ok((step.action(), walk.at)) } else { Err(walk) };
        }
        if step.op() <= op::EMIT_CONSUMING { Ok((step.action(), walk.at + usize::from(step.op()))) } else { Err(walk) }
    }

    /// The action and end of the token that began at `start`, unless the exact tier must decide.
    #[inline(always)]
    pub fn finish(mut self, tables: &Tables, input: Input, mode: usize, start: usize) -> Option<(u32, usize)> {
        let (tuned, bytes) = (&tables.tuned, input.bytes);
        // Falling back to row 0 escalates.
        let mut marked = Self { row: 0, at: self.at };
        let mut step = self.step(tables, input)?;
        let last = loop {
            while step.is_go() {
                self = Self { row: step.row(), at: self.at + 1 };
                step = self.step(tables, input)?;
            }
            if step.op() >= op::RUN {
                // A run starts only with a second symbol, since many would be empty.
                self = Self { row: step.row(), at: self.at + 1 };
                let entered = core::mem::replace(&mut step, self.step(tables, input)?);
                if step != entered {
                    continue;
                }
            }
            if tables.utf8 && step.op() == op::DECODE {
                match self.decode(tables, bytes, &mut marked)? {
                    Some(ending) => step = ending,
                    None => {
                        step = self.step(tables, input)?;
                        continue;
                    }
                }
            }
            let next = Self { row: step.row(), at: self.at + 1 };
            self = match step.op() {
                op::LANE.. => match lanes::follow(&tuned.lanes, Scope::All, step, bytes, self.at)? {
                    Reached::End(action, end) => return Some((action, end)),
                    Reached::Row(row, at) => Self { row, at },
                },
                op::RUN => Self { at: Operands::new(tuned.runs, step.detail().into()).run(bytes, next.at), ..next },
                op::MARK => {
                    marked = self;
                    next
                }
                op::FALL_BACK if tables.exact.risky_states != 0 && self.at - marked.at > LONG_OVERSHOOT => return None,
                op::FALL_BACK => {
                    self = marked;
                    break Step::at(tuned.steps, marked.row + FALL_BACK_COLUMN)?;
                }
                _ => break step,
            };
            step = self.step(tables, input)?;
        };
        if last.op() != op::EMIT_OR_KEYWORD {
            return Some((last.action(), self.at + usize::from(last.op() == op::EMIT_CONSUMING)));
        }
        let end = self.at + usize::from(last.detail());
        Some((keywords::action(tables, mode, &keywords::text_at(bytes, start), end - start, last.action()), end))
    }

    /// Takes non-ASCII characters while they come. Gives the step that ends the token if one of them
    /// does, as if it were for that character's last byte when it is consumed.
    #[inline(always)]
    fn decode(&mut self, tables: &Tables, bytes: &[u8], marked: &mut Self) -> Option<Option<Step>> {
        let tuned = &tables.tuned;
        // The letters of a name tend to be of one class, which needs no step once it is known to loop.
        let mut looping = u32::MAX;
        loop {
            meter::step();
            let (class, length) = utf8::look_up(&tables.char_classes, bytes, self.at)?;
            if class != looping {
                let step = Step::at(tuned.steps, self.row + usize::from(*tuned.class_columns.get(class as usize)?))?;
                if !step.is_go() {
                    if step.op() != op::MARK {
                        self.at += if step.op() == op::EMIT_CONSUMING || step.detail() != 0 { length - 1 } else { 0 };
                        return Some(Some(step));
                    }
                    *marked = *self;
                }
                looping = if step.is_go() && step.row() == self.row { class } else { u32::MAX };
                self.row = step.row();
            }
            self.at += length;
            if bytes.get(self.at).is_none_or(u8::is_ascii) {
                return Some(None);
            }
        }
    }

    #[inline(always)]
    fn step(self, tables: &Tables, input: Input) -> Option<Step> {
        meter::step();
        let column = match input.bytes.get(self.at) {
            Some(&byte) => tables.tuned.columns[usize::from(byte)].into(),
            None if input.partial => return None,
            None => END_COLUMN,
        };
        Step::at(tables.tuned.steps, self.row + column)
    }
}
