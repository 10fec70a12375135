//! The C lexer built at run time, against the derived one.

#[path = "../../../examples/lexers/c.rs"]
mod c;

use std::sync::LazyLock;

use harness::{Comparison, texts};
use lexgen::Lexgen;
use lexgen::dynamic::{Grammar, Lexicon, Rule};
use sides::{Side, summing};

use crate::adapters::ADAPTERS;

static LEXICON: LazyLock<Lexicon> = LazyLock::new(|| {
    Lexicon::new(&include!(concat!(env!("OUT_DIR"), "/c_grammar.rs"))).expect("the derive takes the same rules")
});

pub fn row() -> Comparison {
    let dynamic = Side::new(|text| {
        let lexicon = &*LEXICON;
        Box::new(|| sum(lexicon, text))
    })
    .listed_by(|text| LEXICON.tokens(text).flatten().map(|token| format!("{:?}", token.span)).collect());
    let derived = summing!(c::Token::lexer).listed_by(|text| {
        c::Token::lexer(text).spanned().filter_map(|(token, span)| token.ok().map(|_| format!("{span:?}"))).collect()
    });
    ADAPTERS.row("`dynamic`, on C", texts::C, dynamic, derived.labelled("`next()`"))
}

fn sum(lexicon: &Lexicon, text: &str) -> usize {
    let mut sum = 0_usize;
    for token in lexicon.tokens(text) {
        sum = sum.wrapping_add(token.map_or(0, |token| token.rule + token.span.start + token.span.end));
    }
    sum
}
