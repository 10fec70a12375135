//! taplo: blanks as tokens, names that overlap with numbers and dates, and callbacks that `bump` over strings.

use std::fmt::Debug;

use logos::Logos;

excerpt!(lexer = "toml"; use logos::{Lexer, Logos};);

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::SyntaxKind::lexer(text).spanned()
}
