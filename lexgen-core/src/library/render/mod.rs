//! Showing an automaton: as a table, as Graphviz DOT and as Mermaid.

mod dot;
pub(super) mod labels;
mod mermaid;
pub(super) mod table;

use crate::automata::nfa::StateId;
use crate::automata::symbols::Unit;
pub(super) use labels::Column;

/// An automaton, ready to be shown. It prints as its table.
///
/// ```
/// use lexgen_core::Nfa;
///
/// let diagram = Nfa::from_patterns(["ab+"])?.determinize()?.minimize().diagram();
/// let lines = ["      a  b", "→  A  B  ∅", "   B  ∅  C", "  *C  ∅  C  ab+"];
/// assert!(diagram.table().lines().eq(lines));
/// assert!(diagram.dot().starts_with("digraph"));
/// assert!(diagram.dead_state(true).mermaid().contains('∅'));
/// # Ok::<(), lexgen_core::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(super) unit: Unit,
    pub(super) columns: Vec<Column>,
    /// The last state of a DFA is the dead one.
    pub(super) states: Vec<State>,
    pub(super) is_deterministic: bool,
    pub(super) shows_dead_state: bool,
    pub(super) shows_sets: bool,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) name: String,
    /// The set that it stands for, if that is known.
    pub(super) set: Option<String>,
    /// The modes that start here. An automaton with one start gives it no name.
    pub(super) starts: Vec<String>,
    /// If it is accepting, the names of its rules, which may be none.
    pub(super) accepts: Option<String>,
    /// Columns and targets.
    pub(super) moves: Vec<(usize, usize)>,
}

impl Diagram {
    /// Whether a DFA's dead state ∅ gets a row, or a node, of its own. By default it does not.
    #[must_use]
    pub fn dead_state(self, shown: bool) -> Self {
        Self { shows_dead_state: shown, ..self }
    }

    /// Whether states go by the sets that they stand for, where they have any, or by short names. By
    /// default they go by their sets.
    #[must_use]
    pub fn state_sets(self, shown: bool) -> Self {
        Self { shows_sets: shown, ..self }
    }

    fn shown_states(&self) -> &[State] {
        &self.states[..self.states.len() - usize::from(self.is_deterministic && !self.shows_dead_state)]
    }

    fn name<'a>(&self, state: &'a State) -> &'a str {
        state.set.as_ref().filter(|_| self.shows_sets).unwrap_or(&state.name)
    }

    /// One edge for each shown target of `state`, and its label.
    fn edges(&self, state: &State) -> Vec<(usize, String)> {
        let mut moves: Vec<_> = state.moves.iter().filter(|(_, target)| *target < self.shown_states().len()).collect();
        moves.sort_by_cached_key(|&&(_, target)| target);
        let edge = |moves: &[&(usize, usize)]| {
            (moves[0].1, labels::of_columns(moves.iter().map(|(column, _)| &self.columns[*column]), self.unit))
        };
        moves.chunk_by(|a, b| a.1 == b.1).map(edge).collect()
    }
}

impl std::fmt::Display for Diagram {
    #[inline]
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.table())
    }
}

/// The name of a DFA's state: ∅, then A to Z, AA, AB and so on.
pub(crate) fn short_name(state: StateId) -> String {
    let (mut name, mut rest) = (String::new(), state.0);
    while let Some(index) = rest.checked_sub(1) {
        name.insert(0, char::from(b'A' + (index % 26) as u8));
        rest = index / 26;
    }
    if name.is_empty() { "∅".into() } else { name }
}
