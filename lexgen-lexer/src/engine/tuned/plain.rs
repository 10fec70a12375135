//! The walk for a build without optimisation, where each call costs as much as several steps. It makes almost none, and
//! prefers `|` to `+`, which is checked.

use lexgen_tables::action::{Action, ESCALATE, SKIP};
use lexgen_tables::tuned::{KEY_LENGTH, KEY_PADDING, LONG_KEY, op, set};

use super::{keywords, starts};
use crate::engine::{Match, Situation, Tables};

/// The first match from `start` on that is no skip. `ESCALATE` at one that needs more than steps on single bytes.
pub(crate) fn next_match(tables: &Tables, bytes: &[u8], situation: Situation, mut start: usize) -> Match {
    let (steps, length) = (&tables.tuned.steps, bytes.len());
    let (cells, columns, set_bits) = (steps.cells, steps.columns, tables.tuned.shortcut.set_bits);
    let has_starts = tables.tuned.starts.case_count > 1;
    let skips_blanks = !has_starts || starts::skips_blanks(tables, situation);
    let blank = if skips_blanks && !tables.tuned.shortcut.blanks_run_on { 1 << set::BLANK } else { 0 };
    'tokens: loop {
        while start < length && set_bits[bytes[start] as usize] & blank != 0 {
            start += 1;
        }
        let number = if has_starts { starts::at(tables, situation, bytes, start) } else { 0 };
        let mut row = if has_starts { starts::row(tables, number) } else { 0 };
        let mut at = start;
        while at < length {
            let index = (row + columns[bytes[at] as usize] as usize) << 2;
            let operation = cells[index];
            row = cells[index | 2] as usize | (cells[index | 3] as usize) << 8;
            let action = match operation {
                op::END_BEFORE => row as Action,
                op::END_WITH => {
                    at += 1;
                    row as Action
                }
                op::GO | op::GO_ALONE => {
                    at += 1;
                    continue;
                }
                op::SEARCH..=op::GO_OR_SEARCH | op::PASS_WHOLE | op::PASS => {
                    let body = cells[index | 1] as usize;
                    let (bits, page, bit) = (steps.body_bits, body >> 3 << 8, 1 << (body & 7));
                    at += 1;
                    while at < length && bits[page | bytes[at] as usize] & bit != 0 {
                        at += 1;
                    }
                    continue;
                }
                op::END_WORD => {
                    at += cells[index | 1] as usize;
                    keyword(tables, number, bytes, start, at, row as Action)
                }
                _ => break,
            };
            if action != SKIP {
                return Match { action, start, end: at };
            }
            start = at;
            continue 'tokens;
        }
        return Match { action: ESCALATE, start, end: start };
    }
}

/// [`keywords::action_at`], a byte at a time.
fn keyword(tables: &Tables, start: u8, bytes: &[u8], from: usize, to: usize, otherwise: Action) -> Action {
    const ALL_PADDING: u128 = u128::from_le_bytes([KEY_PADDING; KEY_LENGTH]);
    let (table, to) = (&tables.tuned.keywords, if to - from < KEY_LENGTH { to } else { from + KEY_LENGTH });
    let (mut key, mut at) = (ALL_PADDING, to);
    while at > from {
        at -= 1;
        key = key << 8 | bytes[at] as u128;
    }
    let mut flag = if to - from > KEY_LENGTH / 2 { LONG_KEY } else { 0 };
    let slot = keywords::slot(table, key as u64 ^ flag as u64, (key >> 64) as u64);
    let (keys, second_half, mut index) = (table.keys, keywords::slot_count(table) << 3, slot << 3);
    while at < to {
        let ignored = if table.folds { keys[keys.len() >> 1 | index] } else { 0 };
        if bytes[at] ^ flag | ignored != keys[index] || bytes[at] == KEY_PADDING {
            return otherwise;
        }
        (at, index, flag) = (at + 1, if index & 7 == 7 { index ^ 7 | second_half } else { index + 1 }, 0);
    }
    if to - from < KEY_LENGTH && keys[index] != KEY_PADDING {
        return otherwise;
    }
    let index = keywords::action_index(table, start, slot) << 1;
    table.actions.bytes[index] as Action | (table.actions.bytes[index | 1] as Action) << 8
}
