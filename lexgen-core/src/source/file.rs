//! From the text of a Rust file to its tokens.

use lexgen_grammar::wording::excerpt;
use lexgen_syntax::Problem;
use proc_macro2::{LexError, LineColumn, Literal, Span, TokenStream, TokenTree};

/// Later stages recurse over brackets.
const MAX_DEPTH: usize = 256;

/// A first line such as `#!/usr/bin/env x`, which is no Rust.
pub fn shebang(source: &str) -> Option<&str> {
    source.strip_prefix("#!").filter(|rest| !rest.trim_start().starts_with('['))?;
    source.lines().next()
}

/// The tokens of a file, read as rustc reads it. Spans are in the text with LF for CRLF and no byte-order mark.
pub fn tokens(source: &str) -> Result<TokenStream, Problem> {
    let source = source.strip_prefix('\u{FEFF}').unwrap_or(source).replace("\r\n", "\n");
    if has_harmful_line_ends(&source) {
        let message = "the lines of this file end in CR alone, which Rust does not take for the end of a comment\n\
                       help: save it with LF or CRLF line ends";
        return Err(Problem::error(Span::call_site(), message));
    }
    let tokens = split(&source).map_err(|error| not_rust(&error, &source))?;
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_DEPTH => {
                return Err(Problem::error(group.span_open(), format!("brackets nest deeper than {MAX_DEPTH} levels")));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = open.pop(),
        }
    }
    Ok(tokens)
}

fn split(source: &str) -> Result<TokenStream, LexError> {
    source[shebang(source).map_or(0, str::len)..].parse()
}

/// Whether lines end in CR, and code is lost by that.
fn has_harmful_line_ends(source: &str) -> bool {
    let length = |source: &str| split(source).map(|tokens| tokens.into_iter().count()).ok();
    source.matches('\r').count() > source.matches('\n').count() && length(source) < length(&source.replace('\r', "\n"))
}

fn not_rust(error: &LexError, source: &str) -> Problem {
    let LineColumn { line, column } = error.span().start();
    let from_line = source.splitn(line, '\n').last().unwrap_or_default();
    let from_place = from_line.char_indices().nth(column).map_or("", |(at, _)| &from_line[at..]);
    let message = match string_with_unknown_escape(from_place) {
        Some((prefix, inside)) => {
            let fence = if inside.contains('"') { "#" } else { "" };
            format!(
                "this string has an escape that Rust does not know\n\
                 help: write a pattern as a raw string: `{prefix}r{fence}\"{}\"{fence}`",
                excerpt(inside)
            )
        }
        None => "this is not Rust: a bracket, literal or comment is left open, or a character is out of place".into(),
    };
    Problem::error(error.span(), message)
}

/// The prefix and the inside of the string that `text` starts with, if only its backslashes keep it from being one.
fn string_with_unknown_escape(text: &str) -> Option<(&str, &str)> {
    let (prefix, rest) = text.split_once('"').filter(|(prefix, _)| ["", "b"].contains(prefix))?;
    let mut is_escaped = false;
    let end = rest.find(|character| {
        let closes = character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        closes
    })?;
    let plain = rest[..end].replace(['\\', '"'], "");
    format!("{prefix}\"{plain}\"").parse::<Literal>().ok().map(|_| (prefix, &rest[..end]))
}
