//! The walk for a build without optimisation, where each call costs as much as several steps. It makes almost none, and
//! prefers `|` to `+`, which is checked.

use lexgen_tables::action::{Action, ESCALATE, SKIP};
use lexgen_tables::tuned::{KEY_LENGTH, KEY_PADDING, LONG_KEY, op, set};

use super::{keywords, starts};
use crate::engine::{Parts, Tables};

/// Moves to the next match that is no skip. `ESCALATE` before one that needs more than steps on single bytes.
#[cfg_attr(not(unoptimised), inline)]
pub(crate) fn next_match(parts: &mut Parts<&Tables>) -> Action {
    let (tables, bytes, situation, mut start) = (parts.automaton, parts.input.bytes, parts.situation, *parts.end);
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
                op::GO | op::GO_ALONE | op::ESCAPE => {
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
            if action == ESCALATE {
                break;
            } else if action != SKIP {
                *parts.start = start;
                *parts.end = at;
                return action;
            }
            start = at;
            continue 'tokens;
        }
        *parts.end = start;
        return ESCALATE;
    }
}

/// [`keywords::action_at`], a byte at a time.
#[cfg_attr(not(unoptimised), inline)]
fn keyword(tables: &Tables, start: u8, bytes: &[u8], from: usize, to: usize, otherwise: Action) -> Action {
    const ALL_PADDING: u128 = u128::from_le_bytes([KEY_PADDING; KEY_LENGTH]);
    let (table, to) = (&tables.tuned.keywords, if to - from < KEY_LENGTH { to } else { from + KEY_LENGTH });
    let bit = to - from - 1;
    if table.lengths[(bytes[from] as usize & 31) << 1 | bit >> 3] & 1 << (bit & 7) == 0 {
        return otherwise;
    }
    let (mut key, mut at) = (ALL_PADDING, to);
    while at > from {
        at -= 1;
        key = key << 8 | bytes[at] as u128;
    }
    let mut flag = if to - from > KEY_LENGTH / 2 { LONG_KEY } else { 0 };
    let slot = keywords::slot(table, key as u64 ^ flag as u64, (key >> 64) as u64);
    let (mut keys, mut ignored, mut index) = (table.lows, table.ignored_lows, slot << 3);
    while at < to {
        let ignored_bits = if table.hash.blind_bits == 0 { 0 } else { ignored[index] };
        if bytes[at] ^ flag | ignored_bits != keys[index] || bytes[at] == KEY_PADDING {
            return otherwise;
        }
        (at, index, flag) = (at + 1, index + 1, 0);
        if index & 7 == 0 {
            (keys, ignored, index) = (table.highs, table.ignored_highs, slot << 3);
        }
    }
    if to - from < KEY_LENGTH && keys[index] != KEY_PADDING {
        return otherwise;
    }
    let index = (keywords::list(table, start) | slot) << 1;
    table.actions[index] as Action | (table.actions[index | 1] as Action) << 8
}
