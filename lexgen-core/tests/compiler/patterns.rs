//! Subpatterns in classes, and the case of a whole grammar, against the same patterns written out.

use lexgen_core::{Dfa, Grammar, Rule};

fn language(grammar: Grammar, rule: Rule) -> Dfa {
    grammar.rule(rule).compile().unwrap().nfa().determinize().unwrap()
}

fn assert_means(grammar: Grammar, rule: Rule, written_out: &str) {
    let expected = language(Grammar::new(), Rule::regex(written_out));
    assert_eq!(language(grammar, rule).distinguishing_word(&expected), None, "{written_out}");
}

fn with_subpatterns() -> Grammar {
    let declared = [
        ("sep", "[,;]"),
        ("dash", "-"),
        ("close", r"\]"),
        ("caret", r"\^"),
        ("other", "[^a]"),
        ("digit", r"\d"),
        ("alias", "(?&sep)"),
        ("either", "x|é"),
        ("folded", "(?i)q"),
        ("joined", "[(?&sep)(?&dash)]"),
        ("word", "ab"),
    ];
    declared.iter().fold(Grammar::new(), |grammar, (name, pattern)| grammar.subpattern(name, pattern))
}

#[test]
fn a_class_or_a_character_stands_inside_a_class() {
    for (pattern, written_out) in [
        ("[^(?&sep)]", "[^,;]"),
        ("[a(?&dash)z]", r"[az\-]"),
        ("[(?&caret)(?&close)]", r"[\]^]"),
        ("[(?&alias)(?&either)(?&folded)]", "[,;xéqQ]"),
        ("[[(?&digit)]--[0-4]]", r"[\d--0-4]"),
        ("[^(?&joined)]", r"[^,;\-]"),
        ("(?i)[(?&other)]", "[^aA]"),
        ("(?-u)[(?&sep)a]", "[,;a]"),
        (r"[\(?&sep)]", "[()?&sep]"),
    ] {
        assert_means(with_subpatterns(), Rule::regex(pattern), written_out);
    }
    assert_means(with_subpatterns(), Rule::regex("[(?&other)]").ignore_ascii_case(), "[^aA]");
}

#[test]
fn nothing_else_stands_inside_a_class() {
    for (pattern, reason) in [
        ("[(?&word)]", "neither one class nor one character"),
        ("(?-u)[(?&either)]", "characters of several bytes"),
        ("[(?&sepp)]", "did you mean `sep`"),
    ] {
        let error = with_subpatterns().rule(Rule::regex(pattern)).compile().unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn a_pattern_opts_out_of_the_case_of_the_grammar() {
    for grammar in [Grammar::new().ignore_case(), Grammar::new().ignore_ascii_case()] {
        assert_means(grammar.clone(), Rule::token("ab"), "[aA][bB]");
        assert_means(grammar.clone(), Rule::regex("(?-i)a[b]|c"), "ab|c");
        assert_means(grammar, Rule::regex("a(?-i:b)(c(?-i)d)e"), "[aA]b[cC]d[eE]");
    }
    assert_means(Grammar::new().ignore_case(), Rule::regex("é|k").ignore_ascii_case(), "[ékK]");
    // A rule's own `ascii_case` holds for all of it.
    assert_means(Grammar::new(), Rule::regex("(?-i)a").ignore_ascii_case(), "[aA]");
}
