//! No attribute and no pattern makes the compiler panic.
#![no_main]

use lexgen_core::{Grammar, Limits, Rule};

/// Small, so that reaching them takes little time.
const LIMITS: &str = "#[lexgen(limits(nfa_states = 3000, dfa_states = 300))]";

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = lexgen_core::generate(&format!("#[derive(Lexgen)] {LIMITS} {text}"));

    let mut limits = Limits::default();
    (limits.nfa_states, limits.dfa_states) = (3000, 300);
    let mut lines = text.lines();
    let grammar = Grammar::new().limits(limits).utf8(text.len().is_multiple_of(2)).priority_by_order();
    let grammar = lines.next_back().into_iter().fold(grammar, |grammar, line| grammar.subpattern("s", line));
    if let Ok(compiled) = lines.take(3).map(Rule::regex).fold(grammar, Grammar::rule).compile() {
        assert!(lexgen::dynamic::Lexicon::from(&compiled).tokens(text).count() <= text.len());
    }
});
