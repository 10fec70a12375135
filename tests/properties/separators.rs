//! Groups on both sides of a separator that their loops could take too, against the `regex` crate.

use fastrand::Rng;
use lexgen::dynamic::{Grammar, Lexicon, Rule};
use regex::Regex;

use super::generate::pick;

const CLASSES: &[&str] = &["[ab.é]", "[ab.é]", "[a.]", "[ab]", "[^;]", "[a.,é]", "[.,]"];
const SEPARATORS: &[&str] = &[r"\.", r"\.", "[.,]", "a", "é", r"\.,"];
const CHARACTERS: &[&str] = &["a", "a", "b", ".", ".", ",", "é"];

fn pattern(rng: &mut Rng) -> String {
    let class = pick(rng, CLASSES);
    let [first, last] = [(); 2].map(|()| {
        let other = pick(rng, CLASSES);
        [pick(rng, &[class, class, other]), pick(rng, &["+", "+", "*", "+?", "*?", "{2,}"])].concat()
    });
    let separator = pick(rng, SEPARATORS);
    let start = match rng.usize(..5) {
        0 => format!("(?<a>{first})(?<s>{separator})"),
        1 => format!("(?<a>{first}{separator})?"),
        2 => format!("(?<a>{first}){separator}"),
        _ => format!("(?:(?<a>{first}){separator}){}", pick(rng, &["?", "?", "??"])),
    };
    format!("{}{start}(?<b>{last});", pick(rng, &["", "<", "(?<c>#+)"]))
}

#[test]
fn a_separator_is_the_one_that_a_backtracking_matcher_takes() {
    let mut matched = 0;
    for seed in 0..6 * super::seeds().end {
        let rng = &mut Rng::with_seed(seed);
        let pattern = pattern(rng);
        let lexicon = Lexicon::new(&Grammar::new().rule(Rule::regex(&pattern))).unwrap();
        let oracle = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for _ in 0..40 {
            let middle: String = (0..pick(rng, &[0, 1, 2, 3, 4, 6, 20])).map(|_| pick(rng, CHARACTERS)).collect();
            let texts = ["", "<", "##"].map(|start| format!("{start}{middle};"));
            for (text, expected) in texts.iter().filter_map(|text| Some((text, oracle.captures(text)?))) {
                let mut tokens = lexicon.tokens(text);
                assert_eq!(tokens.next().unwrap().unwrap().span, 0..text.len(), "{pattern} on {text}");
                for (name, span) in tokens.captures() {
                    assert_eq!(span, expected.name(name).map(|group| group.range()), "{name} of {pattern} on {text}");
                }
                matched += 1;
            }
        }
    }
    assert!(matched > 20 * super::seeds().end, "only {matched} texts matched");
}
