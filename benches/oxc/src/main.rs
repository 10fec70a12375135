//! The `oxc` command: the complete JavaScript lexer of the examples, against the lexer of `oxc_parser`.

#[allow(dead_code, reason = "no parser asks for a token to be read again")]
#[path = "../../../examples/lexers/javascript.rs"]
mod javascript;

use std::ops::Range;
use std::process::ExitCode;

use harness::{Group, texts};
use lexgen::Lexgen;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer};
use oxc_span::SourceType;
use sides::{Side, kind_of};

use crate::javascript::Token;

const JAVASCRIPT: Group = Group::new("javascript", "All of JavaScript, against a hand-written lexer");

macro_rules! side {
    ($scan:ident) => {
        Side::new(|text| {
            let text = without_parser_choices(text);
            Box::new(move || {
                let mut sum = 0_usize;
                $scan(&text, |kind, span| sum = sum.wrapping_add(kind + span.start + span.end));
                sum
            })
        })
        .listed_by(|text| {
            let mut spans = Vec::new();
            $scan(&without_parser_choices(text), |_, span| spans.push(format!("{span:?}")));
            spans
        })
    };
}

fn main() -> ExitCode {
    let (derived, oxc) = (side!(scan_derived), side!(scan_oxc).labelled("oxc_parser"));
    harness::compare(vec![JAVASCRIPT.row("JavaScript, libraries", texts::JAVASCRIPT, derived, oxc)])
}

/// Oxc's lexer needs its parser for regexes, templates and operators that start with `>`. So both sides get a text of
/// the same length with strings and `<` in their place.
fn without_parser_choices(text: &str) -> String {
    let mut plain = text.to_owned();
    for (token, span) in Token::lexer(text).spanned() {
        let replacement = match token {
            Ok(Token::Regex | Token::Template | Token::TemplateHead | Token::TemplateMiddle | Token::TemplateTail) => {
                format!("'{}'", "x".repeat(span.len() - 2))
            }
            _ if text[span.clone()].starts_with('>') => text[span.clone()].replace('>', "<"),
            _ => continue,
        };
        plain.replace_range(span, &replacement);
    }
    plain
}

fn scan_derived(text: &str, mut visit: impl FnMut(usize, Range<usize>)) {
    let mut lex = Token::lexer(text);
    while let Some(token) = lex.next() {
        visit(token.as_ref().map_or(0, kind_of), lex.span());
    }
}

fn scan_oxc(text: &str, mut visit: impl FnMut(usize, Range<usize>)) {
    let allocator = Allocator::default();
    let mut lexer = Lexer::new_for_benchmarks(&allocator, text, SourceType::mjs(), NoTokensLexerConfig);
    let mut token = lexer.first_token();
    while token.kind() != Kind::Eof {
        visit(token.kind() as usize, token.start() as usize..token.end() as usize);
        token = lexer.next_token_for_benchmarks();
    }
}
