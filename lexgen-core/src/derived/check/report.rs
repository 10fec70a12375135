//! The wording of ties and of rules that never win.

use lexgen_grammar::wording::visible;
use lexgen_grammar::{Diagnostic, Grammar, Lint, Part, RuleId, Site};

use crate::automata::entries::Entries;
use crate::automata::symbols::{Symbol, Unit};
use crate::read::lower::{Lowered, LoweredRule};

/// Symbols shown of a text that two rules match.
const LONGEST_EXAMPLE: usize = 200;

pub(super) fn quoted(grammar: &Grammar, text: &[Symbol]) -> String {
    let unit = if grammar.utf8 { Unit::Char } else { Unit::Byte };
    unit.quote(&text[..text.len().min(LONGEST_EXAMPLE)]) + if text.len() > LONGEST_EXAMPLE { "..." } else { "" }
}

pub(super) fn tie(
    grammar: &Grammar,
    lowered: &Lowered,
    [one, other]: [RuleId; 2],
    text: &[Symbol],
    mode: usize,
) -> Diagnostic {
    let rules = [one.min(other), one.max(other)];
    let [earlier, later] = rules.map(|rule| grammar.rules[rule.index()].describe());
    let [earlier_site, later_site] = rules.map(|rule| Site::Rule(rule, Part::Pattern));
    let (priority, text) = (lowered.rules[rules[0].index()].priority, quoted(grammar, text));
    let place = grammar.modes.get(mode).map_or(String::new(), |mode| format!(" in mode `{}`", visible(mode)));
    let message = format!(
        "{later} ties with {earlier}{place}: both match {text} with priority {priority}\n\
         help: give the one that should win `priority = {}`",
        priority.saturating_add(1),
    );
    let also = format!("{earlier} ties with {later}{place} on {text}");
    Diagnostic { also: Some((earlier_site, also)), ..Diagnostic::error(later_site, message) }
}

pub(super) fn hidden(
    grammar: &Grammar,
    lowered: &Lowered,
    rule: RuleId,
    winner: RuleId,
    text: &[Symbol],
) -> Diagnostic {
    let [own, other] = [rule, winner].map(|rule| lowered.rules[rule.index()].priority);
    let reason = if own == other { "the same priority".into() } else { format!("priority {other} against {own}") };
    let message = format!(
        "{} can never win: {} takes {} with {reason}\n\
         help: give it `priority = {}`, or remove it",
        grammar.rules[rule.index()].describe(),
        grammar.rules[winner.index()].describe(),
        quoted(grammar, text),
        other.saturating_add(1),
    );
    Diagnostic::warning(Lint::HiddenRule, rule, message)
}

/// For a rule that no state of the DFA accepts.
pub(super) fn unseen(grammar: &Grammar, lowered: &Lowered, entries: &Entries, rule: RuleId) -> Diagnostic {
    let own = &lowered.rules[rule.index()];
    let can_cut = |other: &&LoweredRule| {
        other.commit && other.priority > own.priority && other.modes.iter().any(|mode| own.modes.contains(mode))
    };
    let reason = if !entries.can_apply(own) {
        "its conditions on what comes before it never hold".into()
    } else if own.pattern.properties().minimum_len().is_some()
        && own.pattern.properties().look_set().is_empty()
        && let Some(highest) = lowered.rules.iter().filter(can_cut).map(|other| other.priority).max()
    {
        format!(
            "a rule with `commit` always matches first\nhelp: give it `priority = {}`, or remove it",
            highest.saturating_add(1),
        )
    } else {
        "no text matches it".into()
    };
    let message = format!("{} can never win: {reason}", grammar.rules[rule.index()].describe());
    Diagnostic::warning(Lint::HiddenRule, rule, message)
}
