//! From rules as they were written to regular expressions, priorities, and numbers for modes and conditions.

mod after;
mod lowering;
mod modes;
mod rule;

use lexgen_grammar::{Diagnostic, Grammar, Limits, RuleId, Site};
use regex_syntax::hir::Hir;

use crate::read::pattern::Parser;
use after::LastClasses;
use lowering::Lowering;
use modes::Modes;
pub(crate) use rule::{Closer, LoweredRule, is_lazy};

#[derive(Clone)]
pub(crate) struct Lowered {
    pub rules: Vec<LoweredRule>,
    /// The distinct patterns of `followed_by` and `not_followed_by`, and where each first stands.
    pub lookaheads: Vec<(Hir, Site)>,
    /// The same for `preceded_by` and `not_preceded_by`.
    pub look_behinds: Vec<(Hir, Site)>,
    pub mode_count: usize,
    /// The classes of the last token that `after` tells apart.
    pub last_count: usize,
    /// By end of the grammar.
    pub ends: Vec<Situations>,
    modes: Modes,
    lowest_opener: Option<usize>,
}

/// Where something applies: in each of the modes, behind a token of each of the classes. Both ascend.
#[derive(Clone)]
pub(crate) struct Situations {
    pub modes: Vec<usize>,
    pub lasts: Vec<u8>,
}

impl Lowered {
    /// The class of the last token once `rule` has matched. `None` if that stays as it was.
    pub fn last_class(&self, rule: RuleId) -> Option<u8> {
        self.rules[rule.index()].last_class
    }

    /// The entries of the automata begin with one for each mode, and then one for each lookahead.
    pub fn lookahead_entry(&self, lookahead: usize) -> usize {
        self.mode_count + lookahead
    }

    /// Whether a match of `rule` in the DFA only opens a lexeme.
    pub fn is_opener(&self, rule: RuleId) -> bool {
        self.rules.get(rule.index()).is_some_and(|rule| rule.closer.is_some())
    }

    /// Whether `rule` commits, and an opener that was met before it may have a lower priority.
    pub fn drops_openers(&self, rule: RuleId) -> bool {
        let is_above = |rule: &LoweredRule| self.lowest_opener.is_some_and(|lowest| lowest < rule.priority);
        self.rules.get(rule.index()).is_some_and(|rule| rule.commit && is_above(rule))
    }

    /// Through how many parents `mode` has `rule`: 0 if the rule is its own.
    pub fn generations(&self, rule: RuleId, mode: usize) -> usize {
        let own = &self.rules[rule.index()].own_modes;
        self.modes.lineage(mode).take_while(|ancestor| !own.contains(ancestor)).count()
    }
}

pub(crate) fn lower(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
    check_limits(grammar.limits, diagnostics);
    let modes = Modes::new(grammar, diagnostics);
    let lasts = LastClasses::new(grammar, diagnostics);
    let mut ends = Vec::new();
    for (index, end) in grammar.ends.iter().enumerate() {
        let at = |part| Site::End(index, part);
        let own = if end.modes.is_empty() { modes.all() } else { modes::named(grammar, &end.modes, at, diagnostics) };
        let lasts = lasts.allowed(&end.after, &end.not_after, at, diagnostics);
        ends.push(Situations { modes: modes.with_heirs(&own), lasts });
    }

    let parser = Parser::new(grammar, diagnostics);
    let mut lowering = Lowering::new(grammar, parser, &modes, &lasts, diagnostics);
    let rules: Vec<_> = (0..).map(RuleId).zip(&grammar.rules).map(|(id, rule)| lowering.rule(id, rule)).collect();
    let Lowering { parser, lookaheads, look_behinds, .. } = lowering;
    diagnostics.extend(crate::read::traps::warnings(grammar, &parser));
    Lowered {
        lowest_opener: rules.iter().filter(|rule| rule.closer.is_some()).map(|rule| rule.priority).min(),
        rules,
        lookaheads: lookaheads.into_values().collect(),
        look_behinds: look_behinds.into_values().collect(),
        mode_count: modes.count(),
        last_count: lasts.count(),
        ends,
        modes,
    }
}

fn check_limits(Limits { nesting, mode_depth, .. }: Limits, diagnostics: &mut Vec<Diagnostic>) {
    let bounded =
        [("nesting", nesting, lexgen_grammar::MAX_NESTING), ("mode_depth", mode_depth, lexgen_grammar::MAX_MODE_DEPTH)];
    for (name, _, highest) in bounded.into_iter().filter(|&(_, value, highest)| value > highest) {
        let message = format!("the limit `{name}` can be raised to {highest} at most");
        diagnostics.push(Diagnostic::error(Site::Grammar, message));
    }
}
