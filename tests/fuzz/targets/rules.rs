//! A rule set lexes as the oracle does. The input is a seed for the rules, one more pattern, and the text.
#![no_main]

#[path = "../../properties"]
mod properties {
    pub mod agree;
    pub mod generate;
    pub mod oracle;
    pub mod spec;
}

use lexgen::dynamic::Lexicon;
use properties::generate::{self, Features};
use properties::spec::RuleSpec;
use properties::{agree, oracle::Oracle};

/// Whether a repetition in `pattern` may be lazy. The oracle has to be told.
fn may_be_lazy(pattern: &str) -> bool {
    pattern.contains('U') || pattern.contains('?') && pattern.replace("(?", "").contains('?')
}

libfuzzer_sys::fuzz_target!(|input: (u32, &str, &[u8])| {
    let (seed, pattern, text) = input;
    let rng = &mut fastrand::Rng::with_seed(seed.into());
    let features = Features::random(rng);
    let mut spec = generate::spec(rng, features);
    if pattern.len() < 24 && !may_be_lazy(pattern) {
        spec.rules.push(RuleSpec { pattern: pattern.into(), ..RuleSpec::default() });
    }
    let lexicon = Lexicon::new(&spec.grammar()).ok().or_else(|| {
        spec.rules.retain(|rule| rule.priority > 0);
        agree::compile(&spec)
    });
    let Some(lexicon) = lexicon else { return };
    let given = if spec.utf8 { String::from_utf8_lossy(text).into_owned().into_bytes() } else { text.to_vec() };
    let oracle = Oracle::new(&spec);
    for text in [given, generate::text(rng, &spec)] {
        agree::all_agree(&spec, &lexicon, &oracle, &text, rng.usize(..=text.len()));
    }
});
