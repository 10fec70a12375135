//! Filling a buffer from a reader.

use std::io::{ErrorKind, Read};
use std::vec::Vec;

use super::StreamErrorKind;
use super::buffer::Buffered;
use crate::__private::Text;

const CHUNK: usize = 64 * 1024;

pub(super) struct Feed<R, S: Buffered + ?Sized> {
    pub reader: R,
    buffer: S::Buffer,
    /// The offset in the input of the buffer's first byte.
    pub base: u64,
    /// Starts with the first `split` bytes of a character that is not yet whole.
    chunk: Vec<u8>,
    split: usize,
    /// Why no more text will come, if none will.
    pub ending: Option<Ending>,
}

pub(super) enum Ending {
    EndOfInput,
    Failure(StreamErrorKind),
}

impl<R, S: Buffered + Text + ?Sized> Feed<R, S> {
    pub fn new(reader: R) -> Self {
        Self { reader, buffer: Default::default(), base: 0, chunk: Vec::new(), split: 0, ending: None }
    }

    #[inline]
    pub fn text(&self) -> &S {
        S::text(&self.buffer)
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        S::bytes_of(self.text())
    }

    /// Bytes that have been read from `from` on.
    pub fn held_from(&self, from: usize) -> usize {
        self.bytes().len() + self.split - from
    }

    pub fn drop_front(&mut self, limit: usize) -> usize {
        let dropped = S::drop_front(&mut self.buffer, limit);
        self.base += dropped as u64;
        dropped
    }

    /// Reads once, at most `room` bytes, which is not 0.
    pub fn read(&mut self, room: usize)
    where
        R: Read,
    {
        self.chunk.resize(CHUNK, 0);
        let free = &mut self.chunk[self.split..];
        let wanted = room.min(free.len());
        self.ending = match self.reader.read(&mut free[..wanted]) {
            Ok(0) if self.split > 0 => Some(Ending::Failure(StreamErrorKind::InvalidUtf8)),
            Ok(0) => Some(Ending::EndOfInput),
            Ok(count) => {
                let filled = self.split + count.min(wanted);
                let (taken, may_go_on) = S::append(&mut self.buffer, &self.chunk[..filled]);
                self.chunk.copy_within(taken..filled, 0);
                self.split = filled - taken;
                (!may_go_on).then_some(Ending::Failure(StreamErrorKind::InvalidUtf8))
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => None,
            Err(error) => Some(Ending::Failure(StreamErrorKind::Io(error))),
        };
    }
}
