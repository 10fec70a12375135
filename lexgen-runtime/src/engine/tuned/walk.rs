//! The table walk of the tuned tier.

use super::entry::{END_COLUMN, FALL_BACK_COLUMN, Step, op};
use super::runs::Operands;
use super::{escalate, keywords};
use crate::engine::exact::memo::LONG_OVERSHOOT;
use crate::engine::tables::{Tables, record};
use crate::engine::{Input, Match, utf8};

/// A state of the tuned DFA, and the offset of the next symbol.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub state: u32,
    pub at: usize,
}

impl Walk {
    /// Walks to the end of the token that began at `start`.
    #[inline(always)]
    pub fn finish(self, tables: &Tables, input: Input, mode: usize, start: usize) -> Match {
        let (tuned, bytes) = (&tables.tuned, input.bytes);
        let step_at = |state: u32, column: usize| {
            let cell = record(tuned.steps, state as usize * tuned.stride + column);
            Step(u16::from_le_bytes(*cell).into())
        };
        let Walk { mut state, mut at } = self;
        // Falling back to the dead state escalates.
        let mut fall_back = Walk { state: 0, at };

        let last = loop {
            let mut step = match bytes.get(at) {
                Some(&byte) => step_at(state, tuned.columns[usize::from(byte)].into()),
                None if input.partial => return escalate(start),
                None => step_at(state, END_COLUMN),
            };
            if step.op() == op::EMIT {
                return Match { action: step.operand(), start, end: at + usize::from(step.flag()) };
            }
            let mut length = 1;
            if tables.utf8 && step.op() == op::DECODE {
                let code_point;
                (code_point, length) = utf8::decode(bytes, at);
                let class = tables.char_classes.get(code_point) as usize;
                step = step_at(state, record::<1>(tuned.class_columns, class)[0].into());
            }
            if step.op() > op::RUN_TO_PAIR {
                if step.op() <= op::EMIT_OR_KEYWORD {
                    at += if step.flag() { length } else { 0 };
                    break step;
                }
                if tables.exact.risky_states != 0 && at - fall_back.at > LONG_OVERSHOOT {
                    return escalate(start);
                }
                at = fall_back.at;
                break step_at(fall_back.state, FALL_BACK_COLUMN);
            }
            if step.flag() {
                fall_back = Walk { state, at };
            }
            state = step.operand();
            at += length;
            if step.op() != op::GO {
                let run = Operands::new(tuned.runs, state);
                let end = match step.op() {
                    op::RUN_TO_BYTES => run.run_to_bytes(bytes, at),
                    op::RUN_IN_RANGES => run.run_in_ranges(bytes, at),
                    _ => run.run_to_pair(bytes, at),
                };
                at = end.unwrap_or(at);
            }
        };
        let action = match last.op() {
            op::EMIT_OR_KEYWORD => keywords::action(&tuned.keywords, mode, bytes, (start, at), last.operand()),
            _ => last.operand(),
        };
        Match { action, start, end: at }
    }
}
