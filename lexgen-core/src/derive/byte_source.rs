//! The error for `source = [u8]`, with which logos up to 0.15 lexed bytes.

use lexgen_grammar::{Grammar, Problem, Rule};
use proc_macro2::Span;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::read::pattern::Parser;

pub(super) fn problem(option: Span, grammar: &Grammar) -> Problem {
    let parser = Parser::new(grammar, &mut Vec::new());
    let is_concerned = |rule: &&Rule| {
        let read = |(_, text)| parser.regex(text, rule.case).ok();
        rule.patterns().filter_map(read).any(|pattern| has_open_class(&pattern))
    };
    let concerned: Vec<String> = grammar.rules.iter().filter(is_concerned).map(Rule::describe).collect();
    let mut message = "`source` is no option\n\
                       help: for `&[u8]`, use `utf8 = false`\n\
                       help: `.` and `[^..]` still match only valid UTF-8; start a pattern with `(?-u)` to match any byte"
        .to_owned();
    if !concerned.is_empty() {
        message += &format!("\nhelp: that concerns {}", concerned.join(", "));
    }
    Problem::error(option, message)
}

/// Whether a class is one of all characters but some.
fn has_open_class(pattern: &Hir) -> bool {
    matches!(pattern.kind(), HirKind::Class(Class::Unicode(class)) if class.iter().any(|range| range.end() == char::MAX))
        || pattern.kind().subs().iter().any(has_open_class)
}
