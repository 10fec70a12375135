//! The JavaScript lexer with one feature added, against the same lexer without it.

use harness::{Comparison, Group, texts};
use lexgen::Lexgen;
use sides::{Side, summing};

include!(concat!(env!("OUT_DIR"), "/variations.rs"));

const RULES: Group = Group::new("rules", "A feature in the rules");

/// Kinds are left out of the listing, since an added variant renumbers them.
macro_rules! side {
    ($($grammar:ident)::+) => {
        summing!($($grammar)::+::Token::lexer)
            .listed_by(|text| $($grammar)::+::Token::lexer(text).spanned().map(|(_, span)| format!("{span:?}")).collect())
    };
}

pub fn plain() -> Side {
    side!(crate::javascript).labelled("`next()`")
}

pub fn rows() -> Vec<Comparison> {
    let row = |name, side| RULES.row(name, texts::JAVASCRIPT, side, plain().labelled("without it"));
    vec![
        // A label takes the colon, so its tokens differ.
        row("an anchor: `(?m)^[a-z]+:`", side!(anchor).unlisted()),
        row(r"a word boundary: `[0-9]+px\b`", side!(word_boundary)),
        row(r"short lookahead: names before `\(`", side!(short_lookahead)),
        row(r"unbounded lookahead: names before `\s*\(`", side!(long_lookahead)),
        row("`switch` at every token", side!(switching)),
        row("`push` or `pop` at every token", side!(pushing)),
        row("nesting comments", side!(nesting)),
        row("lazy comments", side!(lazy)),
        row("rare rules that start with `e`, `s` and `t`", side!(rare_rules)),
    ]
}
