//! An alternative that a lazy rule never takes.
//!
//! A rule with a lazy repetition prefers its earlier alternatives, so in `"[^"]*"|""".*?"""` the first matches `""` and
//! the second is lost. An alternative is hidden if the rule matches the same without it, though it has texts of its own.

use lexgen_grammar::{Diagnostic, Grammar, Lint, RuleId};
use regex_syntax::hir::{Hir, HirKind};

use super::report::quoted;
use crate::automata::alphabet::Alphabet;
use crate::automata::closure::Keep;
use crate::automata::dfa::Dfa;
use crate::automata::equivalence::distinguishing_word;
use crate::automata::nfa::Nfa;
use crate::automata::subset::determinize;
use crate::automata::symbols::{Symbol, Unit};
use crate::automata::thompson;
use crate::read::lower::Lowered;

/// Each alternative takes an automaton to judge. Past these limits there is no warning.
const MAX_ALTERNATIVES: usize = 16;
const MAX_STATES: usize = 500;

pub(crate) fn hidden_alternatives(grammar: &Grammar, lowered: &Lowered) -> Vec<Diagnostic> {
    let unit = if grammar.utf8 { Unit::Char } else { Unit::Byte };
    let mut warnings = Vec::new();
    for (id, rule) in (0..).map(RuleId).zip(&lowered.rules).filter(|(_, rule)| rule.lazy) {
        // Where a condition fails for the earlier alternative, the later one has its turn.
        let is_conditional =
            !rule.pattern.properties().look_set().is_empty() || (rule.has_lookahead() && rule.closer.is_none());
        if !is_conditional && let Some(text) = lost_text(unit, &rule.pattern) {
            let message = format!(
                "{} never matches {}: with a lazy repetition in the rule, an earlier alternative matches first\n\
                 help: put the longer alternative first, or give each a rule of its own",
                grammar.rules[id.index()].describe(),
                quoted(grammar, &text),
            );
            warnings.push(Diagnostic::warning(Lint::HiddenAlternative, id, message));
        }
    }
    warnings
}

/// A text that only a hidden alternative of `pattern` matches.
fn lost_text(unit: Unit, pattern: &Hir) -> Option<Vec<Symbol>> {
    let lesser = without_one_alternative(pattern);
    lesser.first()?;
    let lazy = automaton(unit, pattern, true)?;
    lesser.iter().find_map(|lesser| match distinguishing_word([&lazy, &automaton(unit, lesser, true)?]) {
        Some(_) => None,
        None => distinguishing_word([&automaton(unit, pattern, false)?, &automaton(unit, lesser, false)?]),
    })
}

/// `pattern` without each alternative that follows another, but for those in repetitions.
fn without_one_alternative(pattern: &Hir) -> Vec<Hir> {
    let (parts, join): (_, fn(_) -> _) = match pattern.kind() {
        HirKind::Capture(group) => return without_one_alternative(&group.sub),
        HirKind::Alternation(parts) => (parts, Hir::alternation),
        HirKind::Concat(parts) => (parts, Hir::concat),
        _ => return Vec::new(),
    };
    let with = |index: usize, part: Option<Hir>| join([&parts[..index], part.as_slice(), &parts[index + 1..]].concat());
    let mut lesser = Vec::new();
    if matches!(pattern.kind(), HirKind::Alternation(_)) {
        for index in 1..parts.len().min(1 + MAX_ALTERNATIVES) {
            lesser.push(with(index, None));
        }
    }
    for (index, part) in parts.iter().enumerate() {
        for part in without_one_alternative(part) {
            if lesser.len() == MAX_ALTERNATIVES {
                return lesser;
            }
            lesser.push(with(index, Some(part)));
        }
    }
    lesser
}

fn automaton(unit: Unit, pattern: &Hir, lazy: bool) -> Option<Dfa> {
    let mut nfa = Nfa::over(unit);
    let (_, start) = thompson::add_rule(&mut nfa, pattern, lazy, 10 * MAX_STATES).ok()?;
    determinize(&nfa, &Alphabet::new(&nfa, false), &[vec![start]], Keep::Important, MAX_STATES).ok()
}
