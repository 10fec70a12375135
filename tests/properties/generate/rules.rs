//! Random rule sets.

use fastrand::Rng;

use super::super::spec::{Case, Change, RuleSpec, Spec};
use super::patterns::{self, BLANKS, IDIOMS, WORDS};
use super::{Features, one_in, pick};

/// Openers that overlap each other, themselves and their closers.
#[rustfmt::skip]
const DELIMITERS: &[(&str, &str)] = &[
    (r"/\*", r"\*/"), (r"/\*", r"\*/"), (r"/\*\*", r"\*/"), (r"/\*+", r"\*/"), (r"/\*", r"\*+/"), (r"/\*\*?", r"\*/"),
    ("a", "b"), ("é", "語"), ("ab", "ba"), ("\"", "\""), ("a+", "b|0"), ("a", "ab"), ("aa?", "a+b"), ("[ab]+", "b "),
];
const LAZY_DELIMITERS: &[(&str, &str)] = &[("a", "b.*?c"), ("/[ab]+", r"\*(?s:.)+?/"), ("a.*?b", "c"), ("a+?", "b+?")];
/// Tokens that start like an opener.
const RIVALS: &[&str] = &[r"/\*/", r"/\*\*/", r"/\*", r"/\*+", r"/\*.*", r"[/*]+", "aa", "ab+", r"\[=*", r"/[^\n]*"];
#[rustfmt::skip]
const REPEATING_DELIMITERS: &[(&str, &str)] = &[
    (r"\[(?<k>=*)\[", r"\]\k<k>\]"), (r#"b(?<k>#*)""#, r#""\k<k>"#), (r"/(?<k>[abé]*)/", r"/\k<k>/"),
    (r#"(?<k>["'])"#, r"\k<k>"), ("(?<k>a+)b", r"\k<k>"), ("(?<k>[ab]+)-", r"\k<k>0*"),
    (r"=(?<k>[ab]+)\n", r"(?m)^\k<k>$"), ("a(?<k>[ab]{1,3})b*", r"[ /]+\k<k>"), ("#(?<k>[ab]+)?", r"-\k<k>(?-u:\b)"),
];

pub fn spec(rng: &mut Rng, features: Features) -> Spec {
    let modes = if features.modes { rng.usize(2..=4) } else { 0 };
    let parent = |mode| (features.inheritance && mode > 0 && !one_in(rng, 4)).then(|| rng.usize(..mode));
    let mut spec = Spec { parents: (0..modes).map(parent).collect(), bytes: features.bytes, ..Spec::default() };
    if features.case {
        spec.case = pick(rng, &[Case::Ignored, Case::AsciiIgnored]);
    }
    spec.merge_unmatched = features.errors && rng.bool();

    let mut priorities: Vec<usize> = (1..=rng.usize(1..=if features.idioms { 14 } else { 6 })).collect();
    rng.shuffle(&mut priorities);
    for (name, priority) in priorities.into_iter().enumerate() {
        let mut rule = RuleSpec { name, priority, skip: one_in(rng, 6), ..RuleSpec::default() };
        set_pattern(rng, features, &spec, &mut rule);
        set_conditions(rng, features, &mut rule);
        if modes > 0 {
            set_modes(rng, features, modes, &mut rule);
        }
        spec.rules.push(rule);
    }
    if features.after {
        set_last_tokens(rng, &mut spec.rules);
    }
    override_a_rule(rng, &mut spec);
    spec
}

fn set_pattern(rng: &mut Rng, features: Features, spec: &Spec, rule: &mut RuleSpec) {
    let has_closers = features.nesting || features.until;
    if has_closers && one_in(rng, 3) {
        set_delimiters(rng, features, spec, rule);
    } else if has_closers && one_in(rng, 4) {
        rule.pattern = pick(rng, RIVALS).into();
    } else if features.groups && one_in(rng, 3) {
        rule.pattern = patterns::fields(rng);
    } else if features.idioms && !one_in(rng, 8) {
        (rule.pattern, rule.skip) = match rng.usize(..10) {
            0 => (pick(rng, BLANKS).into(), !one_in(rng, 5)),
            1..=3 => (format!("{}{}", pick(rng, &["", "", "(?i)"]), pick(rng, WORDS)), false),
            4 | 5 => (pick(rng, &IDIOMS[..4]).into(), false),
            _ => (pick(rng, IDIOMS).into(), rule.skip),
        };
    } else {
        rule.pattern = patterns::lexeme(rng, features, 3);
    }
    if features.case && one_in(rng, 4) {
        rule.pattern.insert_str(0, "(?-i)");
    }
    rule.error = features.errors && one_in(rng, 5);
}

fn set_delimiters(rng: &mut Rng, features: Features, spec: &Spec, rule: &mut RuleSpec) {
    let nests = features.nesting && (!features.until || rng.bool());
    let owned = |(opener, closer): (&str, &str)| (opener.to_owned(), closer.to_owned());
    let ungrouped = Features { groups: false, ..features };
    let (opener, closer) = match rng.usize(..6) {
        0 => (patterns::lexeme(rng, features, 1), patterns::lexeme(rng, ungrouped, 1)),
        1 if features.lazy => owned(pick(rng, LAZY_DELIMITERS)),
        // The oracle lowers the whole text for ASCII case, but a group is repeated exactly.
        2 | 3 if !nests && spec.case != Case::AsciiIgnored => owned(pick(rng, REPEATING_DELIMITERS)),
        _ => owned(pick(rng, DELIMITERS)),
    };
    rule.pattern = opener;
    *if nests { &mut rule.nested_until } else { &mut rule.until } = Some(closer);
    if nests && features.inner_openers && rng.bool() {
        rule.nested_from = Some(pick(rng, &[r"/\*", r"/\*", "a", "a+", "[aé]", "0.*?a"]).into());
    }
    rule.unclosed = features.errors && rng.bool();
}

fn set_conditions(rng: &mut Rng, features: Features, rule: &mut RuleSpec) {
    for option in [&mut rule.followed_by, &mut rule.not_followed_by] {
        *option = (features.lookahead && one_in(rng, 4)).then(|| patterns::lookahead(rng, features));
    }
    for option in [&mut rule.preceded_by, &mut rule.not_preceded_by] {
        *option = (features.look_behind && one_in(rng, 5)).then(|| patterns::look_behind(rng, features));
    }
    rule.commit = features.commit && one_in(rng, 3);
}

fn set_modes(rng: &mut Rng, features: Features, modes: usize, rule: &mut RuleSpec) {
    rule.every_mode = features.inheritance && one_in(rng, 5);
    if !rule.every_mode {
        rule.modes = (0..modes).filter(|_| one_in(rng, if features.inheritance { 3 } else { 2 })).collect();
    }
    if one_in(rng, 3) {
        for _ in 0..if features.inheritance { rng.usize(1..=3) } else { 1 } {
            let changes = [Change::Push(rng.usize(..modes)), Change::Switch(rng.usize(..modes)), Change::Pop];
            rule.then.push(pick(rng, &changes));
        }
    }
}

/// Joins some rules into one variant, makes some variants trivia, and has rules ask for the others.
fn set_last_tokens(rng: &mut Rng, rules: &mut [RuleSpec]) {
    let is_token = |rule: &RuleSpec| !rule.skip && !rule.error;
    let (mut names, mut previous) = (Vec::new(), None);
    for rule in rules.iter_mut().filter(|rule| is_token(rule)) {
        (rule.name, rule.trivia) = previous.filter(|_| one_in(rng, 5)).unwrap_or((rule.name, one_in(rng, 5)));
        previous = Some((rule.name, rule.trivia));
        if !rule.trivia && !names.contains(&rule.name) {
            names.push(rule.name);
        }
    }
    for rule in rules {
        let list = match rng.usize(..5) {
            0 => &mut rule.after,
            1 => &mut rule.not_after,
            _ => continue,
        };
        list.extend(names.iter().filter(|_| rng.bool()));
    }
}

/// Gives a mode its own copy of a rule that it inherits, which ties with it in all but that.
fn override_a_rule(rng: &mut Rng, spec: &mut Spec) {
    let heirs = spec.parents.iter().enumerate().filter_map(|(mode, parent)| Some((mode, (*parent)?)));
    let Some((mode, parent)) = rng.choice(heirs.collect::<Vec<_>>()) else { return };
    let Some(inherited) = spec.rules.iter().find(|rule| rule.modes == [parent]) else { return };
    let own = RuleSpec { name: spec.rules.len(), modes: vec![mode], trivia: false, ..inherited.clone() };
    spec.rules.insert(rng.usize(..=spec.rules.len()), own);
}
