//! What the matcher needs of a lexer, a stream or whatever else it works for.

use lexgen_tables::action::Action;

use super::scanner::{Ahead, Room};
use super::{Automaton, Input, Match, Situation, Tables};

/// The owner of a scanner and of its current match. A function of the matcher takes only a pointer to it, so that it
/// loads what it needs when it does, and hands on to the next with a jump.
pub(crate) trait Host {
    fn parts(&mut self) -> Parts<'_, impl Automaton>;
}

pub(crate) struct Parts<'h, A> {
    pub automaton: A,
    pub input: Input<'h>,
    pub situation: Situation,
    /// The span of the current match. The next one begins at its end.
    pub start: &'h mut usize,
    pub end: &'h mut usize,
    pub ahead: &'h mut Ahead,
    pub memo: &'h mut dyn Room,
}

impl<A: Automaton> Parts<'_, A> {
    #[inline(always)]
    pub(super) fn set(&mut self, Match { action, start, end }: Match) -> Action {
        (*self.start, *self.end) = (start, end);
        action
    }

    /// Calls code that all lexers share.
    #[inline(always)]
    pub fn unspecialised<T>(self, shared: impl FnOnce(&mut Parts<&Tables>) -> T) -> T {
        let Self { automaton, input, situation, start, end, ahead, memo } = self;
        shared(&mut Parts { automaton: automaton.tables(), input, situation, start, end, ahead, memo })
    }
}

impl<A: Automaton> Host for Parts<'_, A> {
    #[inline(always)]
    fn parts(&mut self) -> Parts<'_, impl Automaton> {
        let Self { automaton, input, situation, start, end, ahead, memo } = self;
        Parts { automaton: *automaton, input: *input, situation: *situation, start, end, ahead, memo: *memo }
    }
}
