//! The part of the input that has arrived and not yet been passed.

use std::vec::Vec;

use super::storage::Buffered;
use crate::__private::Text;

/// What lies behind the text of a [`Window`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Beyond {
    /// Input that has not arrived, or has not been admitted.
    More,
    EndOfInput,
    InvalidUtf8,
}

/// The lexer sees only the bytes that are admitted, so that a limit means the same however the input is cut.
pub(super) struct Window<S: Buffered + ?Sized> {
    text: S::Buffer,
    /// The offset in the input of the text's first byte.
    pub base: u64,
    /// From `taken` on, the bytes behind the text: a character that is not yet whole, or what there was no room for.
    backlog: Vec<u8>,
    taken: usize,
    pub is_finished: bool,
    pub beyond: Beyond,
}

impl<S: Buffered + Text + ?Sized> Window<S> {
    pub fn new() -> Self {
        let (text, backlog) = Default::default();
        Self { text, base: 0, backlog, taken: 0, is_finished: false, beyond: Beyond::More }
    }

    #[inline(always)]
    pub fn text(&self) -> &S {
        S::text(&self.text)
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        S::bytes_of(self.text())
    }

    /// The offset of the next byte to arrive.
    pub fn arrived(&self) -> usize {
        self.bytes().len() + self.backlog.len() - self.taken
    }

    /// Takes `bytes`, and admits those before the offset `limit` if none wait before them.
    pub fn push(&mut self, mut bytes: &[u8], limit: usize) {
        if self.taken >= self.backlog.len() / 2 {
            self.backlog.drain(..core::mem::take(&mut self.taken));
        }
        if self.backlog.is_empty() && self.beyond == Beyond::More {
            bytes = &bytes[Self::append(&mut self.text, &mut self.beyond, bytes, limit)..];
        }
        if self.beyond == Beyond::More {
            self.backlog.extend_from_slice(bytes);
        }
    }

    /// Adds the waiting bytes before the offset `limit` to the text.
    pub fn admit(&mut self, limit: usize) {
        if self.beyond != Beyond::More {
            return;
        }
        self.taken += Self::append(&mut self.text, &mut self.beyond, &self.backlog[self.taken..], limit);
        if self.is_finished && self.arrived() < limit && self.beyond == Beyond::More {
            self.beyond = if self.taken == self.backlog.len() { Beyond::EndOfInput } else { Beyond::InvalidUtf8 };
        }
    }

    fn append(text: &mut S::Buffer, beyond: &mut Beyond, bytes: &[u8], limit: usize) -> usize {
        let room = limit.saturating_sub(S::bytes_of(S::text(text)).len());
        let (taken, may_go_on) = S::append(text, &bytes[..room.min(bytes.len())]);
        if !may_go_on {
            *beyond = Beyond::InvalidUtf8;
        }
        taken
    }

    /// Drops at most `limit` bytes from the front, and says how many.
    pub fn drop_front(&mut self, limit: usize) -> usize {
        let dropped = S::drop_front(&mut self.text, limit);
        self.base += dropped as u64;
        dropped
    }
}
