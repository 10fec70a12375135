//! Whether a program would get other tokens than the command shows, since it keeps CRLF and a byte-order mark.

use std::path::Path;

use lexgen::dynamic::{Lexicon, Token, Unexpected};

use crate::report::{self, Level, Place};
use crate::rules::Lexer;
use crate::text;

pub fn warn_of_difference(lexer: &Lexer, path: &Path, original: &str) {
    // Skips must be dropped here, since it makes no difference how they are cut.
    let (lexicon, cleaned) = (Lexicon::from(&lexer.compiled), &text::clean(original));
    let (mut of_original, mut of_cleaned) = (lexicon.tokens(original), lexicon.tokens(cleaned));
    let (span, is_error) = loop {
        let (own, other) = (of_original.next(), of_cleaned.next());
        if own.as_ref().map(|item| essence(item, original)) != other.as_ref().map(|item| essence(item, cleaned)) {
            break (own.as_ref().map(span_of), own.is_some_and(|item| item.is_err()));
        } else if own.is_none() {
            return;
        }
    };
    let span = span.unwrap_or(original.len()..original.len());
    let is_mark = original[span.clone()].starts_with('\u{FEFF}') || !original.contains("\r\n");
    let (cause, help) = match is_mark {
        true => ("its byte-order mark", "a program can strip the mark, or skip `\\u{FEFF}`"),
        false => ("its CRLF line ends", "let the rules take the CR, as in `\\r?\\n` and `[^\\r\\n]*`"),
    };
    let effect = if is_error { "this is unmatched text or an error" } else { "the tokens differ here" };
    let message = format!(
        "the input was cleaned, and a program would lex it differently: with {cause}, {effect}\n\
         help: `--raw` lexes the bytes as they are; {help}"
    );
    report::annotated(
        Level::Warning,
        &message,
        Place { path, text: original.as_bytes(), span, position: of_original.position() },
    );
}

fn span_of(item: &Result<Token, Unexpected>) -> lexgen::Span {
    item.as_ref().map_or_else(|error| error.span.clone(), |token| token.span.clone())
}

/// What cleaning should leave as it is.
fn essence<'l>(item: &Result<Token<'l>, Unexpected>, text: &str) -> (Option<&'l str>, String) {
    (item.as_ref().ok().map(|token| token.name), text[span_of(item)].replace("\r\n", "\n"))
}
