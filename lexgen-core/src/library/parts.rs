//! ε-NFAs from patterns, and from the rules of a grammar.

use std::cmp::Reverse;

use lexgen_grammar::wording::excerpt;
use lexgen_grammar::{Case, Diagnostic, Grammar, Part, RuleId, Site};

use super::legend::{Legend, RuleLegend};
use super::nfa::Nfa;
use crate::automata::nfa::{self, Cutting, StateId};
use crate::automata::symbols::Unit;
use crate::automata::thompson;
use crate::derived::compile::Compiled;
use crate::read::error::CompileError;
use crate::read::pattern::{Parser, Unreadable};

impl Nfa {
    /// One Thompson ε-NFA for each pattern, joined by ε-edges from a shared start. Where several match
    /// the same word, the first wins. A pattern stands for its language: it may match the empty word,
    /// and a lazy repetition is like any other.
    ///
    /// ```
    /// # use lexgen_core::Nfa;
    /// assert!(Nfa::from_patterns(["fun", "[0-9]*"])?.run("42").accepted);
    /// assert!(Nfa::from_patterns(["("]).is_err());
    /// # Ok::<(), lexgen_core::CompileError>(())
    /// ```
    pub fn from_patterns(patterns: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, CompileError> {
        let grammar = Grammar::default();
        let (parser, limit) = (Parser::new(&grammar, &mut Vec::new()), grammar.limits.nfa_states);
        let (mut automaton, mut starts) = (nfa::Nfa::over(Unit::Char), Vec::new());
        let mut legend = Legend { max_dfa_states: grammar.limits.dfa_states, ..Legend::default() };
        for (rank, pattern) in patterns.into_iter().enumerate() {
            let site = Site::Rule(RuleId(rank as u32), Part::Pattern);
            let error = |message: String| CompileError(vec![Diagnostic::error(site, message)]);
            let name = excerpt(pattern.as_ref());
            let expression = match parser.regex(&pattern.as_ref().into(), Case::Sensitive) {
                Ok(expression) if expression.properties().is_utf8() => expression,
                Err(Unreadable::Because(message)) => return Err(error(message)),
                _ => return Err(error(format!("`{name}` can match invalid UTF-8"))),
            };
            let added = thompson::add_rule(&mut automaton, &expression, false, limit);
            starts
                .push(added.map_err(|_| error(format!("`{name}` takes the NFA past its limit of {limit} states")))?.1);
            legend.rules.push(RuleLegend { name, rank, is_conditional: false });
        }
        automaton.join(starts);
        Ok(Self::reached(automaton, legend))
    }

    /// What the entries of `automaton` reach, numbered as one reads it.
    fn reached(automaton: nfa::Nfa, legend: Legend) -> Self {
        let (mut order, mut seen) = (Vec::new(), vec![false; automaton.states.len()]);
        let mut waiting: Vec<StateId> = automaton.entries.iter().rev().copied().collect();
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                order.push(state);
                waiting.extend(automaton.states[state.index()].edges.iter().rev().map(|edge| edge.1));
            }
        }
        Self { automaton: automaton.renumbered(&order), legend, closures: Vec::new() }
    }
}

impl Compiled {
    /// The ε-NFA of all rules, with a start for each mode. It holds the patterns of the rules, and not
    /// their lookaheads and closers.
    ///
    /// ```
    /// # use lexgen_core::{Grammar, Rule};
    /// let grammar = Grammar::new().mode("Code").mode("Text");
    /// let compiled = grammar.rule(Rule::token("a")).rule(Rule::token("b").mode("Text")).compile()?;
    /// assert!(compiled.nfa().run("a").accepted);
    /// assert!(compiled.nfa_of(Some("Text"), |_| true).unwrap().run("b").accepted);
    /// # Ok::<(), lexgen_core::CompileError>(())
    /// ```
    pub fn nfa(&self) -> Nfa {
        self.selected((0..self.lowered.mode_count).collect(), |_| true)
    }

    /// The ε-NFA of the rules that `is_wanted` holds for, in one mode or in all that have such a rule.
    /// `None` if there is no such mode. See [`nfa`](Self::nfa).
    pub fn nfa_of(&self, mode: Option<&str>, is_wanted: impl Fn(RuleId) -> bool) -> Option<Nfa> {
        let rules = || (0..).map(RuleId).zip(&self.lowered.rules);
        let is_used = |mode: &usize| rules().any(|(id, rule)| rule.modes.contains(mode) && is_wanted(id));
        let modes: Vec<usize> = match mode {
            Some(name) => vec![self.modes().iter().position(|mode| mode == name)?],
            None => (0..self.lowered.mode_count).filter(is_used).collect(),
        };
        Some(self.selected(if modes.is_empty() { vec![0] } else { modes }, &is_wanted))
    }

    fn selected(&self, modes: Vec<usize>, is_wanted: impl Fn(RuleId) -> bool) -> Nfa {
        let mut automaton = self.joined.nfa.clone();
        // Without its lookahead, nothing says where such a rule has matched.
        for rule in automaton.rules.iter_mut().filter(|rule| rule.is_guarded) {
            *rule = Cutting { priority: rule.priority, ..Cutting::default() };
        }
        for mode in &modes {
            let rules = (0..).map(RuleId).zip(&self.lowered.rules);
            let wanted = rules.filter(|&(id, rule)| rule.modes.contains(mode) && is_wanted(id));
            automaton.join(wanted.map(|(id, _)| self.joined.rule_starts[id.index()]));
        }
        let entries = modes.iter().filter(|_| modes.len() > 1).map(|&mode| self.modes()[mode].clone()).collect();
        Nfa::reached(
            automaton,
            Legend { rules: self.legends(), entries, max_dfa_states: self.grammar.limits.dfa_states },
        )
    }

    /// A narrower rule is accepted in fewer states, which puts the rules in one order of precedence.
    fn legends(&self) -> Vec<RuleLegend> {
        let rules = &self.lowered.rules;
        let mut breadth = vec![0; self.joined.sites.len()];
        for accept in self.dfa.states.iter().flat_map(|state| &state.accepts) {
            breadth[accept.rule.index()] += usize::from(!self.grammar.priority_by_order);
        }
        let mut order: Vec<usize> = (0..rules.len()).collect();
        order.sort_by_key(|&index| {
            let rule = &rules[index];
            (rule.closer.is_none(), Reverse(rule.priority), breadth[index], rule.is_plain())
        });
        let mut legends = vec![RuleLegend::default(); rules.len()];
        for (rank, index) in order.into_iter().enumerate() {
            legends[index] =
                RuleLegend { name: self.grammar.rules[index].label(), rank, is_conditional: !rules[index].is_plain() };
        }
        legends
    }
}
