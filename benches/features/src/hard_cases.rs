//! Lexers that lexgen has been slow on. This file is compiled twice, with `logos` meaning lexgen and meaning logos.

use logos::{Lexer, Logos, Span};
use sides::{Side, summing, weight};

/// C with no rule for parentheses and stars, which makes one token in six an error.
#[derive(Logos, Debug)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum PartOfC {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("if|else|for|while|return|int|char|void|const|static|struct")]
    Keyword,
    #[regex("[0-9][0-9A-Za-z.]*")]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)+'"#)]
    Quoted,
    #[regex(r"[-+=!<>&|]=?|&&|\|\||\+\+|--")]
    Operator,
    #[regex(r"[;,.:?#{}\[\]]")]
    Punctuation,
}

#[derive(Logos, Debug, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
enum Json5 {
    #[regex("[A-Za-z_$][A-Za-z0-9_$]*")]
    Name,
    #[regex(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#)]
    String,
    #[regex(r"[+-]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex("[+-]?0[xX][0-9A-Fa-f]+")]
    Number,
    #[regex("[+-]?(Infinity|NaN)")]
    NotFinite,
    #[token("true")]
    #[token("false")]
    Boolean,
    #[token("null")]
    Null,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}

#[derive(Logos, Debug)]
#[logos(skip r"[ \t\r\n]+")]
#[expect(dead_code, reason = "what counts is that the slices are made and moved")]
enum Slices<'s> {
    #[regex(r#""([^"\\]|\\.)*""#)]
    String(&'s str),
    #[regex("-?[0-9][0-9.eE+-]*")]
    Number(&'s str),
    #[regex("true|false|null")]
    Word(&'s str),
    #[regex(r"[{\[]")]
    Open,
    #[regex(r"[}\]]")]
    Close,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}

/// As the adapter in front of a generated parser.
struct Wrapper<'s>(Lexer<'s, Slices<'s>>);

impl<'s> Iterator for Wrapper<'s> {
    type Item = (Result<Slices<'s>, ()>, Span);

    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

pub fn all() -> Vec<(&'static str, Side)> {
    let wrapped = Side::new(|text| {
        Box::new(|| Wrapper(Slices::lexer(text)).fold(0, |sum, (token, span)| weight(&token, span).wrapping_add(sum)))
    })
    .listed_by(|text| Wrapper(Slices::lexer(text)).map(|item| format!("{item:?}")).collect());
    let json5 = summing!(Json5::lexer);
    vec![
        ("an error every few tokens", summing!(PartOfC::lexer)),
        ("JSON5, numbers", json5),
        ("JSON5, short strings", json5),
        ("slices behind a wrapper that is not inlined", wrapped),
    ]
}
