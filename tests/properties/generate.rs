//! Random rule sets and texts, drawn from few enough characters that they meet.

use fastrand::Rng;

use super::spec::{Change, RuleSpec, Spec};

/// What a rule set may use besides plain patterns.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    /// Rules of the kinds that real lexers have, which is what the accelerators look for.
    pub idioms: bool,
    pub bytes: bool,
    pub assertions: bool,
    pub lazy: bool,
    pub lookahead: bool,
    pub nesting: bool,
    pub modes: bool,
}

impl Features {
    pub fn random(rng: &mut Rng) -> Self {
        let [idioms, bytes, assertions, lazy, lookahead, nesting, modes] = [(); 7].map(|()| rng.bool());
        Self { idioms, bytes, assertions, lazy, lookahead, nesting, modes }
    }
}

#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "a", "b", "b", "c", "k", "0", " ", r"\n", "é", "語", "😆", "/", r"\*", "\"", "[ab]", "[a-z]", "[0-9]", "[^a]",
    "[^\"]", ".", "(?s:.)", "[a-zé]", "[α-ω語]", "(?i:a)", "(?i:k)", "(?i:é)", r"[ \n]", r"[^\n*]",
];
const BYTE_ATOMS: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[\x80-\xFF])", "(?s-u:.)", "(?-u:[^b])", r"(?-u:\xC3)"];
#[rustfmt::skip]
const ASSERTIONS: &[&str] = &[
    "^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)", r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\b{start})",
    r"(?-u:\b{end-half})",
];
const UNICODE_ASSERTIONS: &[&str] = &[r"\b", r"\B", r"\<", r"\>", r"\b{start-half}"];
#[rustfmt::skip]
const IDIOMS: &[&str] = &[
    "[a-z]+", "[A-Za-z_][A-Za-z0-9_]*", "[a-zA-Zéα-ω語_][a-zA-Z0-9éα-ω語ſ\u{212A}]*", r"[a-z\x{80}-\x{10FFFF}]+",
    "[0-9]+", r"[0-9]+\.[0-9]+", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[0-9]+)?", "[0-9](_?[0-9])*", "0x[0-9a-f]+",
    r#""([^"\\]|\\.)*""#, r#""([^"]|"")*""#, r#"b?"[^"\n]*""#, r#""""("{0,2}[^"])*""""#, "'[^']'", "'[a-z]+",
    r"//[^\n]*", r"//[^\n]*\n", "#.*", r"/\*([^*]|\*+[^*/])*\*+/", r"/\*[^*]*\*+([^/*][^*]*\*+)*/", "(ab)+c", "a*b",
    "/", r"\*", "-", "--", "->", r"\.", r"\.\.\.", "=", "==", "===", "-=", r"/=", r"\n", r"\r?\n", r"\n *", ".",
];
const BLANKS: &[&str] = &[" ", " +", r"[ \n]+", r"[ \t\r\n]", r"[ \t]+", r"[ \n\u{2003}]+", r"( |//[^\n]*)+"];
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "a", "ab", "abc", "ba", "ask", "k", "sk", "b0", "aé", "語語", "abcabcabcabcabc", "abcabcabcabcabca",
    "abcabcabcabcabcab", "abcabcabcabcabcac", "abababab", "ababababa",
];
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "K", "e", "x", "_", "0", "1", " ", " ", " ", "\n", "\r\n", "\r", "\t", "é", "É", "α",
    "語", "😆", "ſ", "\u{212A}", "\u{2003}", "\u{FEFF}", "/", "*", "/*", "*/", "//", "\"", "\"", "\"\"\"", "'", "\\",
    "#", "-", ".", "1.0", "=", ">", "\0",
];
const DELIMITERS: &[(&str, &str)] =
    &[(r"/\*", r"\*/"), ("a", "b"), ("é", "語"), ("ab", "ba"), ("\"", "\""), ("a+", "b|0"), ("a", "ab")];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn one_in(rng: &mut Rng, cases: usize) -> bool {
    rng.usize(..cases) == 0
}

pub fn spec(rng: &mut Rng, features: Features) -> Spec {
    let modes = if features.modes { rng.usize(2..=3) } else { 0 };
    let mut priorities: Vec<usize> = (1..=rng.usize(1..=if features.idioms { 14 } else { 5 })).collect();
    rng.shuffle(&mut priorities);
    let rules = priorities.into_iter().map(|priority| RuleSpec { priority, ..rule(rng, features, modes) }).collect();
    Spec { rules, modes, utf8: !features.bytes }
}

fn rule(rng: &mut Rng, features: Features, modes: usize) -> RuleSpec {
    let mut rule = RuleSpec { skip: one_in(rng, 6), ..RuleSpec::default() };
    let greedy = Features { lazy: false, ..features };
    if features.nesting && one_in(rng, 4) {
        let (opener, closer) = pick(rng, DELIMITERS);
        (rule.pattern, rule.nested_until) = (opener.into(), Some(closer.into()));
    } else if features.idioms && !one_in(rng, 8) {
        (rule.pattern, rule.skip) = match rng.usize(..10) {
            0 => (pick(rng, BLANKS).into(), !one_in(rng, 5)),
            1..=3 => (format!("{}{}", pick(rng, &["", "", "(?i)"]), pick(rng, WORDS)), false),
            4 | 5 => (pick(rng, &IDIOMS[..4]).into(), false),
            _ => (pick(rng, IDIOMS).into(), rule.skip),
        };
    } else {
        let mut parts = [expression(rng, features, 3), atom(rng, greedy), expression(rng, features, 1)];
        rng.shuffle(&mut parts);
        rule.pattern = parts.concat();
        if features.lazy && rng.bool() {
            rule.pattern = format!("{}{}+?{}", rule.pattern, atom(rng, greedy), atom(rng, greedy));
        }
        rule.lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| rule.pattern.replace(r"\*", "").contains(lazy));
        if features.assertions && !rule.lazy && one_in(rng, 4) {
            rule.pattern = [pick(rng, UNICODE_ASSERTIONS), &rule.pattern, pick(rng, &["", r"\b"])].concat();
        }
    }
    if features.lookahead {
        rule.followed_by = one_in(rng, 4).then(|| atom(rng, greedy) + &expression(rng, greedy, 1));
        rule.not_followed_by = one_in(rng, 4).then(|| expression(rng, greedy, 1) + &atom(rng, greedy));
    }
    if modes > 0 {
        rule.modes = (0..modes).filter(|_| rng.bool()).collect();
        let changes = [Change::Push(rng.usize(..modes)), Change::Switch(rng.usize(..modes)), Change::Pop];
        rule.then = one_in(rng, 3).then(|| pick(rng, &changes));
    }
    rule
}

fn atom(rng: &mut Rng, features: Features) -> String {
    let atoms = if features.bytes && one_in(rng, 4) { BYTE_ATOMS } else { ATOMS };
    pick(rng, atoms).into()
}

/// A pattern that may match the empty text.
pub fn expression(rng: &mut Rng, features: Features, depth: usize) -> String {
    let inner = |rng: &mut Rng| expression(rng, features, depth - 1);
    match rng.usize(..if depth == 0 { 4 } else { 10 }) {
        0 => String::new(),
        1 if features.assertions && !features.bytes && !features.lazy && one_in(rng, 4) => {
            pick(rng, UNICODE_ASSERTIONS).into()
        }
        1 if features.assertions => pick(rng, ASSERTIONS).into(),
        1..=3 => atom(rng, features),
        4 | 5 => inner(rng) + &inner(rng),
        6 => format!("(?:{}|{})", inner(rng), inner(rng)),
        _ => {
            // The atom keeps regex-syntax from folding the repetition, and its laziness, away.
            let body =
                if rng.bool() { atom(rng, features) + &inner(rng) } else { atom(rng, features) + "|" + &inner(rng) };
            let laziness = if features.lazy && rng.bool() { "?" } else { "" };
            format!("(?:{body}){}{laziness}", pick(rng, &["*", "*", "+", "+", "?", "{1,3}", "{2,}"]))
        }
    }
}

/// Repeated pieces make tokens that end at every offset around a vector's edge.
pub fn text(rng: &mut Rng, spec: &Spec) -> Vec<u8> {
    let few: Vec<&str> = (0..rng.usize(2..12)).map(|_| pick(rng, PIECES)).chain(["a", "b", " "]).collect();
    let mut text = Vec::new();
    for _ in 0..pick(rng, &[1, 3, 8, 20, 40]) {
        let piece = match rng.usize(..12) {
            0 => pick(rng, WORDS).to_owned(),
            1 => format!(" {} ", pick(rng, WORDS).replace(pick(rng, &["a", "k", "s"]), pick(rng, &["A", "K", "ſ"]))),
            2 => format!(" {} ", pick(rng, WORDS)),
            3 => pick(rng, PIECES).to_owned(),
            4 => [pick(rng, &few), pick(rng, &["", "b"])].concat().repeat(rng.usize(1..36)),
            _ => pick(rng, &few).to_owned(),
        };
        text.extend(piece.bytes());
        if !spec.utf8 && one_in(rng, 8) {
            text.push(pick(rng, &[0xFF, 0xC3, 0xE8]));
        }
    }
    text
}
