//! Errors and warnings about what rules mean.

use lexgen::dynamic::{Grammar, Rule, Then};

fn grammar<const N: usize>(rules: [Rule; N]) -> Grammar {
    rules.into_iter().fold(Grammar::new(), Grammar::rule)
}

/// The one error, or else the one warning, holds each of `parts`.
#[track_caller]
fn assert_says(grammar: Grammar, parts: &[&str]) {
    let said = grammar.compile().map_or_else(|error| error.diagnostics().to_vec(), |built| built.warnings().to_vec());
    let [only] = &said[..] else { panic!("{said:?}") };
    assert!(parts.iter().all(|part| only.to_string().contains(part)), "{only}");
}

#[track_caller]
fn assert_silent(grammar: Grammar) {
    let compiled = grammar.compile().unwrap();
    assert!(compiled.warnings().is_empty(), "{:?}", compiled.warnings());
}

#[test]
fn each_misuse_of_an_option_names_its_fix() {
    let (rule, fence) = (|| Rule::regex("a"), || Rule::regex("(?<fence>=+)"));
    let cases = [
        (rule().until("b").nested_until("b"), "one closer", "keep `until`"),
        (rule().until("b").nested_from("c"), "`nested_from`", "add `nested_until"),
        (rule().unclosed("Open"), "has no closer", "add `until`"),
        (rule().until("b*"), "found at once", "at least one character"),
        (rule().until(r"\k<tag>"), "no group `tag`", "(?<tag>..)"),
        (fence().until(r"\k<fense>"), "no group `fense`", "did you mean `fence`"),
        (fence().until(r"a+?\k<fence>"), "lazy repetition", "drop the `?`"),
        (fence().until(&r"\k<fence>".repeat(5)), "at most 4", "join"),
        (rule().preceded_by("b+"), "1024 bytes", "bound its repetitions"),
        (rule().not_preceded_by("b{1025}"), "1024 bytes", "after(..)"),
        (rule().named("Name").after("Nmae"), "called `Nmae`", "did you mean `Name`"),
        (rule().named("Note").trivia().not_after("Note"), "is trivia", "preceded_by"),
        (rule().named("Bad").error("Bad").after("Bad"), "always an error", "remove it"),
    ];
    for (rule, cause, fix) in cases {
        let grammar = grammar([rule]);
        assert!(grammar.compile().is_err(), "{cause}");
        assert_says(grammar, &[cause, fix]);
    }
    assert_says(grammar([Rule::regex(r"a\b").commit()]).utf8(false), &["`commit`", "(?-u:"]);
}

#[test]
fn a_name_of_several_rules_is_suggested_once() {
    let named = |text, name| Rule::token(text).named(name);
    let rules = [named("a", "Name"), named("b", "Sign").after("Whitespace"), named("c", "Name")];
    let said = grammar(rules).compile().unwrap_err().to_string();
    assert_eq!(said.matches("`Name`").count(), 1, "{said}");
}

#[test]
fn a_parent_is_another_declared_mode() {
    assert_says(Grammar::new().mode("Code").mode_inheriting("Args", "Cod"), &["did you mean `Code`"]);
    assert_says(Grammar::new().mode_inheriting("A", "B").mode_inheriting("B", "A"), &["`B` would inherit from itself"]);
}

#[test]
fn look_behinds_are_limited_in_length_and_number() {
    assert_silent(grammar([Rule::token("a").preceded_by("b{1024}")]));
    let many = |count, pattern: fn(usize) -> String| {
        let rules = (0..count).map(|index| Rule::token(&index.to_string()).preceded_by(&pattern(index)));
        rules.fold(Grammar::new(), Grammar::rule)
    };
    assert_silent(many(64, |index| format!("<{index}>")));
    assert_says(many(65, |index| format!("<{index}>")), &["at most 64"]);
    assert_says(many(9, |index| format!("a[ab]{{{index}}}")), &["256 combinations"]);
}

#[test]
fn rules_tie_only_where_their_conditions_can_meet() {
    let (x, name) = (|| Rule::token("x"), |name| Rule::token(name).named(name));
    assert_silent(grammar([name("a"), x().after("a"), x().not_after("a")]));
    assert_silent(grammar([x().preceded_by("a"), x().preceded_by("b"), x().not_preceded_by("[ab]")]));
    assert_silent(grammar([x().preceded_by("a"), x().preceded_by("ba")]));
    assert_silent(grammar([x().preceded_by("a"), Rule::regex("(?m)^x").priority(3)]));
    assert_says(grammar([x().preceded_by("[ab]"), x().preceded_by("[bc]")]), &["ties with", "priority 3"]);
    let (first, second) = (x().after("a").after("b"), x().after("b").after("c"));
    assert_says(grammar([name("a"), name("b"), name("c"), first, second]), &["ties with"]);
}

#[test]
fn conditions_and_commits_can_hide_a_rule() {
    let x = || Rule::token("x").named("X");
    assert_says(grammar([x().priority(9), x().after("X")]), &["can never win", "priority 9 against 3"]);
    assert_silent(grammar([x().after("X").priority(9), x()]));
    assert_says(grammar([x().preceded_by("ab").not_preceded_by("b")]), &["never hold"]);
    assert_says(grammar([x().commit().priority(9), Rule::token("xy")]), &["`commit`", "priority = 10"]);
    assert_says(grammar([x().until("y").priority(9), x().until("y")]), &["can never win"]);
    assert_silent(grammar([x().until("y").priority(9), x().until("z")]));
}

#[test]
fn a_lookahead_makes_a_lazy_end_go_on() {
    assert_says(grammar([Rule::regex("a.+?")]), &["stops at once"]);
    assert_silent(grammar([Rule::regex("(?s).+?").followed_by(r"\{\{"), Rule::token("{{")]));
}

#[test]
fn a_lazy_rule_can_hide_its_own_alternative() {
    assert_says(grammar([Rule::regex(r#""[^"]*"|""".*?""""#)]), &[r#"never matches "\"\"\"\"\"\"""#, "first"]);
    assert_says(grammar([Rule::regex("r(=|==|<.*?>)")]), &[r#""r==""#]);
    for sound in [r#"""".*?"""|"[^"]*""#, r#""[^"]*"|"""[^"]*""""#, "(a|ab)c.*?;", "a.*?b|c", r"'(\\.|.)*?'"] {
        assert_silent(grammar([Rule::regex(sound)]));
    }
}

#[test]
fn a_longer_opener_has_to_count_the_shorter_one() {
    let nest = |opener| Rule::token(opener).nested_until("*/");
    assert_says(grammar([nest("/*"), nest("/**")]), &[r#"opens at "/**""#, r#"nested_from = "/*""#]);
    assert_says(grammar([nest("/*!"), nest("/*")]), &[r#"opens at "/*!""#]);
    assert_silent(grammar([nest("/*"), nest("/**").nested_from("/*")]));
    assert_silent(grammar([nest("/*"), Rule::token("/**").nested_until("!/")]));
    assert_silent(grammar([nest("/*!"), nest("/**")]));
    assert_silent(grammar([Rule::regex(r"/\*+").nested_until(r"\*/")]));
    let enter = Rule::token("{").then(Then::Switch("Other".into()));
    assert_silent(grammar([nest("/*"), enter, nest("/**").mode("Other")]).mode("First").mode("Other"));
}
