//! `lexgen tokens`

use std::io::{self, Write};
use std::path::Path;

use lexgen::dynamic::Unexpected;
use lexgen::{Position, Span};

use crate::arguments::{TokenFormat, Tokens};
use crate::failure::{Failure, Verdict};
use crate::report::{self, Level, Place};
use crate::rules::RuleFile;
use crate::text;

/// Errors past this many are only counted.
const MOST_ERRORS_SHOWN: usize = 50;

pub fn run(options: &Tokens, out: &mut impl Write) -> Result<Verdict, Failure> {
    let lexer = RuleFile::open(&options.rules)?.lexer()?;
    let lexicon = lexer.without_callbacks()?;
    let (path, bytes) = match options.input.as_deref().filter(|path| *path != Path::new("-")) {
        Some(path) => (path, text::read(path)?),
        None => (Path::new("<stdin>"), text::read_standard_input()?),
    };
    let text = match (lexer.analysis.is_for_bytes(), options.raw) {
        (true, _) => Ok(bytes),
        (false, true) => text::utf8(bytes).map(String::into_bytes),
        (false, false) => text::clean(bytes).map(String::into_bytes),
    };
    let text = text.map_err(|cause| Failure::in_file(path, cause))?;

    let [eof, unmatched] = [lexer.analysis.eof_variant(), lexer.analysis.unmatched_variant()];
    let mut tokens = lexicon.tokens_of_bytes(&text).map_err(|error| Failure::in_file(path, error))?;
    let mut errors = 0;
    while let Some(token) = tokens.next() {
        let (kind, span) = match (token, &unmatched) {
            (Ok(token), _) if lexer.compiled.rules()[token.rule].is_skip() => continue,
            (Ok(token), _) => (token.name, token.span),
            (Err(Unexpected { rule: None, span, .. }), Some(variant)) => (variant.as_str(), span),
            (Err(Unexpected { rule, span, .. }), _) => {
                errors += 1;
                if errors <= MOST_ERRORS_SHOWN {
                    out.flush()?;
                    let message = if rule.is_some() {
                        "the mode stack is empty or full here"
                    } else {
                        "no rule matches this text"
                    };
                    report::annotated(
                        Level::Error,
                        message,
                        Place { path, text: &text, span, position: tokens.position() },
                    );
                }
                continue;
            }
        };
        print(out, options.format, kind, &text, span, tokens.position())?;
    }
    if let Some(eof) = eof {
        print(out, options.format, &eof, &text, text.len()..text.len(), tokens.position())?;
    }
    if errors > MOST_ERRORS_SHOWN {
        report::line(Level::Note, &format!("{} more errors are not shown", errors - MOST_ERRORS_SHOWN));
    }
    Ok(Verdict::faulty_if(errors > 0))
}

fn print(
    out: &mut impl Write,
    format: TokenFormat,
    kind: &str,
    text: &[u8],
    span: Span,
    at: Position,
) -> io::Result<()> {
    let (Span { start, end }, Position { line, column }, lexeme) = (&span, at, &text[span.clone()]);
    if let TokenFormat::Text = format {
        return writeln!(out, "{:<9} {kind:<16} {}", at.to_string(), report::quoted(lexeme));
    }
    let (kind, shown) = (json_string(kind), json_string(&String::from_utf8_lossy(lexeme)));
    write!(out, r#"{{"kind":{kind},"text":{shown},"start":{start},"end":{end},"line":{line},"column":{column}"#)?;
    if str::from_utf8(lexeme).is_err() {
        write!(out, r#","bytes":{lexeme:?}"#)?;
    }
    writeln!(out, "}}")
}

/// Also escapes what JSON allows but a terminal would act on.
fn json_string(text: &str) -> String {
    let mut json = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => json.extend(character.escape_debug()),
            '\0'..' ' | '\x7F'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
                json += &format!("\\u{:04x}", u32::from(character));
            }
            _ => json.push(character),
        }
    }
    json + "\""
}
