//! Rust, against the lexer of rustc.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use lexgen::Lexgen;
use rustc_lexer::{Cursor, DocStyle, LiteralKind, TokenKind};

use crate::lexers::rust::{Doc, Token};
use crate::tally::{Placed, Tally};

pub fn check_files(files: &[PathBuf]) -> Result<Tally> {
    let mut tally = Tally::default();
    for path in files {
        match String::from_utf8(fs::read(path).with_context(|| format!("cannot read {}", path.display()))?) {
            Ok(text) => check(&path.to_string_lossy(), &text, &mut tally),
            Err(_) => tally.refused += 1,
        }
    }
    Ok(tally)
}

pub fn check(name: &str, text: &str, tally: &mut Tally) {
    let ours: Vec<_> = Token::lexer(text).spanned().map(|(token, span)| (span.start, token, span.end)).collect();
    match rustc_tokens(text) {
        Some(theirs) => tally.compare(name, text, &ours, &theirs),
        None => tally.refused += 1,
    }
}

/// `None` if a token is malformed.
fn rustc_tokens(text: &str) -> Option<Vec<Placed<Result<Token, ()>>>> {
    let mut start = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
    let mut tokens = Vec::new();
    if let Some(length) = rustc_lexer::strip_shebang(text) {
        tokens.push((0, Ok(Token::Shebang), length));
        start = length;
    }
    while start < text.len() {
        let token = Cursor::new(&text[start..]).advance_token();
        // Before edition 2024 rustc cuts `##` and `#"` after the first character.
        let end = start + if token.kind == TokenKind::GuardedStrPrefix { 1 } else { token.len as usize };
        tokens.push((start, Ok(translate(token.kind, &text[start..end])?), end));
        start = end;
    }
    Some(tokens)
}

fn translate(kind: TokenKind, text: &str) -> Option<Token> {
    let doc =
        |style: Option<DocStyle>| style.map(|style| if style == DocStyle::Inner { Doc::Inner } else { Doc::Outer });
    Some(match kind {
        TokenKind::Whitespace => Token::Whitespace,
        TokenKind::LineComment { doc_style } => Token::LineComment(doc(doc_style)),
        TokenKind::BlockComment { doc_style, terminated: true } => Token::BlockComment(doc(doc_style)),
        TokenKind::Ident | TokenKind::UnknownPrefix => Token::Name,
        TokenKind::RawIdent => Token::RawName,
        TokenKind::Lifetime { .. } | TokenKind::RawLifetime | TokenKind::UnknownPrefixLifetime => Token::Lifetime,
        TokenKind::Literal { kind, .. } => match kind {
            LiteralKind::Int { empty_int: false, .. } => Token::Integer,
            LiteralKind::Float { .. } => Token::Float,
            LiteralKind::Char { terminated: true } => Token::Char,
            LiteralKind::Byte { terminated: true } => Token::Byte,
            LiteralKind::Str { terminated: true } => Token::Str,
            LiteralKind::ByteStr { terminated: true } => Token::ByteStr,
            LiteralKind::CStr { terminated: true } => Token::CStr,
            LiteralKind::RawStr { n_hashes: Some(_) } => Token::RawStr,
            LiteralKind::RawByteStr { n_hashes: Some(_) } => Token::RawByteStr,
            LiteralKind::RawCStr { n_hashes: Some(_) } => Token::RawCStr,
            _ => return None,
        },
        TokenKind::BlockComment { .. } | TokenKind::InvalidIdent | TokenKind::Unknown | TokenKind::Eof => return None,
        _ => Token::Punctuation(text.chars().next()?),
    })
}
