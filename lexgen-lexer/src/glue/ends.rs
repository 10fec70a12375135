//! The `eof` variants.

use crate::{Lexer, Lexgen};

/// Where an `eof` variant is due.
pub struct End {
    pub modes: &'static [u8],
    /// Classes of the last token.
    pub lasts: &'static [u8],
}

/// The index of the next of `ends` that is due. Each has one turn, and none while more input may come.
#[inline]
pub fn next_end<'s, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>, ends: &[End]) -> Option<usize> {
    let (situation, state) = (lexer.state.situation(), &mut lexer.state);
    if state.partial {
        return None;
    }
    let holds =
        |&index: &usize| ends[index].modes.contains(&situation.mode) && ends[index].lasts.contains(&situation.last);
    let due = (usize::from(state.ends_passed)..ends.len()).find(holds);
    let next = due.map(|index| index + 1).filter(|&next| next < ends.len());
    state.ends_passed = next.and_then(|next| u16::try_from(next).ok()).unwrap_or(u16::MAX);
    due
}
