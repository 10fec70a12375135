//! Pushes each grammar's tokens into a `Vec` with their spans. This file is compiled once for each derive.

use lexgen::Lexgen;
use sides::{Side, collecting};

macro_rules! collector {
    ($grammar:ident) => {
        collecting!(|text| super::$grammar::Token::lexer(text).spanned()).unlisted()
    };
}

pub fn all() -> Vec<(&'static str, Side)> {
    vec![
        ("C", collector!(c)),
        ("Rust", collector!(rust)),
        ("JSON", collector!(json)),
        ("Python", collector!(python)),
        ("JavaScript", collector!(javascript)),
        ("SQL", collector!(sql)),
    ]
}
