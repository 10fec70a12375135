//! The items that have been lexed and not yet taken.
//!
//! Nearly always there is one at most. It has fields of its own, so that testing it is a compare and taking it is a
//! move. Those behind it, which only `nth` makes, wait in a queue.

use super::{Cursor, Item};
use crate::{Checkpoint, HasKind, Kind, Lexer, Lexgen, Mode};

pub(super) const DEPTH: usize = 8;

/// Values of [`Cursor::number`] that are not those of kinds.
pub(super) const NO_KIND: u32 = 1 << 16;
pub(super) const NOT_LEXED: u32 = u32::MAX;

#[derive(Clone)]
struct Waiting<T, M: Mode> {
    /// `None` is the end.
    item: Option<T>,
    /// Where the lexer stood behind the item before this one.
    before: Checkpoint<M>,
}

#[derive(Clone)]
pub(super) struct Queue<T, M: Mode> {
    ring: [Option<Waiting<T, M>>; DEPTH],
    first: usize,
    length: usize,
}

impl<T, M: Mode> Queue<T, M> {
    pub fn new() -> Self {
        Self { ring: [const { None }; DEPTH], first: 0, length: 0 }
    }

    #[inline]
    fn get(&self, index: usize) -> Option<&Waiting<T, M>> {
        if index < self.length { self.ring[(self.first + index) % DEPTH].as_ref() } else { None }
    }

    fn push(&mut self, waiting: Waiting<T, M>) {
        self.ring[(self.first + self.length) % DEPTH] = Some(waiting);
        self.length += 1;
    }

    fn pop(&mut self) -> Option<Waiting<T, M>> {
        let waiting = self.ring[self.first].take()?;
        (self.first, self.length) = ((self.first + 1) % DEPTH, self.length - 1);
        Some(waiting)
    }
}

impl<'source, Token: Lexgen<'source> + HasKind> Cursor<'source, Token> {
    /// Makes sure that the coming item is lexed, and gives the number of its kind.
    #[inline(always)]
    pub(super) fn coming_number(&mut self) -> u32 {
        if self.number == NOT_LEXED {
            // The mask changes nothing, and tells the compiler that a second test need not ask again.
            self.number = self.lex_coming() & (2 * NO_KIND - 1);
        }
        self.number
    }

    /// The one place where a parser's copy of the lexer is.
    #[inline(never)]
    fn lex_coming(&mut self) -> u32 {
        if self.queue.length != 0 {
            return self.dequeue();
        }
        self.taken = self.lexer.checkpoint();
        loop {
            let item = self.lexer.next_item();
            if !is_trivia(&item) {
                return self.set_coming(item);
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn dequeue(&mut self) -> u32 {
        let Waiting { item, before } = self.queue.pop().expect("the queue is not empty");
        self.taken = before;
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

    /// The item with this index among those behind the coming one, which has been lexed.
    pub(super) fn queued(&mut self, index: usize) -> Option<&Item<'source, Token>> {
        while self.queue.length <= index {
            let last = self.queue.length.checked_sub(1).and_then(|last| self.queue.get(last));
            last.map_or(&self.coming, |last| &last.item).as_ref()?;
            let before = self.lexer.checkpoint();
            self.queue.push(Waiting { item: next_code(&mut self.lexer), before });
        }
        self.queue.get(index)?.item.as_ref()
    }

    /// Where the lexer stood behind the token last taken.
    #[inline]
    pub(super) fn behind_taken(&self) -> Checkpoint<Token::Mode> {
        if self.number == NOT_LEXED { self.before_queue() } else { self.taken }
    }

    /// Where the lexer stood behind the last item that is not in the queue.
    #[inline]
    pub(super) fn before_queue(&self) -> Checkpoint<Token::Mode> {
        self.queue.get(0).map_or_else(|| self.lexer.checkpoint(), |first| first.before)
    }

    /// The lexer, back behind the token last taken.
    pub(super) fn rewound(&mut self) -> &mut Lexer<'source, Token> {
        if self.number != NOT_LEXED || self.queue.length != 0 {
            self.lexer.restore(self.behind_taken());
            (self.number, self.coming) = (NOT_LEXED, None);
            while self.queue.pop().is_some() {}
        }
        &mut self.lexer
    }
}

#[inline(always)]
fn is_trivia<Token: HasKind, Error>(item: &Option<Result<Token, Error>>) -> bool {
    matches!(item, Some(Ok(token)) if token.kind().is_trivia())
}

/// The second copy of the lexer, which only a program that calls `nth` has.
#[inline(never)]
fn next_code<'s, Token: Lexgen<'s> + HasKind>(lexer: &mut Lexer<'s, Token>) -> Option<Item<'s, Token>> {
    lexer.find(|item| !matches!(item, Ok(token) if token.kind().is_trivia()))
}
