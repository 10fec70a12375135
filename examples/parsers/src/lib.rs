//! One little language, parsed in five ways.
//!
//! ```text
//! program    = { "function" NAME parameters "=" expression ";" } expression
//! expression = "fun" parameters expression | "if" expression "then" expression "else" expression
//!            | sum [ "<" sum ]
//! sum        = product { ("+" | "-") product }
//! product    = call { ("*" | "/") call }
//! call       = ( NUMBER | NAME | "(" expression ")" ) { "(" [ expression { "," expression } ] ")" }
//! parameters = "(" [ NAME { "," NAME } ] ")"
//! ```

pub mod ast;
pub mod descent;
mod error;
pub mod interpreter;
pub mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

pub use error::Error;
use lexgen::{LexError, Lexgen};
use token::Token;

/// The tokens with their places, for a parser library. Only a cursor passes over comments by itself.
fn located_code(source: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), LexError>> {
    Token::lexer(source).located().filter(|item| !matches!(item, Ok((_, Token::Comment, _))))
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/parsers.md")]
mod page_parsers {}
