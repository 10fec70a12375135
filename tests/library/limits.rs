//! Limits, and grammars that are large but sound.

use lexgen::dynamic::{Grammar, Lexicon, Limits, Rule};

fn refusal(pattern: &str) -> String {
    let grammar = Grammar::new().rule(Rule::token("x")).rule(Rule::regex(pattern).named("Wild"));
    grammar.compile().unwrap_err().to_string()
}

#[test]
fn runaway_patterns_name_the_limit_and_the_rule() {
    let cases = [
        ("[ab]*a[ab]{30}", "dfa_states"),
        ("((a{1000}){1000}){1000}", "nfa_states"),
        ("(a?){5000}b{5000}", "dfa_states"),
    ];
    for (pattern, limit) in cases {
        let message = refusal(pattern);
        assert!(message.starts_with("`Wild`") && message.contains(limit), "{message}");
    }
    assert!(refusal(&format!("{}a{}", "(".repeat(300), ")".repeat(300))).contains("nesting"));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs a thread")]
fn the_deepest_nesting_fits_the_stack_of_a_macro() {
    let mut limits = Limits::default();
    limits.nesting = 1000;
    let pattern = format!("{}a{}", "(b".repeat(330), ")+".repeat(330));
    let compile = move || Lexicon::new(&Grammar::new().limits(limits).rule(Rule::regex(&pattern))).is_ok();
    assert!(std::thread::Builder::new().stack_size(4 << 20).spawn(compile).unwrap().join().unwrap());
}

#[test]
fn thousands_of_keywords_are_each_found() {
    let mut rng = fastrand::Rng::with_seed(1);
    let words: std::collections::BTreeSet<String> =
        (0..3000).map(|_| (0..rng.usize(2..20)).map(|_| rng.lowercase()).collect()).collect();
    let grammar = words.iter().fold(Grammar::new(), |grammar, word| grammar.rule(Rule::token(word).ignore_case()));
    let lexicon = Lexicon::new(&grammar.rule(Rule::regex(r"\w+")).rule(Rule::token(" ").skip())).unwrap();
    let text: String = words.iter().map(|word| format!("{} {word}_ ", word.to_uppercase())).collect();
    let rules = lexicon.tokens(&text).map(|token| token.unwrap().rule);
    assert!(rules.eq((0..words.len()).flat_map(|keyword| [keyword, words.len()])));
}

/// Its table outgrows the cells of the tuned tier, whose deepest rows then escalate.
#[test]
fn a_dfa_of_thousands_of_states() {
    let lexicon = Lexicon::new(&Grammar::new().rule(Rule::regex("[ab]*a[ab]{13}c"))).unwrap();
    let text = format!("ba{0}cab{0}c", "ab".repeat(6) + "a");
    assert!(lexicon.tokens(&text).map(|token| token.is_ok()).eq([true, false, false]));
}
