//! The tiers of the matcher, put together for one source of tables.
//!
//! Only the shortcut is inlined. The other parts take and give plain values, so that a lexer's
//! address does not escape and it can live in registers.

use super::tables::Tables;
use super::tuned::shortcut::{self, Shortcut};
use super::tuned::walk::Walk;
use super::{Input, Match, Window, action, exact};

/// For a derived lexer this has no size, and each function here sees its tables as constants.
pub(crate) trait Automaton: Copy {
    fn tables(&self) -> &Tables<'_>;
}

#[cfg(feature = "dynamic")]
impl Automaton for &Tables<'_> {
    fn tables(&self) -> &Tables<'_> {
        self
    }
}

/// The next match of the tuned tier at or after `from`, or else where to escalate. `window` moves
/// from there to the end of the match, and must be emptied after escalating.
#[inline(always)]
pub(crate) fn try_tuned(
    automaton: impl Automaton,
    input: Input,
    mode: usize,
    from: usize,
    window: &mut Window,
    memo: &[u64],
) -> Match {
    let (tables, Input { bytes, partial }) = (automaton.tables(), input);
    if window.is_empty(&tables.tuned.shortcut) {
        if from >= bytes.len() {
            return Match { action: action::END, start: from, end: from };
        }
        if exact::memo::is_active(memo) {
            return Match { action: action::ESCALATE, start: from, end: from };
        }
        *window = window_at(automaton, bytes, from);
        if let Some(length) = window.blank_length(bytes.len() - from)
            && tables.tuned.shortcut.applies_to(mode)
        {
            *window = Window::EMPTY;
            return Match { action: action::SKIP, start: from, end: from + length };
        }
    }
    let (start, (action, end)) = match shortcut::try_candidate(tables, bytes, mode, from, *window) {
        Shortcut::Token(found, behind) => {
            *window = behind;
            return found;
        }
        Shortcut::NearEnd(start, end) => (start, near_end(automaton, bytes, partial, mode, start, end)),
        Shortcut::Walk(start) => (start, begin_walk(automaton, bytes, partial, mode, start)),
    };
    *window = window.moved(end - from);
    Match { action, start, end }
}

#[inline(never)]
fn window_at(automaton: impl Automaton, bytes: &[u8], at: usize) -> Window {
    Window::at(&automaton.tables().tuned.shortcut, bytes, at)
}

#[inline(never)]
fn near_end(
    automaton: impl Automaton,
    bytes: &[u8],
    partial: bool,
    mode: usize,
    start: usize,
    end: usize,
) -> (u32, usize) {
    match shortcut::near_end(automaton.tables(), Input { bytes, partial }, mode, start, end) {
        Some(action) => (action, end),
        None => begin_walk(automaton, bytes, partial, mode, start),
    }
}

#[inline(never)]
fn begin_walk(automaton: impl Automaton, bytes: &[u8], partial: bool, mode: usize, start: usize) -> (u32, usize) {
    let mode = automaton.tables().known_mode(mode);
    match Walk::begin(automaton.tables(), bytes, mode, start) {
        Ok(found) => found,
        Err(Walk { row, at }) => finish_walk(automaton, bytes, partial, (row << 8 | mode) as u32, at, start),
    }
}

/// The row and the mode share an argument, so that all fit in registers and the call is a jump.
#[inline(never)]
fn finish_walk(
    automaton: impl Automaton,
    bytes: &[u8],
    partial: bool,
    row_and_mode: u32,
    at: usize,
    start: usize,
) -> (u32, usize) {
    let (tables, walk) = (automaton.tables(), Walk { row: row_and_mode as usize >> 8, at });
    let mode = tables.known_mode(row_and_mode as usize & 0xFF);
    walk.finish(tables, Input { bytes, partial }, mode, start).unwrap_or((action::ESCALATE, start))
}
