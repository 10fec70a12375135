//! rdf-parsers, its lexer of Turtle: no callbacks, and names that are no token until their colon.

use std::fmt::Debug;

use logos::Logos;

excerpt!(lexer = "turtle";);

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::SyntaxKind::lexer(text).spanned()
}
