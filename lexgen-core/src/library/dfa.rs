//! The public DFA.

use lexgen_grammar::RuleId;

use super::legend::Legend;
use crate::automata::context::{Context, Contexts};
use crate::automata::dfa::{self, Accept, DEAD};
use crate::automata::equivalence::distinguishing_word;
use crate::automata::minimize::minimize;
use crate::automata::nfa::StateId;
use crate::library::render::Diagram;

/// A deterministic automaton, from [`Nfa::determinize`](crate::Nfa::determinize).
///
/// State 0 is the dead state ∅. Methods panic if given a [`StateId`] that the automaton does not have.
///
/// ```
/// use lexgen_core::Nfa;
///
/// let nfa = Nfa::from_patterns(["fun", "[a-z]+"])?;
/// let dfa = nfa.determinize()?;
/// assert_eq!(dfa.subset(dfa.start()), nfa.closure([nfa.start()]));
///
/// let minimal = dfa.minimize();
/// let end = "fun".chars().fold(minimal.start(), |state, letter| minimal.next(state, letter));
/// assert_eq!(minimal.rule(end).map(|rule| rule.index()), Some(0));
/// assert_eq!(minimal.next(end, '!'), minimal.dead());
/// assert_eq!(minimal.states().len(), 5);
/// # Ok::<(), lexgen_core::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) automaton: dfa::Dfa,
    pub(crate) legend: Legend,
}

impl Dfa {
    /// The start state. With several modes that of the first, and with assertions that of the empty word.
    pub fn start(&self) -> StateId {
        self.automaton.starts[0][0]
    }

    /// The state from which no word is accepted.
    pub fn dead(&self) -> StateId {
        DEAD
    }

    /// Every state but the dead one, nearest first.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (1..self.automaton.states.len() as u32).map(StateId)
    }

    /// The state after `symbol`. An automaton on bytes takes U+0000 to U+00FF for them.
    pub fn next(&self, state: StateId, symbol: char) -> StateId {
        let (alphabet, symbol) = (&self.automaton.alphabet, symbol.into());
        if symbol > alphabet.unit.last_symbol() {
            DEAD
        } else {
            self.automaton.target(state, alphabet.class_of(symbol))
        }
    }

    /// The rule that wins in `state`, if it is accepting.
    pub fn rule(&self, state: StateId) -> Option<RuleId> {
        self.automaton.states[state.index()].accepts.first().map(|accept| accept.rule)
    }

    /// The states of the NFA that `state` stands for, in ascending order. Empty after minimisation.
    pub fn subset(&self, state: StateId) -> &[StateId] {
        self.automaton.subsets.get(state.index()).map_or(&[], Vec::as_slice)
    }

    /// Whether the whole of `word` is accepted. An automaton on bytes reads the word's UTF-8.
    pub fn accepts(&self, word: &str) -> bool {
        let (dfa, unit) = (&self.automaton, self.automaton.alphabet.unit);
        let symbols = unit.symbols(word.as_bytes());
        let start = dfa.start_in(0, Context::at(unit, &symbols, 0));
        let end = symbols.iter().fold(start, |state, &symbol| dfa.target(state, dfa.alphabet.class_of(symbol)));
        dfa.accepts_in(end, Context::at(unit, &symbols, symbols.len()))
    }

    /// The automaton with the fewest states in which the same rule wins for every word.
    pub fn minimize(&self) -> Self {
        let is_certain = |accept: &Accept| {
            accept.contexts == Contexts::ALL && !self.legend.rules[accept.rule.index()].is_conditional
        };
        let contenders =
            |state: &dfa::DfaState| state.accepts.split_inclusive(is_certain).next().unwrap_or_default().to_vec();
        let accepts: Vec<_> = self.automaton.states.iter().map(contenders).collect();
        Self { automaton: minimize(&self.automaton, &accepts), legend: self.legend.clone() }
    }

    /// A shortest word that one of the two accepts and the other does not. `None` if they are equivalent.
    /// Bytes are spelt as in [`next`](Self::next).
    ///
    /// ```
    /// # use lexgen_core::Nfa;
    /// let dfa = |pattern| Nfa::from_patterns([pattern])?.determinize();
    /// assert_eq!(dfa("(ab)*a")?.distinguishing_word(&dfa("a(ba)*")?), None);
    /// assert_eq!(dfa("a+b")?.distinguishing_word(&dfa("aa?b")?).as_deref(), Some("aaab"));
    /// # Ok::<(), lexgen_core::CompileError>(())
    /// ```
    #[inline]
    pub fn distinguishing_word(&self, other: &Self) -> Option<String> {
        let word = distinguishing_word([&self.automaton, &other.automaton])?;
        Some(word.into_iter().filter_map(char::from_u32).collect())
    }

    /// The automaton, ready to be shown.
    pub fn diagram(&self) -> Diagram {
        Diagram::of_dfa(self)
    }
}
