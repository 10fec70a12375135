//! Random patterns. None names an upper-case letter without its lower case, which the oracle relies on.

use fastrand::Rng;

use super::{Features, one_in, pick};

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
pub const IDIOMS: &[&str] = &[
    "[a-z]+", "[A-Za-z_][A-Za-z0-9_]*", "[a-zA-Zéα-ω語_][a-zA-Z0-9éα-ω語ſ\u{212A}]*", r"[a-z\x{80}-\x{10FFFF}]+",
    "[0-9]+", r"[0-9]+\.[0-9]+", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[0-9]+)?", "[0-9](_?[0-9])*", "0x[0-9a-f]+",
    r#""([^"\\]|\\.)*""#, r#""([^"]|"")*""#, r#"b?"[^"\n]*""#, r#""""("{0,2}[^"])*""""#, "'[^']'", "'[a-z]+",
    r"//[^\n]*", r"//[^\n]*\n", "#.*", r"/\*([^*]|\*+[^*/])*\*+/", r"/\*[^*]*\*+([^/*][^*]*\*+)*/", "(ab)+c", "a*b",
    "/", r"\*", "-", "--", "->", r"\.", r"\.\.\.", "=", "==", "===", "-=", r"/=", r"\n", r"\r?\n", r"\n *", ".",
];
pub const BLANKS: &[&str] = &[" ", " +", r"[ \n]+", r"[ \t\r\n]", r"[ \t]+", r"[ \n\u{2003}]+", r"( |//[^\n]*)+"];
#[rustfmt::skip]
pub const WORDS: &[&str] = &[
    "a", "ab", "abc", "ba", "ask", "k", "sk", "b0", "aé", "語語", "abcabcabcabcabc", "abcabcabcabcabca",
    "abcabcabcabcabcab", "abcabcabcabcabcac", "abababab", "ababababa",
];
#[rustfmt::skip]
const SUBPATTERN_ATOMS: &[&str] = &[
    "(?&blank)", "[^(?&blank)]", "[a(?&dash)c]", "[(?&other)a]", "[^(?&other)]", "[^(?&acute)(?&dash)]",
    "[a-z&&(?&other)]", "[(?&blank)(?&acute)]",
];
const FAR_LOOKAHEADS: &[&str] = &[" *b", "[a-z]*0", r#"[^"]*""#, "(ab)*c", "(?s:.)*é", "[ab ]*$", r"\s*/", "a+b"];

/// A pattern that cannot match the empty text.
pub fn lexeme(rng: &mut Rng, features: Features, depth: usize) -> String {
    let mut parts = [expression(rng, features, depth), atom(rng, features), expression(rng, features, 1)];
    rng.shuffle(&mut parts);
    let mut pattern = parts.concat();
    if features.lazy && rng.bool() {
        let end = if one_in(rng, 4) { String::new() } else { atom(rng, features) };
        pattern = format!("{pattern}{}+?{end}", atom(rng, features));
    }
    if features.assertions && !(features.bytes && (features.lazy || features.commit)) && one_in(rng, 4) {
        pattern = [pick(rng, UNICODE_ASSERTIONS), &pattern, pick(rng, &["", r"\b"])].concat();
    } else if features.assertions && one_in(rng, 6) {
        pattern.insert_str(0, pick(rng, &["^", "(?m:^)"]));
    }
    pattern
}

/// Groups between separators, as versions and dates have them. Some separators can be part of a group.
pub fn fields(rng: &mut Rng) -> String {
    let field = |number: usize| {
        let separator = pick(rng, &["", "-", r"\.", "語", "a", " +", "-?"]);
        let body = pick(rng, &["[0-9]+", "[a-z]+", "[a-zé]{1,3}", "[^-]+", "..", "[ab]+?", "a|ab", "[α-ω語]+"]);
        let count = if number == 0 { "" } else { pick(rng, &["", "", "?", "*"]) };
        format!("(?:{separator}(?<g{number}>{body})){count}")
    };
    let fields: Vec<String> = (0..4).map(field).collect();
    fields[..rng.usize(1..=4)].concat() + pick(rng, &["", "", "/", "é?"])
}

pub fn lookahead(rng: &mut Rng, features: Features) -> String {
    let features = Features { groups: false, ..features };
    match rng.usize(..3) {
        0 => pick(rng, FAR_LOOKAHEADS).into(),
        1 => atom(rng, features) + &expression(rng, features, 1),
        _ => expression(rng, features, 1) + &atom(rng, features),
    }
}

/// A pattern of bounded length.
pub fn look_behind(rng: &mut Rng, features: Features) -> String {
    let [first, second] = [(); 2].map(|()| atom(rng, features));
    match rng.usize(..6) {
        0 => first + &second,
        1 => format!("{first}|{second}b"),
        2 => format!("{first}{second}{{0,3}}"),
        3 if features.assertions => format!("{}{first}?", pick(rng, ASSERTIONS)),
        _ => first,
    }
}

fn atom(rng: &mut Rng, features: Features) -> String {
    let atoms = match rng.usize(..4) {
        0 if features.bytes => BYTE_ATOMS,
        1 if features.subpatterns => SUBPATTERN_ATOMS,
        _ => ATOMS,
    };
    pick(rng, atoms).into()
}

/// A pattern that may match the empty text.
pub fn expression(rng: &mut Rng, features: Features, depth: usize) -> String {
    let inner = |rng: &mut Rng| expression(rng, features, depth - 1);
    let pattern = match rng.usize(..if depth == 0 { 4 } else { 10 }) {
        0 => String::new(),
        1 if features.assertions && !features.bytes && one_in(rng, 4) => pick(rng, UNICODE_ASSERTIONS).into(),
        1 if features.assertions => pick(rng, ASSERTIONS).into(),
        1..=3 => atom(rng, features),
        4 | 5 => inner(rng) + &inner(rng),
        6 => format!("(?:{}|{})", inner(rng), inner(rng)),
        _ => {
            // The atom keeps regex-syntax from folding the repetition, and its laziness, away.
            let body = atom(rng, features) + pick(rng, &["", "|"]) + &inner(rng);
            let laziness = if features.lazy && rng.bool() { "?" } else { "" };
            format!("(?:{body}){}{laziness}", pick(rng, &["*", "*", "+", "+", "?", "{1,3}", "{2,}"]))
        }
    };
    if features.groups && one_in(rng, 3) { format!("(?<g{}>{pattern})", rng.u32(..)) } else { pattern }
}
