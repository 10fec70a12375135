//! Writes token enums with random rules, since only a derived lexer has kinds and callbacks.
//!
//! `LEXGEN_LEXERS=100..160` chooses their seeds.

use std::fmt::Write;
use std::{env, fs, path::Path};

use fastrand::Rng;

/// Rules that most lexers have, so that a text has many tokens.
const COMMON: &[&str] = &[r#"regex("[a-c]+""#, r#"regex("[0-9]+""#, r#"regex("[;=!(){}]""#, r#"regex("[/*<>é語]""#];

const PATTERNS: &[&str] = &[
    "ab",
    "a",
    "[ab]+c",
    "(ab)+;",
    "a[^;]*;;",
    r"\w+",
    r"\ba\b",
    "(?m)^a+",
    "(?m)b$",
    r"\Aa",
    r"[a-c;]\z",
    "(?s)<.*?>",
    "'[^']*'",
    "//.*",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"1(\.1)?",
    "(?i)AB",
    "語+é",
    "==?",
    r"\n",
    r"[{}]",
    r"\(",
];

/// Openers, and what they reach to.
const CLOSERS: &[&str] = &[
    r#"token("/*", nested_until = "*/""#,
    r#"token("/**", nested_from = "/*", nested_until = "*/""#,
    r#"token("/*", until = "*/", unclosed = Problem::Unclosed"#,
    r#"token("<<", until = ">>", commit"#,
    r#"regex("'", until = "'|\n""#,
    r#"regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]""#,
];

const CONDITIONS: &[&str] = &[
    r#"followed_by = r"\s*\(""#,
    r#"followed_by = "[^!]*!!""#,
    r#"not_followed_by = "[a-c ]*;""#,
    r#"preceded_by = "[;=] ?""#,
    r#"preceded_by = "![^!]{0,40}""#,
    r#"not_preceded_by = "a|語""#,
    "after(V0, V2)",
    "not_after(V1)",
    "commit",
];

const CHANGES: &[&str] = &["push(B)", "push(C)", "pop", "pop", "switch(A)", "switch(B)"];
const CALLBACKS: &[&str] = &["skip_if_even", "fail_if_odd", "bump_blanks", "keep_first", "look_around", "choose"];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn rare_rule(rng: &mut Rng, has_modes: bool) -> String {
    let mut rule = match rng.usize(..4) {
        0 => pick(rng, CLOSERS).to_owned(),
        _ => format!("regex({:?}", pick(rng, PATTERNS)),
    };
    let mut options = Vec::new();
    if rng.bool() && !rule.contains("commit") {
        options.push(pick(rng, CONDITIONS).to_owned());
    }
    if has_modes {
        options.push(pick(rng, &["mode(*)", "mode(*)", "mode = A", "mode(B, C)"]).to_owned());
    }
    match rng.usize(..10) {
        0 => options.push("error = Problem::Forbidden".into()),
        1..4 => options.push(format!("callback = {}", pick(rng, CALLBACKS))),
        4..7 if has_modes => options.push(format!("then = {}", pick(rng, CHANGES))),
        7 if has_modes => options.push("then(switch(C), push(A))".into()),
        8 if has_modes => options.push("callback = turn_mode".into()),
        _ => {}
    }
    options.iter().for_each(|option| write!(rule, ", {option}").unwrap());
    rule
}

fn lexer(seed: u64) -> String {
    let (rng, has_modes) = (&mut Rng::with_seed(seed), seed % 2 == 1);
    let (modes, everywhere) = if has_modes { ("modes(A, B: A, C),", ", mode(*)") } else { ("", "") };
    let mut rules = Vec::from_iter(COMMON.iter().map(|rule| format!("{rule}{everywhere}")));
    rules.extend((0..rng.usize(3..10)).map(|_| rare_rule(rng, has_modes)));

    let mut variants = String::new();
    for (index, rule) in rules.iter().enumerate() {
        let trivia = if index > 2 && rng.usize(..5) == 0 { "#[lexgen(trivia)] " } else { "" };
        writeln!(variants, "#[{rule}, priority = {}, allow(hidden_rule))] {trivia}V{index},", index + 2).unwrap();
    }
    variants += pick(rng, &["", "#[lexgen(unmatched)] Other,", "#[lexgen(unmatched, merge)] Other,"]);
    variants += pick(rng, &["", "#[lexgen(eof, after(V0))] Semicolon,"]);
    variants += pick(rng, &["", if has_modes { "#[lexgen(eof, mode = B)] Open," } else { "" }]);
    variants += pick(rng, &["", "#[lexgen(eof)] End,"]);
    let blanks = pick(rng, &[r"[ \r\n]+", " ", r"\s+|#.*"]);
    format!(
        "random_lexer!(seed_{seed}, {seed},
            #[derive(Lexgen, Debug)]
            #[lexgen(kinds, error = Problem, {modes} skip({blanks:?}, priority = 1{everywhere}))]
            enum Token {{\n{variants}\n}}
        );\n"
    )
}

fn main() {
    println!("cargo::rerun-if-env-changed=LEXGEN_LEXERS");
    let seeds = env::var("LEXGEN_LEXERS").unwrap_or("0..12".into());
    let bounds = seeds.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    let source: String = bounds.expect("LEXGEN_LEXERS is a range such as 0..12").map(lexer).collect();
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("lexers.rs"), source).unwrap();
}
