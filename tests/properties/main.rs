//! Seeded random rule sets and texts, against an oracle built on `regex-automata`.
//!
//! `LEXGEN_SEEDS=5000` runs that many rule sets a test, in place of the quick default.

mod agree;
mod escapes;
mod generate;
mod keywords;
mod oracle;
mod pieces;
mod separators;
mod shrink;
mod spec;
mod stages;

use agree::{Contestants, Input};
use fastrand::Rng;
use generate::texts::Texts;
use generate::{Features, one_in, pick};

const TEXTS_PER_RULE_SET: usize = 8;
/// More than 16 bits can count.
const HUGE_TOKEN: usize = 72_000;

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("LEXGEN_SEEDS").map_or(30, |count| count.parse().expect("LEXGEN_SEEDS is a number"))
}

/// Calls `check` for the rule set of each seed.
fn for_rule_sets(test: &str, features: impl Fn(&mut Rng) -> Features, check: impl Fn(&mut Rng, Contestants, Texts)) {
    // Without it, tests whose features are alike would draw the same rules.
    let salt = test.bytes().fold(0_u64, |salt, byte| salt.wrapping_mul(31).wrapping_add(byte.into()));
    let mut compiled = 0;
    for seed in seeds() {
        let rng = &mut Rng::with_seed(salt.wrapping_add(seed));
        let features = features(rng);
        let spec = generate::spec(rng, features);
        let Some(contestants) = Contestants::new(&spec) else { continue };
        compiled += 1;
        check(rng, contestants, Texts::new(&spec));
    }
    assert!(compiled * 10 >= seeds().end * 9, "only {compiled} rule sets compiled");
}

fn check(test: &str, features: impl Fn(&mut Rng) -> Features) {
    for_rule_sets(test, features, |rng, contestants, texts| {
        for _ in 0..TEXTS_PER_RULE_SET {
            let pieces = pick(rng, &[1, 2, 3, 8, 16, 30]);
            contestants.assert_agreement(Input::cut_anywhere(texts.of_pieces(rng, pieces), rng));
        }
        // Many windows.
        contestants.without_oracle().assert_agreement(Input::cut_anywhere(texts.of_pieces(rng, 300), rng));
    });
}

macro_rules! with_features {
    ($($name:ident: $($feature:ident)*;)*) => {$(
        #[test]
        fn $name() {
            check(stringify!($name), |_| Features { $($feature: true,)* ..Features::default() });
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
    lazy_with_lookahead: lazy lookahead;
    idioms_with_lookahead: idioms lookahead;
    nesting: nesting;
    nesting_with_lazy_closers_and_lookahead: nesting lazy lookahead;
    nesting_from_inner_openers: nesting inner_openers errors;
    until: until lazy errors;
    commit: commit until nesting lookahead;
    look_behind: look_behind assertions;
    idioms_after_tokens: idioms after errors;
    idioms_in_modes: idioms modes;
    inheriting_modes: modes inheritance after;
    case_and_subpatterns: case subpatterns lookahead;
    groups: groups;
    groups_with_lazy_repetition_and_assertions: groups lazy assertions;
}

#[test]
fn combined_features() {
    check("combined", Features::random);
}

#[test]
fn idioms_with_combined_features() {
    check("idioms combined", |rng| Features { idioms: true, ..Features::random(rng) });
}

#[test]
fn huge_tokens() {
    let features = |rng: &mut Rng| Features { idioms: !one_in(rng, 4), ..Features::random(rng) };
    for_rule_sets("huge", features, |rng, contestants, texts| {
        let huge = texts.lexeme(rng, HUGE_TOKEN);
        if huge.len() > HUGE_TOKEN / 2 && one_in(rng, 4) {
            let text = [texts.of_pieces(rng, 20), huge, texts.of_pieces(rng, 100)].concat();
            contestants.without_oracle().assert_agreement(Input::cut_anywhere(text, rng));
        }
    });
}
