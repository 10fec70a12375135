//! Writes random token enums that both derives accept. `LEXGEN_SEEDS` says how many.

use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;

#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "b", "c", "0", " ", r"\n", "é", "語", "/", r"\*", "[ab]", "[a-z]", "[0-9]", "[^a]", ".", "[a-zé]", "(?i:k)",
    "[[:alpha:]]", r"(?-u:\w)", "(?x: a b )",
];
#[rustfmt::skip]
const IDIOMS: &[&str] = &[
    "[a-z]+", "[a-zé語_][a-z0-9é語]*", r"[0-9]+(\.[0-9]+)?", r#""([^"\\]|\\.)*""#, "//[^\n]*", "//.*?",
    r"/\*([^*]|\*+[^*/])*\*+/", "[ \n]+", "(ab)+c", "[a-c]+$", r"ab(?-u:\b)", "(?m)0+$",
];
const WORDS: &[&str] = &["a", "ab", "abc", "ask", "é", "aé", "語語", "/", "*", "//", ".", "..", "0", " ", "\n"];

fn pick<'t>(rng: &mut Rng, choices: &[&'t str]) -> &'t str {
    choices[rng.usize(..choices.len())]
}

/// A pattern that cannot match the empty text.
fn pattern(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| pattern(rng, depth - 1);
    match rng.usize(..if depth == 0 { 1 } else { 5 }) {
        0 => pick(rng, ATOMS).into(),
        1 => inner(rng) + &inner(rng),
        2 => format!("(?:{}|{})", inner(rng), inner(rng)),
        3 => format!("(?:{})+", inner(rng)),
        _ => format!("{}(?:{}){}", inner(rng), inner(rng), pick(rng, &["*", "?", "*?", "{0,2}"])),
    }
}

fn default_priority(pattern: &str) -> usize {
    use regex_syntax::hir::{Hir, HirKind};
    fn shortest(hir: &Hir) -> usize {
        let parts = hir.kind().subs().iter().map(shortest);
        match hir.kind() {
            HirKind::Class(_) => 1,
            HirKind::Literal(text) => String::from_utf8_lossy(&text.0).chars().count(),
            HirKind::Alternation(_) => parts.min().unwrap_or(0),
            HirKind::Repetition(repetition) => shortest(&repetition.sub) * repetition.min as usize,
            _ => parts.sum(),
        }
    }
    2 * shortest(&regex_syntax::parse(pattern).unwrap())
}

/// Rules keep their default priority unless another has it, so that there is never a tie.
fn variants(rng: &mut Rng) -> String {
    let (mut source, mut taken) = (String::new(), Vec::new());
    for number in 0..rng.usize(2..9) {
        let (kind, text, mut options) = match rng.usize(..3) {
            0 => ("token", pick(rng, WORDS).to_owned(), pick(rng, &["", "", ", ignore(case)"]).to_owned()),
            1 => ("regex", pick(rng, IDIOMS).to_owned(), ", allow_greedy = true".to_owned()),
            _ => ("regex", pattern(rng, 3), ", allow_greedy = true".to_owned()),
        };
        let mut priority = if kind == "token" { 2 * text.len() } else { default_priority(&text) };
        if taken.contains(&priority) {
            priority = (0..).map(|_| 2 * rng.usize(..12) + 1).find(|free| !taken.contains(free)).unwrap();
            options = format!(", priority = {priority}{options}");
        }
        taken.push(priority);
        let callback = pick(rng, &["", "", "", "", ", skip", ", |lex| lex.slice().len().is_multiple_of(2)"]);
        writeln!(source, "#[{kind}({text:?}{callback}{options})] V{number},").unwrap();
    }
    source
}

fn main() {
    println!("cargo::rerun-if-env-changed=LEXGEN_SEEDS");
    let count = std::env::var("LEXGEN_SEEDS").map_or(150, |count| count.parse().expect("LEXGEN_SEEDS is a number"));
    let mut source = String::from("pairs! {\n");
    for seed in 0..count {
        let rng = &mut Rng::with_seed(seed);
        writeln!(source, "seed_{seed}: utf8 = {} {{\n{}}}", seed % 4 != 0, variants(rng)).unwrap();
    }
    std::fs::write(Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("pairs.rs"), source + "}\n").unwrap();
}
