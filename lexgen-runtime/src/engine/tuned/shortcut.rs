//! The shortcut: a candidate of the window is a token unless the byte after it objects.

use super::window::Window;
use super::{keywords, runs};
use crate::engine::tables::{Tables, record};
use crate::engine::{Input, Match};

pub(crate) enum Shortcut {
    /// A token, and the window behind it.
    Token(Match, Window),
    /// The candidate at this start and end lies in the last block of the input.
    NearEnd(usize, usize),
    /// The table has to be walked from this offset.
    Walk(usize),
}

/// What becomes of the first candidate of the window at `from`.
#[inline(always)]
pub(crate) fn try_candidate(tables: &Tables, bytes: &[u8], mode: usize, from: usize, window: Window) -> Shortcut {
    let shortcut = &tables.tuned.shortcut;
    if window.is_empty(shortcut) || !shortcut.applies_to(mode) {
        return Shortcut::Walk(from);
    }
    let (offset, length) = window.candidate(shortcut);
    let (start, end) = (from + offset, from + length);
    let Some(&first) = bytes.get(start) else { return Shortcut::Walk(from) };
    if let Some(quoted) = shortcut.quoted
        && first == quoted.opener
        && mode == 0
    {
        let inside = window.shifted(length);
        return match inside.body_length() {
            Some(body) if bytes.get(end + body) == Some(&quoted.closer) => {
                Shortcut::Token(Match { action: quoted.action, start, end: end + body + 1 }, inside.shifted(body + 1))
            }
            _ => Shortcut::Walk(start),
        };
    }
    let text = if tables.tuned.keywords.keys.is_empty() { Some(&[0; 16]) } else { runs::chunk_at(bytes, start) };
    let (Some(text), Some(&next)) = (text, bytes.get(end)) else { return Shortcut::NearEnd(start, end) };
    match action(tables, mode, first, objections(tables, next)) {
        Some(action) => Shortcut::Token(
            Match { action: keywords::action(tables, mode, text, end - start, action), start, end },
            window.shifted(length),
        ),
        None => Shortcut::Walk(start),
    }
}

/// The action of a candidate in the last block of the input, if it is a token.
#[inline(always)]
pub(crate) fn near_end(tables: &Tables, input: Input, mode: usize, start: usize, end: usize) -> Option<u32> {
    let objections = match input.bytes.get(end) {
        Some(&next) => objections(tables, next),
        None if input.partial => return None,
        None => ALWAYS_OBJECTED,
    };
    let text = keywords::text_at(input.bytes, start);
    Some(keywords::action(tables, mode, &text, end - start, action(tables, mode, text[0], objections)?))
}

/// The group of the first bytes whose candidates are never tokens.
const ALWAYS_OBJECTED: u16 = 1;

#[inline(always)]
fn objections(tables: &Tables, next: u8) -> u16 {
    u16::from_le_bytes(*record(tables.tuned.shortcut.objections, next.into()))
}

#[inline(always)]
fn action(tables: &Tables, mode: usize, first: u8, objections: u16) -> Option<u32> {
    let entry = u32::from_le_bytes(*record(tables.tuned.shortcut.first, mode * 256 + usize::from(first)));
    (entry as u16 & objections == 0).then_some(entry >> 16)
}
