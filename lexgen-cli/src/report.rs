//! Messages on standard error. Colour appears only on a terminal, and the user's text is only text.

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::Path;

use clap::builder::styling::{AnsiColor, Style};
use lexgen::Position;
use unicode_width::UnicodeWidthStr;

/// Characters shown on either side of a place, and of the place itself.
const MARGIN: usize = 80;

#[derive(Clone, Copy)]
pub enum Level {
    Error,
    Warning,
    Note,
}

impl Level {
    fn name_and_style(self) -> (&'static str, Style) {
        let (name, colour) = match self {
            Self::Error => ("error", AnsiColor::Red),
            Self::Warning => ("warning", AnsiColor::Yellow),
            Self::Note => ("note", AnsiColor::Cyan),
        };
        (name, colour.on_default().bold())
    }
}

/// A stretch of a file.
pub struct Place<'t> {
    pub path: &'t Path,
    pub text: &'t [u8],
    pub span: lexgen::Span,
    pub position: Position,
}

pub fn line(level: Level, message: &str) {
    print(level, message, "");
}

/// The first line of `message`, the line of the file with the place marked, and the rest of `message`.
pub fn annotated(level: Level, message: &str, Place { path, text, span, position }: Place) {
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let before =
        text[span.start.saturating_sub(4 * MARGIN + 4)..span.start].rsplit(is_break).next().unwrap_or_default();
    let onward =
        text[span.start..text.len().min(span.start + 8 * MARGIN + 8)].split(is_break).next().unwrap_or_default();
    let (marked, after) = onward.split_at(span.len().min(onward.len()));
    let [before, marked, after] = [before, marked, after].map(with_spaces_for_tabs);

    let hidden = before.chars().count().saturating_sub(MARGIN);
    let before = if hidden > 0 { "...".to_owned() + &before.chars().skip(hidden).collect::<String>() } else { before };
    let shown: String = marked.chars().chain(after.chars()).take(2 * MARGIN).collect();
    let cut = if shown.len() < marked.len() + after.len() { "..." } else { "" };
    let (indent, carets) = (" ".repeat(before.width()), "^".repeat(marked.width().clamp(1, shown.width().max(1))));
    let (gutter, style) = (" ".repeat(position.line.to_string().len()), level.name_and_style().1);
    let path = self::path(path);
    let snippet = format!(
        "{gutter}--> {path}:{position}\n{gutter} |\n{} | {before}{shown}{cut}\n{gutter} | {indent}{style}{carets}{style:#}\n",
        position.line,
    );
    print(level, message, &snippet);
}

fn with_spaces_for_tabs(text: &[u8]) -> String {
    text.split(|&byte| byte == b'\t').map(escaped).collect::<Vec<_>>().join("    ")
}

fn print(level: Level, message: &str, snippet: &str) {
    let (name, style) = level.name_and_style();
    let mut lines = message.split('\n').map(|line| escaped(line.as_bytes()) + "\n");
    let (first, rest) = (lines.next().unwrap_or_default(), lines.collect::<String>());
    let gap = if snippet.is_empty() { "" } else { "\n" };
    // There is nowhere left to report a failure to.
    _ = write!(anstream::stderr(), "{style}{name}{style:#}: {first}{snippet}{rest}{gap}");
}

/// `text` with escapes for invalid bytes and for whatever a terminal would act on or not show.
pub fn escaped(text: &[u8]) -> String {
    escape(text, |character| matches!(character, ' '..='~'))
}

pub fn path(path: &Path) -> String {
    escaped(path.as_os_str().as_encoded_bytes())
}

/// [`escaped`], as a string literal.
pub fn quoted(text: &[u8]) -> String {
    format!("\"{}\"", escape(text, |character| character == '\''))
}

fn escape(text: &[u8], is_kept: impl Fn(char) -> bool) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            if is_kept(character) { shown.push(character) } else { shown.extend(character.escape_debug()) }
        }
        _ = write!(shown, "{}", chunk.invalid().escape_ascii());
    }
    shown
}
