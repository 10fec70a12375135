//! The matcher, for the tables of a token type.

use super::{MemoWords, ModeStack};
use crate::engine::{Input, Match, Tables, exact};
use crate::{Lexer, Lexgen};

/// Moves the lexer to its next match, and gives the action for it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn advance<'s, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>) -> u32 {
    let (input, state) = (lexer.input(), &mut lexer.state);
    let mode = usize::from(state.modes.current());
    let Match { action, start, end } =
        escalated(Token::__TABLES, input.bytes, input.partial, mode, state.end, &mut state.memo);
    (state.start, state.end) = (start, end);
    action
}

#[cold]
#[inline(never)]
fn escalated<M: MemoWords>(
    tables: &Tables,
    bytes: &[u8],
    partial: bool,
    mode: usize,
    start: usize,
    memo: &mut M,
) -> Match {
    let input = Input { bytes, partial };
    M::with_scratch(|scratch| exact::next_match(tables, input, mode, start, memo.as_mut(), scratch))
}

/// Passes on a token that a `match` chose among variants without callbacks.
///
/// The fence costs no instruction, and keeps that `match` apart from the caller's code. LLVM makes it a look-up only
/// then, and otherwise an indirect jump that is mispredicted for most tokens.
#[inline(always)]
pub fn chosen<Token>(token: Token) -> Token {
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Acquire);
    token
}
