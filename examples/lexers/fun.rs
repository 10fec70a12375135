//! Two keywords, names and signed decimals.

use lexgen::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[token("fun")]
    Fun,
    #[token("function")]
    Function,
    #[regex("[a-z]+")]
    Ident(&'s str),
    #[regex(r"[+-]?([0-9]+|[0-9]*\.[0-9]+)", |lex| lex.slice().parse().ok())]
    Number(f64),
}
