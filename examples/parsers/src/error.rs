//! An error at a line and a column.

use std::fmt;

use lexgen::{ColumnUnit, LexError, LineIndex, Position, Span};

#[derive(Debug, PartialEq)]
pub struct Error {
    pub position: Position,
    pub message: String,
}

impl Error {
    pub(crate) fn at(source: &str, offset: usize, message: impl Into<String>) -> Self {
        Self { position: LineIndex::new(source).position(offset, ColumnUnit::Chars), message: message.into() }
    }

    /// An empty span is the end of input.
    pub(crate) fn unexpected(source: &str, span: Span) -> Self {
        match &source[span.clone()] {
            "" => Self::at(source, source.len(), "unexpected end of input"),
            text => Self::at(source, span.start, format!("unexpected {text:?}")),
        }
    }

    pub(crate) fn lexical(source: &str, error: LexError) -> Self {
        Self::unexpected(source, error.span)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

impl std::error::Error for Error {}
