//! The items that have been lexed and not yet taken.
//!
//! Nearly always there is one at most. It has fields of its own, so that testing it is a compare and taking it is a
//! move. Those behind it, which only `nth` makes, wait in a queue.

use lexgen_tables::action::Action;

use super::places::DEPTH;
use super::{Cursor, Item};
use crate::__private::advance::Settled;
use crate::engine::tiers;
use crate::{HasKind, Kind, Lexer, Lexgen, Span};

/// Values of [`Cursor::number`] that are not those of kinds.
pub(super) const NO_KIND: u32 = 1 << 16;
pub(super) const NOT_LEXED: u32 = u32::MAX;

/// A ring, indexed by a count of the items that have been lexed.
#[derive(Clone)]
pub(super) struct Queue<T> {
    /// The count at the coming item or, while that is not lexed, at the one last taken.
    head: usize,
    /// How many items wait behind that one.
    length: usize,
    /// `None` is the end.
    items: [Option<T>; DEPTH],
}

impl<T> Queue<T> {
    pub fn new() -> Self {
        Self { head: 0, length: 0, items: [const { None }; DEPTH] }
    }

    fn pop(&mut self) -> Option<T> {
        (self.head, self.length) = (self.head.wrapping_add(1), self.length - 1);
        self.items[self.head % DEPTH].take()
    }
}

impl<'source, Token: Lexgen<'source> + HasKind> Cursor<'source, Token> {
    /// Makes sure that the coming item is lexed, and gives the number of its kind.
    #[inline(always)]
    pub(super) fn coming_number(&mut self) -> u32 {
        while self.number == NOT_LEXED {
            self.number = self.lex_match();
        }
        self.number
    }

    /// Lexes one match, and gives `NOT_LEXED` if that is a skip or trivia. A parser has no other copy of the lexer.
    #[inline(never)]
    fn lex_match(&mut self) -> u32 {
        if self.queue.length != 0 {
            return self.dequeue();
        }
        let action = tiers::next(&mut self.lexer);
        let Lexer { source, state, .. } = &mut self.lexer;
        if action < Token::__FIRST_PLAIN {
            return self.settle(action);
        }
        let span = state.start..state.end;
        let token = state.plain(*source, action);
        self.accept(Some(Ok(token)), span)
    }

    /// Callbacks need many registers, which the other tokens then need not save.
    #[inline(never)]
    fn settle(&mut self, action: Action) -> u32 {
        let settled = self.lexer.settle(action);
        self.places.follow_stack(self.queue.head, &self.lexer.state.modes);
        match settled {
            Settled::Item(item) => self.accept(item, self.lexer.span()),
            Settled::Skipped => NOT_LEXED,
        }
    }

    #[inline(always)]
    fn accept(&mut self, item: Option<Item<'source, Token>>, span: Span) -> u32 {
        if item.as_ref().is_some_and(is_trivia) {
            return NOT_LEXED;
        }
        self.queue.head = self.queue.head.wrapping_add(1);
        self.places.set(self.queue.head, &self.lexer.state, span);
        self.set_coming(item)
    }

    #[cold]
    #[inline(never)]
    fn dequeue(&mut self) -> u32 {
        let item = self.queue.pop();
        self.set_coming(item)
    }

    #[inline(always)]
    fn set_coming(&mut self, item: Option<Item<'source, Token>>) -> u32 {
        let number = if let Some(Ok(token)) = &item { u32::from(token.kind().into()) } else { NO_KIND };
        // The place is empty, so this spares only the test of whether there is something to drop.
        core::mem::forget(core::mem::replace(&mut self.coming, item));
        number
    }

    /// Takes the coming item, which has been lexed.
    #[inline(always)]
    pub(super) fn take_coming(&mut self) -> Option<Item<'source, Token>> {
        self.number = NOT_LEXED;
        self.tried.clear();
        self.coming.take()
    }

    /// The item `n` places behind the coming one, which has been lexed. `n` is at least 1 and less than `DEPTH`.
    /// This holds a second copy of the lexer, which only a program that calls `nth` has.
    #[inline(never)]
    pub(super) fn queued(&mut self, n: usize) -> Option<&Item<'source, Token>> {
        let Self { lexer, coming, queue: Queue { head, length, items }, places, .. } = self;
        while *length < n {
            let (newest, count) = (head.wrapping_add(*length), head.wrapping_add(*length + 1));
            if *length == 0 { &*coming } else { &items[newest % DEPTH] }.as_ref()?;
            items[count % DEPTH] = lexer.find(|item| !is_trivia(item));
            places.follow_stack(newest, &lexer.state.modes);
            places.set(count, &lexer.state, lexer.span());
            *length += 1;
        }
        items[head.wrapping_add(n) % DEPTH].as_ref()
    }

    /// The count at the token last taken.
    #[inline(always)]
    pub(super) fn taken_count(&self) -> usize {
        self.queue.head.wrapping_sub(usize::from(self.number != NOT_LEXED))
    }

    /// The count at the coming item.
    #[inline(always)]
    pub(super) fn coming_count(&mut self) -> usize {
        self.coming_number();
        self.queue.head
    }

    /// Drops what was looked at, and lets `change` move the lexer from behind the token last taken.
    pub(super) fn rewound<R>(&mut self, change: impl FnOnce(&mut Lexer<'source, Token>) -> R) -> R {
        if self.number != NOT_LEXED || self.queue.length != 0 {
            self.lexer.restore(self.checkpoint());
            while self.queue.length != 0 {
                self.queue.pop();
            }
            (self.number, self.coming) = (NOT_LEXED, None);
            // `change` may panic.
            self.note_taken();
        }
        let result = change(&mut self.lexer);
        self.note_taken();
        result
    }

    fn note_taken(&mut self) {
        self.places.follow_stack(self.queue.head, &self.lexer.state.modes);
        self.places.set(self.queue.head, &self.lexer.state, self.lexer.span());
    }
}

#[inline(always)]
fn is_trivia<Token: HasKind, Error>(item: &Result<Token, Error>) -> bool {
    matches!(item, Ok(token) if token.kind().is_trivia())
}
