//! The lexer of every front end.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(kinds, skip r"\s+")]
pub enum Token<'s> {
    #[token("fun")]
    Fun,
    #[token("function")]
    Function,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    #[lexgen(name = "a name")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    #[lexgen(name = "a number")]
    Number(i64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("<")]
    Less,
    #[token("=")]
    Equals,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[regex(r"#[^\r\n]*")]
    #[lexgen(trivia)]
    Comment,
}
