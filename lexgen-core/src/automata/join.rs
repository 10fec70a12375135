//! One ε-NFA that holds a Thompson automaton for each pattern of a grammar.
//!
//! The rules of the grammar come first. Lookaheads, closers and look-behinds are further rules, which the matcher
//! starts by entries of their own.

use std::ops::Range;

use lexgen_grammar::wording::raise_limit;
use lexgen_grammar::{Diagnostic, Grammar, Part, RuleId, Site};
use regex_syntax::hir::Hir;

use crate::automata::nfa::{Cutting, Nfa, StateId};
use crate::automata::symbols::Unit;
use crate::automata::thompson;
use crate::read::lower::{Closer, Lowered, is_lazy};
use crate::read::pattern::Piece;

#[derive(Clone)]
pub(crate) struct Joined {
    pub nfa: Nfa,
    /// By rule of the NFA, where its pattern was written.
    pub sites: Vec<Site>,
    /// By rule of the grammar, its own start state.
    pub rule_starts: Vec<StateId>,
    /// The start states of the entries that follow those of the modes: lookaheads, closers, and the look-behinds.
    pub further_entries: Vec<Vec<StateId>>,
    /// By rule of the grammar. Rules with the same closer share its automata.
    pub delimiters: Vec<Option<Delimiters>>,
    /// The rules that read the look-behinds from right to left. The last further entry starts them all.
    pub look_behinds: Range<usize>,
}

/// The automata that find the end of a lexeme.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Delimiters {
    /// `entry` matches the inner opener and the closer.
    Balancing { entry: usize, closer: RuleId },
    /// By piece of the closer, the entry that matches it, or `None` for a reference.
    First(Vec<Option<usize>>),
}

pub(crate) fn join(grammar: &Grammar, lowered: &Lowered) -> Result<Joined, Diagnostic> {
    let mut builder = Builder {
        grammar,
        nfa: Nfa::over(if grammar.utf8 { Unit::Char } else { Unit::Byte }),
        sites: Vec::new(),
        entries: vec![Vec::new(); lowered.mode_count],
        largest: (0, Site::Grammar),
    };
    let rules = || (0..).map(RuleId).zip(&lowered.rules);

    let mut rule_starts = Vec::new();
    for (id, rule) in rules() {
        rule_starts.push(builder.add(&rule.pattern, rule.lazy, Site::Rule(id, Part::Pattern))?.1);
        let is_guarded = rule.has_lookahead() && rule.closer.is_none();
        builder.nfa.rules[id.index()] =
            Cutting { is_lazy: rule.lazy, commits: rule.commit, is_guarded, priority: rule.priority };
    }
    for (pattern, site) in &lowered.lookaheads {
        let (_, start) = builder.add(pattern, false, *site)?;
        builder.entry(vec![start]);
    }
    let mut built: Vec<(&Closer, Delimiters)> = Vec::new();
    let mut delimiters = vec![None; lowered.rules.len()];
    for (id, closer) in rules().filter_map(|(id, rule)| Some((id, rule.closer.as_ref()?))) {
        let index = built.iter().position(|known| known.0 == closer).unwrap_or(built.len());
        if index == built.len() {
            built.push((closer, builder.delimiters(id, closer)?));
        }
        delimiters[id.index()] = Some(built[index].1.clone());
    }
    let look_behinds = builder.sites.len()..builder.sites.len() + lowered.look_behinds.len();
    if !look_behinds.is_empty() {
        let starts = lowered.look_behinds.iter().map(|(pattern, site)| builder.add_reversed(pattern, *site));
        let starts = starts.collect::<Result<_, _>>()?;
        builder.entry(starts);
    }
    let further_entries = builder.entries.split_off(lowered.mode_count);
    Ok(Joined { nfa: builder.nfa, sites: builder.sites, rule_starts, further_entries, delimiters, look_behinds })
}

struct Builder<'g> {
    grammar: &'g Grammar,
    nfa: Nfa,
    sites: Vec<Site>,
    entries: Vec<Vec<StateId>>,
    /// The pattern with the most states so far, which is the one to blame.
    largest: (usize, Site),
}

impl Builder<'_> {
    fn entry(&mut self, starts: Vec<StateId>) -> usize {
        self.entries.push(starts);
        self.entries.len() - 1
    }

    fn delimiters(&mut self, rule: RuleId, closer: &Closer) -> Result<Delimiters, Diagnostic> {
        let at = |part| Site::Rule(rule, part);
        Ok(match closer {
            Closer::Balancing { opener, closer } => {
                let is_own = self.grammar.rules[rule.index()].nested_from.is_none();
                // The closer has the lower number, and so wins where both match.
                let (closer, closer_start) = self.add_delimiter(closer, at(Part::NestedUntil))?;
                let (_, opener_start) =
                    self.add_delimiter(opener, at(if is_own { Part::Pattern } else { Part::NestedFrom }))?;
                Delimiters::Balancing { entry: self.entry(vec![closer_start, opener_start]), closer }
            }
            Closer::First(pieces) => {
                let entries = pieces.iter().map(|piece| {
                    let Piece::Pattern(pattern) = piece else { return Ok(None) };
                    let (_, start) = self.add_delimiter(pattern, at(Part::Until))?;
                    Ok(Some(self.entry(vec![start])))
                });
                Delimiters::First(entries.collect::<Result<_, _>>()?)
            }
        })
    }

    fn add_delimiter(&mut self, pattern: &Hir, site: Site) -> Result<(RuleId, StateId), Diagnostic> {
        // One byte does not tell whether a Unicode word boundary holds, and so whether to cut.
        let can_cut = self.grammar.utf8 || !pattern.properties().look_set().contains_word_unicode();
        self.add(pattern, can_cut && is_lazy(self.grammar, pattern), site)
    }

    fn add_reversed(&mut self, pattern: &Hir, site: Site) -> Result<StateId, Diagnostic> {
        let accept = StateId(self.nfa.states.len() as u32);
        let (_, start) = self.add(pattern, false, site)?;
        self.nfa.reverse_last_rule(start, accept);
        Ok(accept)
    }

    fn add(&mut self, pattern: &Hir, lazy: bool, site: Site) -> Result<(RuleId, StateId), Diagnostic> {
        let (before, limit) = (self.nfa.states.len(), self.grammar.limits.nfa_states);
        let added = thompson::add_rule(&mut self.nfa, pattern, lazy, limit);
        self.largest = self.largest.max((self.nfa.states.len() - before, site));
        self.sites.push(site);
        added.map_err(|_| {
            let site = self.largest.1;
            let message = format!(
                "{} takes the NFA past its limit of {limit} states\n{}",
                site.describe(self.grammar),
                raise_limit(self.grammar.dialect.name(), "nfa_states"),
            );
            Diagnostic::error(site, message)
        })
    }
}
