//! An open file: its text, and tokens that follow its changes.

use lexgen::{ColumnUnit, LineIndex, Span, TokenBuffer};
use serde_json::{Value, json};

use crate::protocol::{ContentChange, Position, Range};
use crate::token::{Token, TokenKind};

/// The types of semantic token, which [`token_type`] numbers.
pub const LEGEND: [&str; 5] = ["keyword", "variable", "number", "operator", "comment"];

fn token_type(kind: TokenKind) -> Option<usize> {
    use TokenKind::*;
    match kind {
        Fun | Function | If | Then | Else => Some(0),
        Name => Some(1),
        Number => Some(2),
        Plus | Minus | Star | Slash | Less | Equals => Some(3),
        Comment => Some(4),
        Open | Close | Comma | Semicolon => None,
    }
}

pub struct Document {
    lines: LineIndex<String>,
    tokens: TokenBuffer<Token<'static>>,
}

impl Document {
    pub fn new(text: String) -> Self {
        Self { tokens: TokenBuffer::new(&text), lines: LineIndex::new(text) }
    }

    pub fn change(&mut self, change: &ContentChange) {
        let (span, mut text) = (self.span(change.range), self.lines.text().to_owned());
        text.replace_range(span.clone(), &change.text);
        self.tokens.edit(&text, span, change.text.len());
        self.lines = LineIndex::new(text);
    }

    /// Five numbers for each token, which give its place relative to the one before. No token spans lines.
    pub fn semantic_tokens(&self, range: Option<Range>) -> Vec<usize> {
        let indices = self.tokens.indices_in(self.span(range));
        let (mut data, mut previous) = (Vec::new(), Position::default());
        for (kind, span) in self.tokens.iter().skip(indices.start).take(indices.len()) {
            let Some(token_type) = kind.ok().and_then(token_type) else { continue };
            let Range { start, end } = self.range(span);
            let column = if start.line == previous.line { previous.character } else { 0 };
            let length = end.character - start.character;
            data.extend([start.line - previous.line, start.character - column, length, token_type, 0]);
            previous = start;
        }
        data
    }

    pub fn diagnostics(&self) -> Vec<Value> {
        const ERROR: u8 = 1;
        let diagnostic = |span: Span| {
            let text = &self.lines.text()[span.clone()];
            let message = match text.starts_with(|first: char| first.is_ascii_digit()) {
                true => "this number does not fit in 64 bits".to_owned(),
                false => format!("no token begins with `{}`", text.escape_debug()),
            };
            json!({ "range": self.range(span), "severity": ERROR, "message": message })
        };
        self.tokens.iter().filter(|(kind, _)| kind.is_err()).map(|(_, span)| diagnostic(span)).collect()
    }

    fn span(&self, range: Option<Range>) -> Span {
        let Some(range) = range else { return 0..self.lines.text().len() };
        let [start, end] = [range.start, range.end].map(|position| self.offset(position));
        start.min(end)..start.max(end)
    }

    fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    /// A position past the end of its line, or of the text, stands for that end.
    fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(column) = character.checked_sub(self.mark_width(line)) else { return 0 };
        let position = lexgen::Position { line: line.saturating_add(1), column: column.saturating_add(1) };
        self.lines.offset(position, ColumnUnit::Utf16).unwrap_or(self.lines.text().len())
    }

    fn position(&self, offset: usize) -> Position {
        let lexgen::Position { line, column } = self.lines.position(offset, ColumnUnit::Utf16);
        Position { line: line - 1, character: column - 1 + self.mark_width(line - 1) }
    }

    /// The protocol counts a byte-order mark as a character, and `LineIndex` does not.
    fn mark_width(&self, line: usize) -> usize {
        usize::from(line == 0 && self.lines.text().starts_with('\u{FEFF}'))
    }
}
