//! The items that have been lexed and not yet taken.
//!
//! Nearly always there is one at most. It has fields of its own, so that testing it is a compare and taking it is a
//! move. Those behind it, which only `nth` makes, wait in a queue.

use lexgen_tables::action::Action;

use super::{Cursor, Item};
use crate::__private::Text;
use crate::__private::advance::Settled;
use crate::{Checkpoint, HasKind, Kind, Lexer, Lexgen, Mode, Span};

pub(super) const DEPTH: usize = 8;
/// Room for the token last taken and those ahead of it. A power of two.
const PLACES: usize = 2 * DEPTH;

/// Values of [`Cursor::number`] that are not those of kinds.
pub(super) const NO_KIND: u32 = 1 << 16;
pub(super) const NOT_LEXED: u32 = u32::MAX;

/// Two rings, which are indexed by a count of the items that have been lexed.
#[derive(Clone)]
pub(super) struct Queue<T, M: Mode> {
    /// The count at the coming item or, while that is not lexed, at the one last taken.
    head: usize,
    /// How many items wait behind that one.
    length: usize,
    /// `None` is the end.
    items: [Option<T>; DEPTH],
    /// Where the lexer stood behind each item. They stay where they were written: to copy one just after its fields
    /// were stored would stall the processor.
    places: [Checkpoint<M>; PLACES],
}

impl<T, M: Mode> Queue<T, M> {
    pub fn new(start: Checkpoint<M>) -> Self {
        Self { head: 0, length: 0, items: [const { None }; DEPTH], places: [start; PLACES] }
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
        let Lexer { source, state, scanner, .. } = &mut self.lexer;
        let action = state.advance(Token::__TABLES, Text::bytes_of(*source), scanner);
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
        match self.lexer.settle(action) {
            Settled::Item(item) => self.accept(item, self.lexer.span()),
            Settled::Skipped => NOT_LEXED,
        }
    }

    /// `span` is the lexer's, but still in registers.
    #[inline(always)]
    fn accept(&mut self, item: Option<Item<'source, Token>>, span: Span) -> u32 {
        if item.as_ref().is_some_and(is_trivia) {
            return NOT_LEXED;
        }
        self.queue.head = (self.queue.head + 1) % PLACES;
        let mut place = self.lexer.checkpoint();
        (place.start, place.end) = (span.start, span.end);
        self.queue.places[self.queue.head] = place;
        self.set_coming(item)
    }

    #[cold]
    #[inline(never)]
    fn dequeue(&mut self) -> u32 {
        let queue = &mut self.queue;
        (queue.head, queue.length) = ((queue.head + 1) % PLACES, queue.length - 1);
        let item = queue.items[queue.head % DEPTH].take();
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
        let Queue { head, length, items, places } = &mut self.queue;
        while *length < n {
            let last = if *length == 0 { &self.coming } else { &items[(*head + *length) % DEPTH] };
            last.as_ref()?;
            let (item, count) = (self.lexer.find(|item| !is_trivia(item)), *head + *length + 1);
            (items[count % DEPTH], places[count % PLACES]) = (item, self.lexer.checkpoint());
            *length += 1;
        }
        items[(*head + n) % DEPTH].as_ref()
    }

    /// Where the lexer stood behind the token last taken.
    #[inline(always)]
    pub(super) fn behind_taken(&self) -> &Checkpoint<Token::Mode> {
        &self.queue.places[self.queue.head.wrapping_sub(usize::from(self.number != NOT_LEXED)) % PLACES]
    }

    /// Where the lexer stood behind the coming item.
    #[inline(always)]
    pub(super) fn behind_coming(&mut self) -> &Checkpoint<Token::Mode> {
        self.coming_number();
        &self.queue.places[self.queue.head % PLACES]
    }

    /// Drops what was looked at, and lets `change` move the lexer from behind the token last taken.
    #[inline]
    pub(super) fn rewound<R>(&mut self, change: impl FnOnce(&mut Lexer<'source, Token>) -> R) -> R {
        if self.number != NOT_LEXED || self.queue.length != 0 {
            self.drop_ahead();
        }
        let result = change(&mut self.lexer);
        self.queue.places[self.queue.head % PLACES] = self.lexer.checkpoint();
        result
    }

    fn drop_ahead(&mut self) {
        let taken = *self.behind_taken();
        self.lexer.restore(taken);
        while self.queue.length != 0 {
            self.queue.items[(self.queue.head + self.queue.length) % DEPTH] = None;
            self.queue.length -= 1;
        }
        (self.number, self.coming, self.queue.places[self.queue.head % PLACES]) = (NOT_LEXED, None, taken);
    }
}

#[inline(always)]
fn is_trivia<Token: HasKind, Error>(item: &Result<Token, Error>) -> bool {
    matches!(item, Ok(token) if token.kind().is_trivia())
}
