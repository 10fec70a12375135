//! One Thompson ε-NFA for each rule, joined by ε-edges from a shared start for each mode.
//!
//! Lookaheads and pairs of nesting delimiters are small automata of their own in the same NFA, with
//! entries after those of the modes and rule numbers after those of the grammar.

use regex_syntax::hir::Hir;

use crate::automata::nfa::{Nfa, StateId};
use crate::automata::symbols::Unit;
use crate::automata::thompson;
use crate::read::diagnostic::{Diagnostic, Part, Site};
use crate::read::grammar::Grammar;
use crate::read::grammar::RuleId;
use crate::read::lower::Lowered;
use crate::read::wording::raise_limit;

#[derive(Clone, Debug)]
pub(crate) struct Joined {
    pub nfa: Nfa,
    /// By rule of the NFA, where its pattern was written.
    pub sites: Vec<Site>,
    /// By rule of the grammar, its own start state.
    pub rule_starts: Vec<StateId>,
    /// By rule of the grammar.
    pub delimiters: Vec<Option<Delimiters>>,
}

/// The automaton that finds the next opener or closer of a nesting rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Delimiters {
    pub entry: usize,
    pub closer: RuleId,
}

impl Lowered {
    pub(crate) fn lookahead_entry(&self, lookahead: usize) -> usize {
        self.mode_count + lookahead
    }
}

pub(crate) fn join(grammar: &Grammar, lowered: &Lowered) -> Result<Joined, Diagnostic> {
    let nfa = Nfa::over(if grammar.utf8 { Unit::Char } else { Unit::Byte });
    let mut builder = Builder { grammar, nfa, sites: Vec::new(), largest: (0, Site::Grammar) };
    let rules = || (0..).map(RuleId).zip(&lowered.rules);

    let mut rule_starts = Vec::new();
    let mut starts_by_mode = vec![Vec::new(); lowered.mode_count];
    for (id, rule) in rules() {
        let (_, start) = builder.add(&rule.pattern, rule.lazy, Site::Rule(id, Part::Pattern))?;
        rule_starts.push(start);
        for &mode in &rule.modes {
            starts_by_mode[mode].push(start);
        }
    }
    for starts in starts_by_mode {
        builder.nfa.join(starts);
    }
    for (pattern, site) in &lowered.lookaheads {
        let (_, start) = builder.add(pattern, false, *site)?;
        builder.nfa.join([start]);
    }
    let mut delimiters = vec![None; lowered.rules.len()];
    for (id, rule) in rules() {
        let Some(closer) = &rule.closer else { continue };
        // The closer has the lower number, and so wins where both match.
        let (closer, closer_start) = builder.add(closer, false, Site::Rule(id, Part::NestedUntil))?;
        let (_, opener_start) = builder.add(&rule.pattern, rule.lazy, Site::Rule(id, Part::Pattern))?;
        delimiters[id.index()] = Some(Delimiters { entry: builder.nfa.join([closer_start, opener_start]), closer });
    }
    Ok(Joined { nfa: builder.nfa, sites: builder.sites, rule_starts, delimiters })
}

struct Builder<'g> {
    grammar: &'g Grammar,
    nfa: Nfa,
    sites: Vec<Site>,
    /// The pattern with the most states so far, which is the one to blame.
    largest: (usize, Site),
}

impl Builder<'_> {
    fn add(&mut self, pattern: &Hir, lazy: bool, site: Site) -> Result<(RuleId, StateId), Diagnostic> {
        let (before, limit) = (self.nfa.states.len(), self.grammar.limits.nfa_states);
        let added = thompson::add_rule(&mut self.nfa, pattern, lazy, limit);
        self.largest = self.largest.max((self.nfa.states.len() - before, site));
        self.sites.push(site);
        added.map_err(|_| {
            let site = self.largest.1;
            let message = format!(
                "{} takes the NFA past its limit of {limit} states\n{}",
                self.grammar.describe(site),
                raise_limit(self.grammar.dialect.name(), "nfa_states"),
            );
            Diagnostic::error(site, message)
        })
    }
}
