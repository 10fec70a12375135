//! From an automaton to the states and columns of its diagram.

use lexgen_grammar::RuleId;
use lexgen_grammar::wording::visible;

use super::render::{Column, Diagram, State, labels, short_name, table};
use crate::automata::alphabet::{Alphabet, Class};
use crate::automata::context::Contexts;
use crate::automata::dfa::DEAD;
use crate::automata::nfa::{Label, StateId};
use crate::library::legend::Legend;
use crate::library::{Dfa, Nfa};

impl Diagram {
    #[inline]
    pub(crate) fn of_nfa(source: &Nfa) -> Self {
        let (nfa, legend) = (&source.automaton, &source.legend);
        let alphabet = Alphabet::new(nfa, false);
        let (mut columns, column_of) = symbol_columns(&alphabet, &alphabet.members.concat());
        let mut empty = |name| {
            columns.extend(Some(Column::Empty(name)).filter(|column| !columns.contains(column)));
            vec![columns.iter().position(|column| *column == Column::Empty(name)).unwrap_or_default()]
        };
        let mut states = Vec::new();
        for (id, state) in source.states().zip(&nfa.states) {
            let mut moves = Vec::new();
            for &(label, target) in &state.edges {
                let read = match label {
                    Label::Symbols(set) => {
                        alphabet.members[set.0 as usize].iter().map(|&class| column_of[class]).collect()
                    }
                    Label::Assertion(contexts) => empty(labels::of_assertion(contexts)),
                    Label::Epsilon => empty("ε"),
                };
                moves.extend(read.into_iter().map(|column| (column, target.index())));
            }
            moves.sort_unstable();
            moves.dedup();
            states.push(State {
                name: id.0.to_string(),
                set: source.closures.get(id.index()).map(|closure| set_name(closure)),
                starts: legend.starts(nfa.entries.iter().map(|&start| start == id)),
                accepts: state.accepting.then(|| legend.names(state.rule.map(|rule| (rule, Contexts::ALL)))),
                moves,
            });
        }
        Self { unit: nfa.unit, columns, states, is_deterministic: false, shows_dead_state: false, shows_sets: true }
    }

    pub(crate) fn of_dfa(source: &Dfa) -> Self {
        let (dfa, legend) = (&source.automaton, &source.legend);
        let mut read = Vec::new();
        for state in &dfa.states {
            state.edges.iter().for_each(|(classes, _)| read.extend(classes.iter()));
        }
        let (columns, column_of) = symbol_columns(&dfa.alphabet, &read);
        let place = |state: StateId| (state.index() + dfa.states.len() - 1) % dfa.states.len();
        let state = |id: StateId| {
            let state = &dfa.states[id.index()];
            let mut moves: Vec<_> = (0..columns.len()).map(|column| (column, place(DEAD))).collect();
            for (classes, target) in &state.edges {
                classes.iter().for_each(|class| moves[column_of[class]].1 = place(*target));
            }
            let rules = state.accepts.iter().map(|accept| (accept.rule, accept.contexts));
            State {
                name: short_name(id),
                set: dfa.subsets.get(id.index()).map(|subset| set_name(subset)),
                starts: legend.starts(dfa.starts.iter().map(|starts| starts.contains(&id))),
                accepts: (!state.accepts.is_empty()).then(|| legend.names(rules)),
                moves,
            }
        };
        let states = source.states().chain([DEAD]).map(state).collect();
        Self {
            unit: dfa.alphabet.unit,
            columns,
            states,
            is_deterministic: true,
            shows_dead_state: false,
            shows_sets: true,
        }
    }
}

/// A column for each of `classes`, and by class its column.
fn symbol_columns(alphabet: &Alphabet, classes: &[Class]) -> (Vec<Column>, Vec<usize>) {
    let mut ranges = vec![None; alphabet.len()];
    classes.iter().for_each(|&class| ranges[class] = Some(Vec::new()));
    for (first, last, class) in alphabet.ranges() {
        ranges[class].iter_mut().for_each(|ranges| ranges.push((first, last)));
    }
    let count =
        |seen: &mut usize, ranges: &Option<_>| Some(std::mem::replace(seen, *seen + usize::from(ranges.is_some())));
    let column_of = ranges.iter().scan(0, count).collect();
    (ranges.into_iter().filter_map(|ranges| ranges.map(Column::Symbols)).collect(), column_of)
}

fn set_name(states: &[StateId]) -> String {
    table::set(states.iter().map(|state| state.0.to_string()).collect())
}

impl Legend {
    /// The names of the entries that `is_here` holds for.
    fn starts(&self, is_here: impl Iterator<Item = bool>) -> Vec<String> {
        let name = |entry: usize| self.entries.get(entry).map_or(String::new(), |name| visible(name));
        is_here.enumerate().filter(|&(_, is_here)| is_here).map(|(entry, _)| name(entry)).collect()
    }

    /// A rule that depends on what follows has a question mark.
    fn names(&self, rules: impl IntoIterator<Item = (RuleId, Contexts)>) -> String {
        let name = |(rule, contexts): (RuleId, Contexts)| {
            let rule = &self.rules[rule.index()];
            format!("{}{}", rule.name, if rule.is_conditional || contexts != Contexts::ALL { "?" } else { "" })
        };
        rules.into_iter().map(name).collect::<Vec<_>>().join(" > ")
    }
}
