//! Python, against the module `tokenize` of CPython.

use lexgen::Lexgen;

use super::{Language, Lexed};
use crate::lexers::python::Token;
use crate::tally::Placed;

pub const PYTHON: Language = Language {
    name: "Python",
    extension: "py",
    packages: &[],
    corners: &[],
    pieces: "",
    oracle: || Ok(vec!["python3".into(), "oracles/python.py".into()]),
    refuses_more: true,
    lex,
};

fn lex(text: &str, _: &[Placed<String>]) -> Lexed {
    let named = |(start, token, end): Placed<Token>| (start, format!("{token:?}"), end);
    let tokens = Token::lexer(text).indented().map(|item| item.map_or_else(|error| (0, error.to_string(), 0), named));
    Lexed { tokens: tokens.collect(), ..Lexed::default() }
}
