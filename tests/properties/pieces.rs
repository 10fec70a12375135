//! Rule sets made for the ways in which the window joins, skips and refuses pieces, on texts that are dense with them.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::agree::{Contestants, Input};
use super::generate::texts::Texts;
use super::generate::{one_in, pick};
use super::spec::{Change, RuleSpec, Spec};

const PUNCTUATION: &[&str] = &["-", "-", ".", ".", "=", "=", ">", "/", "|", "\\", "{", "["];
const NAMES: &[&str] = &[
    "[a-z]+",
    "[a-z][a-z0-9]*",
    "[A-Za-z][A-Za-z0-9]*",
    r"[a-z]+(\.[a-z]+)*",
    r"[a-z][a-z0-9]*(-[a-z][a-z0-9]*)?",
    "[a-z-]+",
    "[a-z][a-z./-]*",
    r"[^-.=>\n0-9]+",
    r"[^\\{ ][^\\{]*",
    "[a-zа-з中][a-zа-п中文]*",
];
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "[0-9]+", r"[0-9]+\.[0-9]+", r"[0-9]+(\.[0-9]+)?", r"-?[0-9]+(\.[0-9]+)*", r"[-=]?[0-9]+(\.[0-9]*)?",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[0-9]+)?", r"-?[1-9][0-9]*(\.[1-9][0-9]*)?", r"-?[0-9]+([-.][0-9]+)?",
    r"-?([0-9]+(\.[0-9]+)?|inf)", "[0-9]{2}-[0-9]{2}",
];
/// Enough initials for every piece to be hashed, and lengths on both sides of half a key.
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "a", "be", "case", "do", "else", "for", "get", "has", "in", "let", "function", "functions", "functional",
];
const PHRASES: &[&str] =
    &["else if", "in +a", "(?i)order by", "functions of", "(?i:do) (?i:be)", "be:[a-z]+", "get[0-9]"];
#[rustfmt::skip]
const SKIPS: &[&str] = &[
    r"( |\n|/[^\n]*)+", r"([ \n]|//[^\n]*\n)+", r"( |/-[^>]*>)+", r" +(\{=+)?", r"( |\[a*|\[a*=-=)+", r" +(/.)*",
    " +", r"[ \n]+", r"[ \t\n]+", r"[^a-z]+", "[^0-9-]+|-", "[ .]+"];
#[rustfmt::skip]
const OTHERS: &[&str] = &[
    r"\n", r"\n", r"\n +", r"//[^\n]*", r#""[^"\n]*""#, "[A-Z][a-zA-Z-]*(:[A-Z][a-z]*)+", "-", "==?|==[a-z]+", r"\.|\.>|\.>:",
    r"\{ *", r"\[[ \t]*", "[A-Z][a-z]*", "[A-Z][a-z][a-z.]*:", r"\n[ \t]*", r"\|[ \n]*a?",
    r"\\[a-z][a-z0-9]*", r"\|[A-Za-z][A-Za-z0-9]*", r"\{[a-z]+", r"///[^\n]*", r"/--[^>]*>", r"/-[^>]*>=",
    r"\[[^>\n]*>", r"=[^\n]*", r"\\[a-d]+", r"\|[ -z]*\|1?",
];
/// More than a mask of classes has bits for.
const LETTERS: RangeInclusive<char> = 'а'..='љ';
const LOOKAHEADS: &[&str] = &[" *=", r"[ \t\n]*[{\[]", r"\s+->", r"\s*[a=]", r"\s+$", r"[ \n.]*\.>", r"\s*é", " {2}-"];
const FRAGMENTS: &[&str] =
    &["0", "1", "05", "12", "e", "a", "if", "inf", "of", "by", "Order", "A", " ", " ", "\t", "\n", ":", "\"", "é"];

fn spec(rng: &mut Rng) -> Spec {
    let some = |rng: &mut Rng, all: &[&str], most: usize| {
        Vec::from_iter((0..rng.usize(..=most)).map(|_| pick(rng, all).to_owned()))
    };
    let mut patterns = vec![pick(rng, SKIPS).to_owned(), pick(rng, NAMES).to_owned(), pick(rng, NUMBERS).to_owned()];
    patterns.extend([some(rng, NUMBERS, 1), some(rng, OTHERS, 4), some(rng, PHRASES, 2)].concat());
    let (has_keywords, flags) = (!one_in(rng, 4), pick(rng, &["", "", "(?i)"]));
    patterns.extend(KEYWORDS.iter().filter(|_| has_keywords && !one_in(rng, 4)).map(|word| format!("{flags}{word}")));
    for _ in 0..pick(rng, &[0, 2, 5, 10]) {
        let operator: String = (0..pick(rng, &[1, 1, 2, 2, 2, 3, 5])).map(|_| pick(rng, PUNCTUATION)).collect();
        patterns.push(regex_syntax::escape(&operator));
    }
    if one_in(rng, 6) {
        patterns.extend(LETTERS.map(|letter| format!(":{letter}{letter}")));
    }
    let modes = pick(rng, &[0, 0, 2]);
    let rule = |(name, pattern): (usize, String)| RuleSpec {
        name,
        pattern,
        priority: name + 1,
        skip: name == 0,
        modes: (0..modes).filter(|_| !one_in(rng, 5)).collect(),
        then: Vec::from_iter((modes > 0 && one_in(rng, 3)).then(|| Change::Switch(rng.usize(..modes)))),
        ..RuleSpec::default()
    };
    let mut rules = Vec::from_iter(patterns.into_iter().enumerate().map(rule));
    for _ in 0..pick(rng, &[0, 0, 1, 3]) {
        let (name, among) = (rules.len(), if rng.bool() { 3 } else { rules.len() });
        let mut looking = RuleSpec { name, priority: name + 1, ..rules[rng.usize(1..among)].clone() };
        let condition = if one_in(rng, 4) { &mut looking.not_followed_by } else { &mut looking.followed_by };
        *condition = Some(pick(rng, LOOKAHEADS).to_owned());
        rules.push(looking);
    }
    Spec {
        rules,
        parents: vec![None; modes],
        bytes: one_in(rng, 4),
        merge_unmatched: one_in(rng, 6),
        ..Spec::default()
    }
}

fn text(rng: &mut Rng, spec: &Spec, pieces: usize) -> Vec<u8> {
    let texts = Texts::new(spec);
    let piece = |_| match rng.usize(..9) {
        0 | 1 => texts.lexeme(rng, 0),
        2 => pick(rng, KEYWORDS).into(),
        3 | 4 => pick(rng, PUNCTUATION).into(),
        5 if spec.bytes && one_in(rng, 4) => vec![pick(rng, &[0xFF, 0x80, 0xE6])],
        6 if one_in(rng, 20) => format!("{:1$}\n", "", rng.usize(62..=64)).into(),
        7 if one_in(rng, 2) => format!("{}{}", rng.char(LETTERS), pick(rng, &["", "в", "中", "文字", "𝒜"])).into(),
        _ => pick(rng, FRAGMENTS).into(),
    };
    (0..pieces).flat_map(piece).collect()
}

#[test]
fn joined_skipped_and_refused_pieces() {
    for seed in 0..3 * super::seeds().end {
        let rng = &mut Rng::with_seed(seed);
        let spec = spec(rng);
        let contestants = Contestants::new(&spec).expect("these rule sets are small");
        for pieces in [12, 40] {
            contestants.assert_agreement(Input::cut_anywhere(text(rng, &spec, pieces), rng));
        }
        contestants.without_oracle().assert_agreement(Input::cut_anywhere(text(rng, &spec, 1500), rng));
    }
}
