//! The matcher, for the tables of a token type.

use core::marker::PhantomData;

use super::{MemoWords, ModeStack};
use crate::engine::tables::Tables;
use crate::engine::tiers::{self, Automaton};
use crate::engine::{Input, Match, Window, action, exact};
use crate::{Lexer, Lexgen};

struct Derived<'s, Token>(PhantomData<fn(&'s ()) -> Token>);

impl<Token> Copy for Derived<'_, Token> {}

impl<Token> Clone for Derived<'_, Token> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, Token: Lexgen<'s>> Automaton for Derived<'s, Token> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        Token::__TABLES
    }
}

/// Moves the lexer to its next match, and gives the action for it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn advance<'s, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>) -> u32 {
    let (input, state) = (lexer.input(), &mut lexer.state);
    let (automaton, mode) = (Derived::<Token>(PhantomData), usize::from(state.modes.current()));
    let Match { mut action, mut start, mut end } =
        tiers::try_tuned(automaton, input, mode, state.end, &mut state.window, state.memo.as_ref());
    if action == action::ESCALATE {
        // A copy, so that the lexer's address does not escape.
        let mut memo = state.memo;
        Match { action, start, end } = escalated(Token::__TABLES, input.bytes, input.partial, mode, start, &mut memo);
        (state.memo, state.window) = (memo, Window::EMPTY);
    }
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
