//! From the matches of the scanner to the items of a derived lexer.

use lexgen_tables::action::{Action, END, Effect};

use super::{Change, MemoWords, ModeStack, Outcome, Text};
use crate::engine::{Input, Match, Scanner, Situation, Tables};
use crate::lexer::State;
use crate::{Lexer, Lexgen, Mode};

/// The item of a match, or that the next match has to give one.
pub(crate) enum Settled<Token, Error> {
    Item(Option<Result<Token, Error>>),
    Skipped,
}

impl<M: Mode> State<M> {
    #[inline(always)]
    pub fn situation(&self) -> Situation {
        Situation { mode: self.modes.current(), last: self.last }
    }

    /// Moves to the next match in `bytes`, and gives its action.
    #[inline(always)]
    pub fn advance(&mut self, tables: &Tables, bytes: &[u8], scanner: &mut Scanner<impl MemoWords>) -> Action {
        let input = Input { bytes, partial: self.partial };
        let Match { action, start, end } = scanner.next(tables, input, self.situation(), self.end);
        (self.start, self.end) = (start, end);
        action
    }

    /// Notes what a token of `action` means for those after it, where that needs no code.
    #[inline(always)]
    pub fn pass_plain(&mut self, tables: &Tables, action: Action) {
        if let Some(effect) = tables.effects.get(action as usize) {
            self.last = effect.last(self.last);
            self.modes.switch(effect.mode(self.modes.current()));
        }
    }

    /// The token for the current match, whose action is at least `__FIRST_PLAIN`.
    #[inline(always)]
    pub fn plain<'s, Token: Lexgen<'s, Mode = M>>(&mut self, source: &'s Token::Source, action: Action) -> Token {
        self.pass_plain(Token::__TABLES, action);
        let token = Token::__plain(action, Text::part_of(source, self.start..self.end));
        // This costs no instruction, and keeps the choice of a variant apart from the caller's code. LLVM makes it a
        // look-up only then, and otherwise an indirect jump that is mispredicted for most tokens.
        core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Acquire);
        token
    }

    /// [`Lexer::settle`] for a state and a scanner that live outside a lexer. It gives the extras back.
    #[cfg(feature = "std")]
    #[inline]
    pub fn settle<'s, Token: Lexgen<'s, Mode = M>>(
        &mut self,
        source: &'s Token::Source,
        scanner: &mut Scanner<Token::__Memo>,
        extras: Token::Extras,
        action: Action,
    ) -> (Settled<Token, Token::Error>, Token::Extras) {
        let mut lexer = Lexer::<Token> { source, state: *self, scanner: scanner.stand_in(), extras };
        let settled = lexer.settle(action);
        scanner.catch_up(&lexer.scanner, Token::__TABLES, self.end, lexer.state.end);
        *self = lexer.state;
        (settled, lexer.extras)
    }
}

impl<'s, Token: Lexgen<'s>> Lexer<'s, Token> {
    #[inline(always)]
    pub(crate) fn next_item(&mut self) -> Option<Result<Token, Token::Error>> {
        loop {
            let action = self.state.advance(Token::__TABLES, Text::bytes_of(self.source), &mut self.scanner);
            if action >= Token::__FIRST_PLAIN {
                return Some(Ok(self.state.plain(self.source, action)));
            }
            if let Settled::Item(item) = self.settle(action) {
                return item;
            }
        }
    }

    /// Runs the code for the current match, whose action is below `__FIRST_PLAIN`.
    #[inline(always)]
    pub(crate) fn settle(&mut self, action: Action) -> Settled<Token, Token::Error> {
        let effect = Token::__TABLES.effects.get(action as usize);
        Settled::Item(match Token::__outcome(self, action) {
            Outcome::Emit(token) => {
                if let Some(effect) = effect {
                    self.state.last = effect.last(self.state.last);
                    self.check_mode(effect);
                }
                Some(Ok(token))
            }
            Outcome::Skip => {
                if let Some(effect) = effect {
                    self.check_mode(effect);
                    if effect.last(self.state.last) != self.state.last {
                        self.scanner.forget();
                    }
                }
                return Settled::Skipped;
            }
            Outcome::Error(error) => {
                self.pass_error(action);
                Some(Err(error))
            }
            Outcome::DefaultError => {
                self.pass_error(action);
                Some(Err(Token::__default_error(self)))
            }
            Outcome::End => None,
        })
    }

    /// A `pop` may lead elsewhere than the scanner has foreseen.
    #[inline(always)]
    fn check_mode(&mut self, effect: Effect) {
        if effect.is_foreseen && effect.next_mode != self.state.modes.current() {
            self.scanner.forget();
        }
    }

    /// The scanner has lexed on as if the match were what its rule says.
    #[inline(always)]
    fn pass_error(&mut self, action: Action) {
        if let Some(effect) = Token::__TABLES.effects.get(action as usize)
            && action != END
        {
            if effect.changes_modes || effect.last(self.state.last) != 0 {
                self.scanner.forget();
            }
            self.state.last = 0;
        }
    }
}

/// Makes the changes that a rule's `then` names, which the scanner has foreseen: all of them, or else none.
#[inline]
pub fn change_modes<'s, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>, changes: &[Change]) -> bool {
    lexer.state.modes.change(changes)
}

#[cold]
pub fn no_such_action() -> ! {
    panic!("the tables of this lexer do not belong to its token type")
}
