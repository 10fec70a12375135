//! ludtwig-parser: HTML and Twig, with blanks as tokens and most tokens one byte long.

use std::fmt::Debug;

use logos::Logos;

excerpt!(lexer = "twig"; use logos::{Lexer, Logos};);

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::SyntaxKind::lexer(text).spanned()
}
