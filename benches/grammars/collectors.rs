//! Pushes each grammar's tokens into a `Vec` with their spans. This file is compiled once for each derive.

use std::hint::black_box;

use lexgen::Lexgen;
use sides::{Side, collecting};

macro_rules! collector {
    ($grammar:ident) => {
        [
            Side::new(|text| {
                Box::new(|| black_box(Vec::from_iter(super::$grammar::Token::lexer(text).spanned())).len())
            }),
            collecting!(|text| super::$grammar::Token::lexer(text).spanned()).unlisted(),
        ]
    };
}

/// By language, a loop into a new `Vec`, and one into that of the pass before.
pub fn all() -> Vec<(&'static str, [Side; 2])> {
    vec![
        ("C", collector!(c)),
        ("Rust", collector!(rust)),
        ("JSON", collector!(json)),
        ("Python", collector!(python)),
        ("JavaScript", collector!(javascript)),
        ("SQL", collector!(sql)),
    ]
}
