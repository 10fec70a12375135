//! From the matches of the scanner to the items of a derived lexer.

use core::marker::PhantomData;

use lexgen_tables::action::{Action, END};

use super::{Change, ModeStack, Outcome, Text};
use crate::engine::{Automaton, Closing, Host, Input, Parts, Scanner, Situation, Tables, ballast, tiers};
use crate::lexer::State;
use crate::{IS_DEBUG_BUILD, Lexer, Lexgen, Mode, Span};

/// The item of a match, or that the next match has to give one.
#[repr(u8)]
pub(crate) enum Settled<Token, Error> {
    Item(Option<Result<Token, Error>>),
    Skipped,
}

/// The tables of a token type, as constants.
pub(crate) struct Derived<'s, Token>(PhantomData<fn(&'s ()) -> Token>);

impl<Token> Derived<'_, Token> {
    pub const NEW: Self = Self(PhantomData);
}

impl<Token> Clone for Derived<'_, Token> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Token> Copy for Derived<'_, Token> {}

impl<'s, Token: Lexgen<'s>> Automaton for Derived<'s, Token> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        Token::__TABLES
    }

    #[inline(always)]
    fn closing(self) -> Closing {
        const { Closing::of(Token::__TABLES) }
    }
}

impl<M: Mode> State<M> {
    #[inline(always)]
    pub fn situation(&self) -> Situation {
        Situation { mode: self.modes.current(), last: self.last }
    }

    /// What the matcher needs to lex `bytes` from here.
    #[inline(always)]
    pub fn parts<'h, 's, Token: Lexgen<'s>>(
        &'h mut self,
        bytes: &'h [u8],
        Scanner { ahead, memo }: &'h mut Scanner<Token::__Memo>,
    ) -> Parts<'h, Derived<'s, Token>> {
        let (input, situation) = (Input { bytes, partial: self.partial }, self.situation());
        Parts { automaton: Derived::NEW, input, situation, start: &mut self.start, end: &mut self.end, ahead, memo }
    }

    /// Notes what a token of `action` means for those after it, where that needs no code.
    #[inline(always)]
    pub fn pass_plain(&mut self, tables: &Tables, action: Action) {
        if let Some(effect) = tables.effects.get(action as usize) {
            if tables.tuned.starts.last_count > 1 {
                self.last = effect.last.of(self.last);
            }
            self.modes.switch(effect.mode.of(self.modes.current()));
        }
    }

    /// The token for the current match, whose action is at least `__FIRST_PLAIN`.
    #[inline(always)]
    pub fn plain<'s, Token: Lexgen<'s, Mode = M>>(&mut self, source: &'s Token::Source, action: Action) -> Token {
        if const { !Token::__TABLES.effects.bytes.is_empty() } {
            self.pass_plain(Token::__TABLES, action);
        }
        plain_token(source, action, self.start..self.end)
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
        // With a lexer of its own for each of the first actions, LLVM builds only as much of one as a callback reads.
        macro_rules! apart {
            ($($known:literal)*) => {
                match action {
                    $($known if const { !IS_DEBUG_BUILD && $known < Token::__FIRST_PLAIN } => {
                        self.settle_in_lexer(source, scanner, extras, $known)
                    })*
                    _ => self.settle_in_lexer(source, scanner, extras, action),
                }
            };
        }
        apart!(0 4 5 6 7 8 9 10 11 12 13 14 15)
    }

    #[cfg(feature = "std")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle_in_lexer<'s, Token: Lexgen<'s, Mode = M>>(
        &mut self,
        source: &'s Token::Source,
        scanner: &mut Scanner<Token::__Memo>,
        extras: Token::Extras,
        action: Action,
    ) -> (Settled<Token, Token::Error>, Token::Extras) {
        let mut lexer = Lexer::<Token> { source, state: *self, scanner: scanner.stand_in(), extras };
        let settled = lexer.settle(action);
        scanner.moved(self.end, lexer.state.end);
        *self = lexer.state;
        (settled, lexer.extras)
    }
}

/// This is the test that the `match` of `__plain` would make, which then needs none.
#[inline(always)]
pub(crate) fn is_plain<'s, Token: Lexgen<'s>>(action: Action) -> bool {
    action.wrapping_sub(Token::__FIRST_PLAIN) < Token::__PLAIN_COUNT
}

#[inline(always)]
fn plain_token<'s, Token: Lexgen<'s>>(source: &'s Token::Source, action: Action, span: Span) -> Token {
    let token = Token::__plain(action, if Token::__PLAIN_HOLDS_LEXEME { Text::part_of(source, span) } else { source });
    // LLVM makes the `match` of `__plain` a look-up only while it is too much work to merge with the caller's. Merged, it is
    // an indirect jump that is mispredicted for most tokens, with an arm for each variant in each caller.
    ballast();
    token
}

impl<'s, Token: Lexgen<'s>> Host for Lexer<'s, Token> {
    #[inline(always)]
    fn parts(&mut self) -> Parts<'_, impl Automaton> {
        self.state.parts::<Token>(Text::bytes_of(self.source), &mut self.scanner)
    }
}

impl<'s, Token: Lexgen<'s>> Lexer<'s, Token> {
    /// The next token, if it needs no code and the window settles it.
    #[inline(always)]
    pub(crate) fn peek_plain(&self) -> Option<Token> {
        let found = self.scanner.peek(Token::__TABLES, self.state.situation(), self.state.end)?;
        is_plain::<Token>(found.action).then(|| plain_token(self.source, found.action, found.start..found.end))
    }

    /// Each caller gets the making of a plain token. LLVM inlines the shortcut and the callbacks into a caller that is
    /// the only one, and the shortcut also into a loop. A parser's many other calls share one copy.
    #[inline(always)]
    pub(crate) fn next_item(&mut self) -> Option<Result<Token, Token::Error>> {
        if IS_DEBUG_BUILD {
            return self.next_unspecialised();
        }
        loop {
            let mut action = tiers::likely(self);
            if !is_plain::<Token>(action) {
                action = tiers::confirmed(self, action);
                if !is_plain::<Token>(action) {
                    let Settled::Item(item) = self.settle(action) else { continue };
                    return item;
                }
            }
            return Some(Ok(self.state.plain(self.source, action)));
        }
    }

    /// Where nothing is optimised each copy counts, so this makes its parts itself.
    #[inline]
    fn next_unspecialised(&mut self) -> Option<Result<Token, Token::Error>> {
        loop {
            let action = tiers::next_shared(&mut Parts {
                automaton: Token::__TABLES,
                input: Input { bytes: Text::bytes_of(self.source), partial: self.state.partial },
                situation: Situation { mode: self.state.modes.current(), last: self.state.last },
                start: &mut self.state.start,
                end: &mut self.state.end,
                ahead: &mut self.scanner.ahead,
                memo: &mut self.scanner.memo,
            });
            if action >= Token::__FIRST_PLAIN {
                return Some(Ok(self.state.plain(self.source, action)));
            }
            if let Settled::Item(item) = self.settle(action) {
                return item;
            }
        }
    }

    /// Runs the code for the current match, whose action is below `__FIRST_PLAIN`.
    #[inline]
    pub(crate) fn settle(&mut self, action: Action) -> Settled<Token, Token::Error> {
        Settled::Item(match Token::__outcome(self, action) {
            Outcome::Emit(token) => {
                if const { Token::__TABLES.tuned.starts.last_count > 1 }
                    && let Some(effect) = Token::__TABLES.effects.get(action as usize)
                {
                    self.state.last = effect.last.of(self.state.last);
                }
                Some(Ok(token))
            }
            Outcome::Skip => return Settled::Skipped,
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

    #[inline(always)]
    fn pass_error(&mut self, action: Action) {
        if !Token::__TABLES.effects.is_empty() && action != END {
            self.state.last = 0;
        }
    }
}

/// The token that one of the plain `actions` would make of the current match.
#[inline(always)]
pub fn like_plain<'s, Token: Lexgen<'s>>(
    lexer: &Lexer<'s, Token>,
    actions: &[Action],
    index: Action,
) -> Outcome<Token, Token::Error> {
    Outcome::Emit(plain_token(lexer.source, actions[index as usize], lexer.span()))
}

/// Makes the changes that a rule's `then` names: all of them, or else none.
#[inline]
pub fn change_modes<'s, Token: Lexgen<'s>>(lexer: &mut Lexer<'s, Token>, changes: &[Change]) -> bool {
    lexer.state.modes.change(changes)
}

#[cold]
pub fn no_such_action() -> ! {
    panic!("the tables of this lexer do not belong to its token type")
}
