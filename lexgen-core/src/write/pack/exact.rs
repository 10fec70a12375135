//! The tables of the whole minimal DFA.

use lexgen_tables::action::Action;
use lexgen_tables::exact::{Candidate, Exact};
use lexgen_tables::{ByteSet, Cells, CharMap};

use super::char_map;
use super::risky::risky_states;
use crate::automata::context::UNICODE_WORD;
use crate::automata::dfa::{Accept, DfaState};
use crate::automata::interner::{Interner, halves};
use crate::automata::symbols::Unit;
use crate::derived::compile::Compiled;

/// A state with more edges gets a cell for each class, and not a list to search.
const LONGEST_EDGE_LIST: usize = 8;

pub(super) fn pack(compiled: &Compiled, actions: &[Action]) -> Exact<Vec<u8>> {
    let dfa = &compiled.minimal;
    let risky = risky_states(dfa, &compiled.lowered);
    let (risky_ones, others): (Vec<usize>, Vec<usize>) = (1..risky.len()).partition(|&state| risky[state]);
    let order = [&[0], &risky_ones[..], &others].concat();
    let mut numbers = vec![0; order.len()];
    for (number, &state) in (0..).zip(&order) {
        numbers[state] = number;
    }

    let mut edges = EdgeTable { class_count: dfa.alphabet.len(), numbers: &numbers, ..EdgeTable::default() };
    let mut matches = AcceptTable::new(compiled);
    let (mut rows, mut accepts) = (vec![0], Vec::new());
    for &state in &order {
        edges.add(&dfa.states[state]);
        rows.push(edges.cells.len() as u32);
        accepts.push(matches.cell(&dfa.states[state].accepts));
    }
    let starts_per_entry = dfa.starts.iter().map(Vec::len).max().unwrap_or(1);
    let starts = dfa.starts.iter().flat_map(|starts| starts.iter().cycle().take(starts_per_entry));
    Exact {
        class_count: edges.class_count as u32,
        starts: Cells::new(&starts.map(|start| numbers[start.index()]).collect::<Vec<_>>()),
        starts_per_entry: starts_per_entry as u32,
        rows: Cells::new(&rows),
        edges: Cells::new(&edges.cells),
        class_sets: edges.sets,
        accepts: Cells::new(&accepts),
        candidates: matches.candidates.into_iter().collect(),
        actions: Cells::new(actions),
        ranks: Cells::new(&ranks(compiled)),
        word_chars: word_chars(compiled),
        last_count: 1,
        behind_count: 1,
        look_behind: 8,
        risky_states: risky_ones.len() as u32,
    }
}

#[derive(Default)]
struct EdgeTable<'a> {
    class_count: usize,
    /// By state of the DFA, its number in the tables.
    numbers: &'a [u32],
    cells: Vec<u32>,
    sets: Vec<u8>,
    set_numbers: std::collections::BTreeMap<&'a [u8], u32>,
}

impl<'a> EdgeTable<'a> {
    fn add(&mut self, state: &'a DfaState) {
        let row = self.cells.len();
        if state.edges.len() > LONGEST_EDGE_LIST || 2 * state.edges.len() >= self.class_count {
            self.cells.resize(row + self.class_count, 0);
            for (classes, target) in &state.edges {
                classes.iter().for_each(|class| self.cells[row + class] = self.numbers[target.index()]);
            }
            return;
        }
        for (classes, target) in &state.edges {
            let next = self.set_numbers.len() as u32;
            let set = *self.set_numbers.entry(classes.bits()).or_insert(next);
            if set == next {
                self.sets.extend_from_slice(classes.bits());
            }
            self.cells.push(set);
            self.cells.push(self.numbers[target.index()]);
        }
    }
}

struct AcceptTable<'a> {
    compiled: &'a Compiled,
    candidates: Vec<Candidate>,
    lists: Interner,
    /// By list, its first candidate.
    firsts: Vec<u32>,
}

impl<'a> AcceptTable<'a> {
    fn new(compiled: &'a Compiled) -> Self {
        Self { compiled, candidates: Vec::new(), lists: Interner::default(), firsts: Vec::new() }
    }

    fn cell(&mut self, accepts: &[Accept]) -> u32 {
        match accepts {
            [] => 0,
            [only] if self.compiled.lowered.is_certain(only) => 2 * (only.rule.0 + 1),
            _ => {
                let key = accepts.iter().flat_map(|accept| {
                    let [low, high] = halves(accept.contexts.0);
                    [accept.rule.0, low, high]
                });
                let list = self.lists.intern(&key.collect::<Vec<_>>());
                if list == self.firsts.len() {
                    self.firsts.push(self.candidates.len() as u32);
                    for (index, accept) in accepts.iter().enumerate() {
                        self.candidates.push(self.candidate(accept, index + 1 < accepts.len()));
                    }
                }
                2 * self.firsts[list] + 1
            }
        }
    }

    fn candidate(&self, accept: &Accept, has_next: bool) -> Candidate {
        let (lowered, index) = (&self.compiled.lowered, accept.rule.index());
        let rule = lowered.rules.get(index);
        let delimiters = self.compiled.joined.delimiters.get(index).copied().flatten();
        let entry = |lookahead: Option<usize>| lookahead.map_or(0, |index| lowered.lookahead_entry(index) as u32);
        Candidate {
            rule: accept.rule.0,
            contexts: accept.contexts.0,
            followed_by: entry(rule.and_then(|rule| rule.followed_by)),
            not_followed_by: entry(rule.and_then(|rule| rule.not_followed_by)),
            only_if_final: rule.is_some_and(|rule| rule.lazy && rule.has_lookahead()),
            delimiters: delimiters.map_or(0, |pair| pair.entry as u32),
            closer: delimiters.map_or(0, |pair| pair.closer.0),
            between_delimiters: delimiters
                .map(|pair| between_delimiters(self.compiled, pair.entry))
                .unwrap_or_default(),
            has_next,
        }
    }
}

/// The bytes that begin no delimiter of `entry`.
fn between_delimiters(compiled: &Compiled, entry: usize) -> ByteSet {
    let dfa = &compiled.minimal;
    let edges = || dfa.starts[entry].iter().flat_map(|start| &dfa.states[start.index()].edges);
    let begins = |class| edges().any(|(classes, _)| classes.contains(class));
    let passes_wide = !dfa.alphabet.non_ascii_classes().any(begins);
    ByteSet::within(|byte| match dfa.alphabet.unit {
        Unit::Char if !byte.is_ascii() => passes_wide,
        _ => !begins(dfa.alphabet.class_of(byte.into())),
    })
}

/// By rule, the place of its priority among all of them. Only a nested lexeme needs it at run time.
fn ranks(compiled: &Compiled) -> Vec<u32> {
    let rules = &compiled.lowered.rules;
    if rules.iter().all(|rule| rule.closer.is_none()) {
        return Vec::new();
    }
    let mut priorities: Vec<usize> = rules.iter().map(|rule| rule.priority).collect::<Vec<_>>();
    priorities.sort_unstable();
    rules.iter().map(|rule| priorities.partition_point(|&other| other < rule.priority) as u32).collect()
}

fn word_chars(compiled: &Compiled) -> CharMap<Vec<u8>> {
    if !compiled.joined.nfa.has_unicode_word_boundary {
        return CharMap::default();
    }
    let edges = UNICODE_WORD.ranges().iter().flat_map(|&(first, last)| [(first, 1), (last + 1, 0)]);
    char_map::of(&[(0, 0)].into_iter().chain(edges).collect::<Vec<_>>())
}
