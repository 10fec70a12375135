//! Strings with escapes of random forms, on texts that are dense with them, whole and broken.

use fastrand::Rng;

use super::agree::{Contestants, Input};
use super::generate::{one_in, pick};
use super::spec::{RuleSpec, Spec};

/// `Q` stands for the quote, and `E` for what opens an escape.
const BODIES: &[&str] = &["[^QE]", r"[^QE\n]", "[ -~&&[^QE]]", "[^QEf]", "[^QEu]", "[^QEé]"];
const SHORT_FORMS: &[&str] = &["(?s:.)", "[QEn]", "[En]", "[Qn]", r"[^ux\n]", "[QEé]", "[QEnu]"];
#[rustfmt::skip]
const LONG_FORMS: &[&str] = &[
    "u[0-9a-f]{4}", "[ux][0-9a-f]{2}", "x[0-7][0-9a-f]", "u[0-9a-f]{6}", "u[0-9a-f]{7}", "[0-7]{3}", "u[0-9a-f]{1,4}",
    "u[0-9a-f]+n", "x[0QE]{2}", "x[^0]",
];
/// The last two also match what is not closed.
const ENDS: &[&str] = &["Q", "Q", "Q", "Qn?", "Q?", ""];
const FRAGMENTS: &[&str] =
    &["EE", "EQ", "En", "Eu00af", "Ex07", "E007", "Eu10ffff", " ", "a", "0", "un", "é", "a b c d e f"];
const MISHAPS: &[&str] = &["Q", "Q", "Q Q", "E", "E", "Eu0", "Eé", "Ex", "\n", "\0", "'"];

fn spec(rng: &mut Rng, opener: &str) -> Spec {
    let mut string = |quote: &str| {
        let mut forms = vec![pick(rng, SHORT_FORMS)];
        forms.extend((0..rng.usize(..3)).map(|_| pick(rng, LONG_FORMS)));
        let pattern = format!("Q({}|E({}))*{}", pick(rng, BODIES), forms.join("|"), pick(rng, ENDS));
        pattern.replace('Q', quote).replace('E', &regex_syntax::escape(opener))
    };
    let patterns = [" +".into(), "[a-z0-9]+".into(), string("\""), string("'")];
    let rule = |(name, pattern)| RuleSpec { name, pattern, priority: name + 1, skip: name == 0, ..RuleSpec::default() };
    Spec { rules: patterns.into_iter().enumerate().map(rule).collect(), bytes: one_in(rng, 4), ..Spec::default() }
}

fn text(rng: &mut Rng, opener: &str, pieces: usize) -> Vec<u8> {
    let (odds, kinds) = (pick(rng, &[4, 15, 60]), Vec::from_iter((0..4).map(|_| pick(rng, FRAGMENTS))));
    let pieces = (0..pieces).map(|_| if one_in(rng, odds) { pick(rng, MISHAPS) } else { pick(rng, &kinds) });
    format!("Q{}", String::from_iter(pieces)).replace('Q', "\"").replace('E', opener).into()
}

#[test]
fn strings_full_of_escapes() {
    for seed in super::seeds() {
        let rng = &mut Rng::with_seed(seed);
        let opener = pick(rng, &["\\", "\\", "%"]);
        let spec = spec(rng, opener);
        let contestants = Contestants::new(&spec).expect("these rule sets are small");
        contestants.assert_agreement(Input::cut_anywhere(text(rng, opener, 40), rng));
        let contestants = contestants.without_oracle();
        for _ in 0..4 {
            contestants.assert_agreement(Input::cut_anywhere(text(rng, opener, 400), rng));
        }
    }
}
