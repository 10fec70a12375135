//! A rule set lexes as the oracle does. The input is a seed for the rules, one more pattern, and the text.
#![no_main]

#[path = "../../properties"]
mod properties {
    #[expect(dead_code, reason = "no text here is too long for the oracle")]
    pub mod agree;
    pub mod generate;
    pub mod oracle;
    pub mod shrink;
    pub mod spec;
}

use lexgen::dynamic::Lexicon;
use properties::agree::{Contestants, Input};
use properties::generate::texts::Texts;
use properties::generate::{self, Features};
use properties::spec::{Case, RuleSpec};

libfuzzer_sys::fuzz_target!(|input: (u32, &str, &[u8])| {
    let (seed, pattern, text) = input;
    let rng = &mut fastrand::Rng::with_seed(seed.into());
    let features = Features::random(rng);
    let mut spec = generate::spec(rng, features);
    // The oracle ignores ASCII case only in patterns of the generator's kind.
    if pattern.len() < 24 && spec.case != Case::AsciiIgnored && regex_syntax::parse(pattern).is_ok() {
        spec.rules.push(RuleSpec { name: usize::MAX, pattern: pattern.into(), ..RuleSpec::default() });
        if Lexicon::new(&spec.grammar()).is_err() {
            spec.rules.pop();
        }
    }
    let Some(contestants) = Contestants::new(&spec) else { return };
    let given = if spec.bytes { text.to_vec() } else { String::from_utf8_lossy(text).into_owned().into_bytes() };
    for text in [given, Texts::new(&spec).of_pieces(rng, 20)] {
        contestants.assert_agreement(Input::cut_anywhere(text, rng));
    }
});
