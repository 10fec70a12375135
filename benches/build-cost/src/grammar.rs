//! The lexers whose builds are measured, each the source of a module that defines `Token`.

use std::collections::BTreeSet;

pub const RUST: &str = include_str!("../../grammars/rust.rs");
pub const C: &str = include_str!("../../../examples/lexers/c.rs");
pub const JSON: &str = include_str!("../../../examples/lexers/json.rs");

const SYLLABLES: [&str; 32] = [
    "al", "ba", "ble", "col", "con", "da", "de", "ex", "fer", "for", "gr", "have", "in", "jo", "key", "lock", "ma",
    "nu", "or", "pre", "que", "re", "row", "se", "st", "ter", "tion", "un", "val", "wi", "xy", "ze",
];

/// `count` case-blind keywords beside XID names, as in an SQL dialect.
pub fn with_keywords(count: usize) -> String {
    let variants: String = invented_words(count)
        .iter()
        .enumerate()
        .map(|(index, word)| format!("    #[token({word:?}, ignore(case))]\n    Keyword{index},\n"))
        .collect();
    format!(
        r#"use lexgen::Lexgen;

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+")]
pub enum Token {{
    #[regex(r"[\p{{XID_Start}}_]\p{{XID_Continue}}*")]
    Name,
    #[regex("[0-9]+")]
    Number,
{variants}}}
"#
    )
}

/// The same words on every run. They share prefixes and endings, as real keywords do.
fn invented_words(count: usize) -> BTreeSet<String> {
    let mut state = 1_u32;
    let mut random_below = |bound: usize| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) as usize % bound
    };
    let mut words = BTreeSet::new();
    while words.len() < count {
        let syllables = 0..2 + random_below(3);
        words.insert(syllables.map(|_| SYLLABLES[random_below(SYLLABLES.len())]).collect());
    }
    words
}

/// The same enum with no lexer derived, for a grammar without callbacks.
pub fn without_derive(grammar: &str) -> String {
    let is_lexer_line = |line: &str| {
        let starts = ["use lexgen", "#[lexgen", "#[token", "#[regex"];
        starts.iter().any(|start| line.trim_start().starts_with(start))
    };
    let lines: Vec<&str> = grammar.lines().filter(|line| !is_lexer_line(line)).collect();
    lines.join("\n").replace("Lexgen, ", "")
}
