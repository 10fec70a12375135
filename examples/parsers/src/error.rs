//! An error at a place in the source.

use std::fmt;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen::{ColumnUnit, LexError, LineIndex, Position, Span, SyntaxError};

use crate::token::TokenKind;

#[derive(Debug, PartialEq)]
pub struct Error {
    pub span: Span,
    pub position: Position,
    pub message: String,
}

impl Error {
    pub(crate) fn at(source: &str, span: Span, message: impl Into<String>) -> Self {
        let position = LineIndex::new(source).position(span.start, ColumnUnit::Chars);
        Self { span, position, message: message.into() }
    }

    /// An empty span is the end of input.
    pub(crate) fn unexpected(source: &str, span: Span) -> Self {
        match &source[span.clone()] {
            "" => Self::at(source, source.len()..source.len(), "unexpected end of input"),
            text => Self::at(source, span, format!("unexpected {text:?}")),
        }
    }

    pub(crate) fn lexical(source: &str, error: LexError) -> Self {
        Self::unexpected(source, error.span)
    }

    /// The message above the line that it is about.
    pub fn report(&self, path: &str, source: &str) -> String {
        let snippet = Snippet::source(source).path(path).annotation(AnnotationKind::Primary.span(self.span.clone()));
        Renderer::plain().render(&[Level::ERROR.primary_title(&self.message).element(snippet)])
    }
}

impl From<SyntaxError<TokenKind>> for Error {
    fn from(error: SyntaxError<TokenKind>) -> Self {
        Self { span: error.span(), position: error.position, message: error.message().to_string() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

impl std::error::Error for Error {}
