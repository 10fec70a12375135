//! Seeded random rule sets and texts, against an oracle built on `regex-automata`.
//!
//! `LEXGEN_SEEDS=5000` runs that many rule sets a test, in place of the quick default.

mod agree;
mod generate;
mod oracle;
mod spec;
mod stages;

use fastrand::Rng;
use generate::Features;
use oracle::Oracle;

const TEXTS_PER_RULE_SET: usize = 12;

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("LEXGEN_SEEDS").map_or(150, |count| count.parse().expect("LEXGEN_SEEDS is a number"))
}

fn check(features: impl Fn(&mut Rng) -> Features) {
    let mut compiled = 0;
    for mut rng in seeds().map(Rng::with_seed) {
        let features = features(&mut rng);
        let spec = generate::spec(&mut rng, features);
        let Some(lexicon) = agree::compile(&spec) else { continue };
        compiled += 1;
        let oracle = Oracle::new(&spec);
        for _ in 0..TEXTS_PER_RULE_SET {
            let text = generate::text(&mut rng, &spec);
            agree::all_agree(&spec, &lexicon, &oracle, &text, rng.usize(..=text.len()));
        }
    }
    assert!(compiled * 10 >= seeds().end * 9, "only {compiled} rule sets compiled");
}

macro_rules! with_features {
    ($($name:ident: $($feature:ident)*;)*) => {$(
        #[test]
        fn $name() {
            check(|_| Features { $($feature: true,)* ..Features::default() });
        }
    )*};
}

with_features! {
    plain_patterns: ;
    idioms_of_real_lexers: idioms;
    bytes: bytes;
    idioms_on_bytes: idioms bytes;
    anchors_and_boundaries: assertions;
    lazy_repetition: lazy;
    lookahead: lookahead;
    idioms_with_lookahead: idioms lookahead;
    nesting: nesting;
    idioms_in_modes: idioms modes;
}

#[test]
fn combined_features() {
    check(Features::random);
}
