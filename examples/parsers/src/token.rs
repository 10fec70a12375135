//! The lexer of every front end that makes an abstract tree.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"\s+", skip "#.*")]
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
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(i64),
    #[regex("[-+*/<=(),;]", |lex| lex.slice().chars().next())]
    Symbol(char),
}
