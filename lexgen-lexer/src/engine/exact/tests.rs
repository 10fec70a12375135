//! The memo on rules and texts that are made to use it. The same scans without a memo are the oracle.

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use fastrand::Rng;
use lexgen_core::Matcher as _;
use lexgen_tables::action::{Action, FIRST_RULE, UNMATCHED};

use super::{Found, Scan, find};
use crate::dynamic::{Grammar, Rule};
use crate::engine::meter::STEPS;
use crate::engine::{Closing, Input, Situation, Tables};

const PATTERNS: &[&str] =
    &["a", "b", "c", "aa", "ab", "aaa", "a+", "a+b", "(aa)+", "(ab)+", "[ab]+c", "[ab]+?b", "a[ab]*"];
const LOOKAHEADS: &[&str] = &["c", "a", "a*b", "b*c", "[ab]*c", "([ab][ab])*c", "(aaa)*b", "[ab]*$", r"a*\b"];
const CLOSERS: &[&str] = &["b", "c", "bb", "b+", "a+b", "[ab]+c", "a|a+c", "(aa)+b", "b.*?c"];
const REPEATING_CLOSERS: &[&str] = &[r"\k<g>", r"b\k<g>b", r"\k<g>c", r"b[ab]*\k<g>c", r"\k<g>b*\k<g>c+"];
const UNITS: &[&str] = &["a", "b", "c", "ab", "aab", "abb", "aaab", "abc", " "];

fn pick<'t>(rng: &mut Rng, choices: &[&'t str]) -> &'t str {
    choices[rng.usize(..choices.len())]
}

fn random_rule(rng: &mut Rng) -> Rule {
    let rule = Rule::regex(&format!("(?<g>{})", pick(rng, PATTERNS)));
    let rule = match rng.usize(..9) {
        0 | 1 => rule.nested_until(pick(rng, CLOSERS)),
        2 => rule.nested_until(pick(rng, CLOSERS)).nested_from(pick(rng, PATTERNS)),
        3 => rule.until(pick(rng, CLOSERS)),
        4 => rule.until(pick(rng, REPEATING_CLOSERS)),
        _ => rule,
    };
    let rule = if rng.usize(..8) == 0 { rule.commit() } else { rule };
    match rng.usize(..4) {
        0 | 1 => rule.followed_by(pick(rng, LOOKAHEADS)),
        2 => rule.not_followed_by(pick(rng, LOOKAHEADS)),
        _ => rule,
    }
}

/// `rules` in their order of priority, and then one for any character.
fn encoded(rules: &[Rule]) -> Vec<u8> {
    let grammar = rules.iter().cloned().fold(Grammar::new().priority_by_order(), Grammar::rule).rule(Rule::regex("."));
    let actions = Vec::from_iter((FIRST_RULE..).take(rules.len() + 1));
    grammar.compile().unwrap().tables(&actions, &vec![UNMATCHED; actions.len()], FIRST_RULE)
}

fn matches(tables: &Tables, text: &str, memo_words: usize) -> Vec<Found> {
    let (input, mut memo) = (Input { bytes: text.as_bytes(), partial: false }, vec![0; memo_words]);
    let mut next =
        |at| (at < text.len()).then(|| find::<true>(tables, Closing::ANY, input, Situation::default(), at, &mut memo));
    core::iter::successors(next(0), |last| next(last.matched.end)).collect()
}

fn outline(found: &Found) -> (Action, usize, usize) {
    (found.matched.action, found.pattern_end, found.matched.end)
}

fn for_random_cases(check: impl Fn(&mut Rng, &Tables, &str, &str)) {
    for seed in 0..std::env::var("LEXGEN_SEEDS").map_or(60, |count| count.parse().expect("a number of seeds")) {
        let rng = &mut Rng::with_seed(seed);
        let rules = Vec::from_iter((0..rng.usize(1..=3)).map(|_| random_rule(rng)));
        let encoded = encoded(&rules);
        for _ in 0..3 {
            let stretch = |rng: &mut Rng| pick(rng, UNITS).repeat(if rng.bool() { 1 } else { rng.usize(..90) });
            let text = String::from_iter((0..rng.usize(2..6)).map(|_| stretch(rng)));
            check(rng, &Tables::of(&encoded), &text, &format!("seed {seed} on {text:?}"));
        }
    }
}

#[test]
fn the_memo_changes_no_match() {
    for_random_cases(|_, tables, text, case| {
        let [with, without] = [tables.exact.memo_words(), 0].map(|words| matches(tables, text, words));
        assert!(with.iter().map(outline).eq(without.iter().map(outline)), "{case}");
    });
}

#[test]
fn text_beyond_the_reach_changes_no_match() {
    for_random_cases(|rng, tables, text, case| {
        let all = matches(tables, text, tables.exact.memo_words());
        for found in rng.choose_multiple(all.iter().filter(|found| found.reach <= text.len()), 8) {
            let other = [&text[..found.reach], pick(rng, &["", "a", "b", "c", "bc", "aac", "abbbb"])].concat();
            let input = Input { bytes: other.as_bytes(), partial: false };
            let again = find::<true>(tables, Closing::ANY, input, Situation::default(), found.matched.start, &mut []);
            assert_eq!(outline(&again), outline(found), "{case}, from {}", found.matched.start);
        }
    });
}

/// Also says how many bytes had come when each match was decided.
fn byte_by_byte(tables: &Tables, text: &str) -> Vec<(Found, usize)> {
    let (mut memo, mut all) = (vec![0; tables.exact.memo_words()], Vec::new());
    let mut scan = Scan::at(Situation::default(), 0);
    for arrived in 1..=text.len() + 1 {
        let input = Input { bytes: &text.as_bytes()[..arrived.min(text.len())], partial: arrived <= text.len() };
        while let Some(found) = scan.resume(tables, Closing::ANY, input, &mut memo) {
            all.push((found, arrived));
            scan = Scan::at(Situation::default(), found.matched.end);
        }
    }
    all
}

#[test]
fn a_resumed_scan_gives_each_match_by_its_reach() {
    for_random_cases(|_, tables, text, case| {
        let (whole, resumed) = (matches(tables, text, tables.exact.memo_words()), byte_by_byte(tables, text));
        assert!(whole.iter().map(outline).eq(resumed.iter().map(|(found, _)| outline(found))), "{case}");
        let mut needed = 0;
        for (found, (_, arrived)) in whole.iter().zip(resumed) {
            needed = needed.max(found.reach);
            assert!(arrived <= needed, "{case}, from {}", found.matched.start);
        }
    });
}

#[test]
fn searches_in_vain_take_nearly_linear_time() {
    let nest = || Rule::token("(*").nested_until("*)");
    let refused = |opener, closer| Rule::regex(opener).nested_until(closer).followed_by("!");
    let fence = |closer| vec![Rule::regex("(?<g>a+)c").until(closer)];
    // Each unit is repeated for its share of the text, or stands once.
    let cases: [(_, &[(&str, usize)]); 13] = [
        (vec![nest(), Rule::token("(*)")], &[("(*) ", 2), ("*)", 2)]),
        (vec![nest(), Rule::token("(*)")], &[("(*) ", 1), ("text", 3)]),
        (vec![refused("a", "b")], &[("a", 1), ("b", 1)]),
        (vec![refused("a", "b")], &[("aaab", 1), ("b", 1)]),
        (vec![refused("aa", "b")], &[("a", 2), ("b", 1)]),
        (vec![refused("a", "b").followed_by("b*!")], &[("a", 1), ("b", 1)]),
        (vec![refused("a", "b").nested_from("a+")], &[("a", 1), ("b", 0)]),
        (vec![Rule::regex("a+").until("b").followed_by("!")], &[("a", 1), ("b", 0)]),
        (vec![refused("a+", "c"), Rule::regex("(aa)+b+").until("c").followed_by("!")], &[("a", 1), ("b", 1), ("c", 0)]),
        (vec![Rule::regex("a").until("a+").followed_by("!")], &[("a", 1)]),
        (
            vec![Rule::regex("a[ab]{40}").followed_by("([ab]{3})*!"), Rule::regex("b").followed_by("[ab]*!")],
            &[("ab", 1)],
        ),
        (fence(r"\k<g>b"), &[("a", 1), ("c", 0), ("a", 3)]),
        (fence(r"b[ab]*\k<g>c"), &[("ac", 0), ("ba", 1)]),
    ];
    for (number, (rules, units)) in cases.into_iter().enumerate() {
        let encoded = encoded(&rules);
        let tables = Tables::of(&encoded);
        let [short, long] = [400, 4000].map(|share| {
            let text =
                String::from_iter(units.iter().map(|(unit, shares)| unit.repeat(1.max(share * shares / unit.len()))));
            STEPS.set(0);
            assert_eq!(matches(&tables, &text, tables.exact.memo_words()).len(), byte_by_byte(&tables, &text).len());
            STEPS.get()
        });
        assert!(long < 20 * short, "case {number}: {short} steps, then {long}");
    }
}

#[test]
fn a_repeated_group_is_found_where_a_plain_search_finds_it() {
    let encoded = encoded(&[Rule::regex("(?<g>[ab]+)c").until(r"\k<g>c")]);
    let rng = &mut Rng::with_seed(0);
    for _ in 0..1000 {
        let unit = String::from_iter((0..rng.usize(1..5)).map(|_| pick(rng, &["a", "b"])));
        let group =
            [pick(rng, &["", "", "a", "b"]), &unit.repeat(rng.usize(1..8)), pick(rng, &["", "a", "b"])].concat();
        let body = String::from_iter((0..12).map(|_| pick(rng, &[&unit, &unit, &group, &group[1..], "a", "b", "c"])));
        let text = format!("{group}c{body}");
        let expected = body.find(&format!("{group}c")).map(|at| 2 * (group.len() + 1) + at);
        let first = matches(&Tables::of(&encoded), &text, 0)[0].matched;
        assert_eq!((first.action == FIRST_RULE).then_some(first.end), expected, "{text}");
    }
}
