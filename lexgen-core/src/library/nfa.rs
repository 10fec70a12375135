//! The public ε-NFA.

use std::ops::RangeInclusive;

use lexgen_grammar::{Diagnostic, Limits, RuleId, Site};

use super::dfa::Dfa;
use super::legend::{Legend, RuleLegend};
use crate::automata::alphabet::Alphabet;
use crate::automata::closure::{Closure, Keep};
use crate::automata::context::Context;
use crate::automata::cuts::cut;
use crate::automata::epsilon_removal::remove_epsilon;
use crate::automata::nfa::{self, Cutting, Label, StateId};
use crate::automata::subset::determinize;
use crate::automata::symbols::{Symbol, Unit};
use crate::library::render::Diagram;
use crate::read::error::CompileError;

/// A nondeterministic automaton with ε-edges.
///
/// Methods panic if given a [`StateId`] that the automaton does not have.
///
/// ```
/// use lexgen_core::Nfa;
///
/// // An optional sign, then a digit.
/// let mut nfa = Nfa::new();
/// let [start, signed, end] = [nfa.start(), nfa.add_state(), nfa.add_state()];
/// nfa.add_edge(start, ['+'..='+', '-'..='-'], signed);
/// nfa.add_epsilon(start, signed);
/// nfa.add_edge(signed, ['0'..='9'], end);
/// nfa.set_accepting(end);
///
/// assert_eq!(nfa.closure([start]), [start, signed]);
/// assert_eq!(nfa.run("-7").sets, [vec![start, signed], vec![signed], vec![end]]);
/// assert!(nfa.without_epsilon().run("7").accepted);
/// assert!(nfa.determinize()?.accepts("+7"));
/// # Ok::<(), lexgen_core::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) automaton: nfa::Nfa,
    pub(crate) legend: Legend,
    /// By state, if this is the result of removing ε-edges.
    pub(crate) closures: Vec<Vec<StateId>>,
}

/// The way of a word through an [`Nfa`], which has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The closed set of states before the first symbol and after each.
    pub sets: Vec<Vec<StateId>>,
    /// Whether the last set holds an accepting state.
    pub accepted: bool,
}

impl Default for Nfa {
    fn default() -> Self {
        Self::new()
    }
}

impl Nfa {
    /// An automaton on characters with one state, number 0, which is its start.
    pub fn new() -> Self {
        let mut automaton = nfa::Nfa::over(Unit::Char);
        automaton.rules.push(Cutting::default());
        automaton.join([]);
        let legend = Legend {
            rules: vec![RuleLegend::default()],
            entries: Vec::new(),
            max_dfa_states: Limits::default().dfa_states,
        };
        Self { automaton, legend, closures: Vec::new() }
    }

    /// Adds a state with the next number.
    pub fn add_state(&mut self) -> StateId {
        self.closures.clear();
        self.automaton.push_state(None, Vec::new())
    }

    /// Makes `state` the one start state.
    pub fn set_start(&mut self, state: StateId) {
        self.automaton.entries = vec![self.checked(state)];
        self.legend.entries.clear();
    }

    /// Makes `state` accepting.
    pub fn set_accepting(&mut self, state: StateId) {
        let state = &mut self.automaton.states[state.index()];
        if state.rule.is_none() && self.legend.rules.is_empty() {
            self.legend.rules.push(RuleLegend::default());
            self.automaton.rules.push(Cutting::default());
        }
        (state.accepting, state.rule) = (true, state.rule.or(Some(RuleId(0))));
    }

    /// Adds an edge that reads nothing.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        let edge = (Label::Epsilon, self.checked(to));
        self.automaton.states[from.index()].edges.push(edge);
    }

    /// Adds an edge that reads one character of the given ranges.
    pub fn add_edge(&mut self, from: StateId, ranges: impl IntoIterator<Item = RangeInclusive<char>>, to: StateId) {
        let last_symbol = self.automaton.unit.last_symbol();
        let bounds =
            |range: RangeInclusive<char>| (Symbol::from(*range.start()), last_symbol.min((*range.end()).into()));
        let mut ranges: Vec<_> = ranges.into_iter().map(bounds).filter(|(first, last)| first <= last).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|later, kept| {
            let touches = later.0 <= kept.1 + 1;
            kept.1 = if touches { kept.1.max(later.1) } else { kept.1 };
            touches
        });
        let edge = (self.automaton.label(&ranges), self.checked(to));
        self.automaton.states[from.index()].edges.push(edge);
    }

    /// The start state. With several modes, that of the first.
    pub fn start(&self) -> StateId {
        self.automaton.entries[0]
    }

    /// Every state, in the order of their numbers.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.automaton.states.len() as u32).map(StateId)
    }

    /// Whether a word that ends in `state` is accepted.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.automaton.states[state.index()].accepting
    }

    /// The ε-closure of one state or of a set, in ascending order. It does not pass assertions.
    pub fn closure(&self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        sorted(self.close(&mut Closure::new(&self.automaton, Keep::All), &Vec::from_iter(states), None))
    }

    /// Reads `word` on the automaton as it stands. One on bytes reads the word's UTF-8.
    #[inline]
    pub fn run(&self, word: &str) -> Run {
        let nfa = &self.automaton;
        let symbols = nfa.unit.symbols(word.as_bytes());
        let mut closure = Closure::new(nfa, Keep::All);
        let (mut sets, mut moved) = (Vec::new(), vec![self.start()]);
        for at in 0..=symbols.len() {
            let closed = self.close(&mut closure, &moved, Some(Context::at(nfa.unit, &symbols, at)));
            let reads = |label| match (label, symbols.get(at)) {
                (Label::Symbols(set), Some(&symbol)) => nfa.sets[set.0 as usize].contains(symbol),
                _ => false,
            };
            let edges = closed.iter().flat_map(|state| &nfa.states[state.index()].edges);
            moved = edges.filter(|edge| reads(edge.0)).map(|edge| edge.1).collect();
            sets.push(sorted(closed));
        }
        Run { accepted: sets[symbols.len()].iter().any(|&state| self.is_accepting(state)), sets }
    }

    /// An automaton for the same words without ε-edges. Each state takes over the moves of its closure,
    /// and those that only ε-edges led to are left out.
    ///
    /// ```
    /// # use lexgen_core::Nfa;
    /// let nfa = Nfa::from_patterns(["a*b"])?;
    /// let direct = nfa.without_epsilon();
    /// assert_eq!(direct.stands_for(direct.start()), nfa.closure([nfa.start()]));
    /// # Ok::<(), lexgen_core::CompileError>(())
    /// ```
    #[inline]
    pub fn without_epsilon(&self) -> Self {
        let (automaton, closures) = remove_epsilon(&self.automaton);
        Self { automaton, legend: self.legend.clone(), closures }
    }

    /// After [`without_epsilon`](Self::without_epsilon), the closure that `state` replaces. Otherwise empty.
    pub fn stands_for(&self, state: StateId) -> &[StateId] {
        self.closures.get(state.index()).map_or(&[], Vec::as_slice)
    }

    /// The subset construction, over the sets that can be reached. It fails past the limit on DFA states.
    pub fn determinize(&self) -> Result<Dfa, CompileError> {
        let (nfa, limit) = (&self.automaton, self.legend.max_dfa_states);
        let entries: Vec<_> = nfa.entries.iter().map(|&start| vec![start]).collect();
        let mut automaton = determinize(nfa, &Alphabet::new(nfa, false), &entries, Keep::All, limit).map_err(|_| {
            CompileError(vec![Diagnostic::error(Site::Grammar, format!("the DFA passes its limit of {limit} states"))])
        })?;
        for state in &mut automaton.states {
            state.accepts.sort_by_cached_key(|accept| self.legend.rules[accept.rule.index()].rank);
            state.accepts.dedup();
        }
        automaton.subsets.iter_mut().for_each(|subset| subset.sort_unstable());
        Ok(Dfa { automaton, legend: self.legend.clone() })
    }

    /// The automaton, ready to be shown.
    #[inline]
    pub fn diagram(&self) -> Diagram {
        Diagram::of_nfa(self)
    }

    fn close(&self, closure: &mut Closure, seeds: &[StateId], context: Option<Context>) -> Vec<StateId> {
        let mut closed = closure.of(seeds, context);
        cut(&self.automaton, &mut closed, &[]);
        closed
    }

    #[track_caller]
    fn checked(&self, state: StateId) -> StateId {
        assert!(state.index() < self.automaton.states.len(), "the automaton has no state {}", state.0);
        state
    }
}

fn sorted(mut states: Vec<StateId>) -> Vec<StateId> {
    states.sort_unstable();
    states
}
