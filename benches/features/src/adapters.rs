//! Other ways to read tokens, against a plain loop over `next()`.

#[path = "../../../examples/lexers/python.rs"]
mod python;

use std::hint::black_box;

use harness::{Comparison, Group, texts};
use lexgen::{Lexgen, Stream};
use sides::{Side, summing, weight};

use crate::javascript::Token;
use crate::rules;

pub const ADAPTERS: Group = Group::new("adapters", "Other ways to read the tokens");

pub fn rows() -> Vec<Comparison> {
    let row = |name, side| ADAPTERS.row(name, texts::JAVASCRIPT, side, rules::plain());
    let python = summing!(python::Token::lexer).labelled("`next()`");
    vec![
        row("`located()`", Side::new(|text| Box::new(|| located(text)))),
        row("`Stream` over a slice", Side::new(|text| Box::new(|| stream(text)))),
        row("`position()` at each token", Side::new(|text| Box::new(|| positions(text)))),
        row("`peek()` before each `next()`", Side::new(|text| Box::new(|| peeking(text)))),
        ADAPTERS.row("`indented()`, on Python", texts::PYTHON, Side::new(|text| Box::new(|| indented(text))), python),
    ]
}

fn sum_of_triples<T, E>(items: impl Iterator<Item = Result<(usize, T, usize), E>>) -> usize {
    let mut sum = 0_usize;
    for item in items {
        sum = sum.wrapping_add(item.map_or(0, |(start, token, end)| weight(&Ok::<_, ()>(token), start..end)));
    }
    sum
}

fn located(text: &str) -> usize {
    sum_of_triples(Token::lexer(text).located())
}

fn indented(text: &str) -> usize {
    sum_of_triples(python::Token::lexer(text).indented())
}

fn stream(text: &str) -> usize {
    let mut stream = Stream::<Token, _>::new(text.as_bytes());
    let mut sum = 0_usize;
    while let Some(read) = stream.next_with(|token, lexeme| {
        let span = lexeme.span();
        weight(&token, span.start as usize..span.end as usize)
    }) {
        sum = sum.wrapping_add(read.expect("a slice of UTF-8 can be read"));
    }
    sum
}

fn positions(text: &str) -> usize {
    let mut lex = Token::lexer(text);
    let mut sum = 0_usize;
    while let Some(token) = lex.next() {
        black_box(lex.position());
        sum = sum.wrapping_add(weight(&token, lex.span()));
    }
    sum
}

fn peeking(text: &str) -> usize {
    let mut lex = Token::lexer(text);
    let mut sum = 0_usize;
    while let (Some(peeked), Some(token)) = (lex.peek(), lex.next()) {
        sum = sum.wrapping_add(weight(&peeked, 0..0)).wrapping_add(weight(&token, lex.span()));
    }
    sum
}
