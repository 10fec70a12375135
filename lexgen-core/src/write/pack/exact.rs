//! The tables of the whole minimal DFA.

use lexgen_grammar::RuleId;
use lexgen_tables::action::Action;
use lexgen_tables::exact::{Candidate, Exact, MemoSize};
use lexgen_tables::{Cells, CharMap};

use super::char_map;
use super::closers::{Closers, never_first};
use super::looping::looping_states;
use crate::automata::context::{Context, Contexts, UNICODE_WORD};
use crate::automata::dfa::DfaState;
use crate::derived::compile::Compiled;
use crate::read::hash::{Map, Set};

/// Besides its look-behinds, a token depends on one character before them and on a byte-order mark before that. One
/// more byte keeps both away from offset 0.
const CONTEXT_BYTES: usize = 4 + 3 + 1;

/// A state with more edges gets a cell for each class, and not a list to search.
const LONGEST_EDGE_LIST: usize = 8;

pub(super) fn pack(compiled: &Compiled, actions: &[Action], unclosed: &[Action]) -> Exact<Vec<u8>> {
    let Compiled { minimal: dfa, lowered, joined, entries, .. } = compiled;
    let closers = Closers::new(compiled, unclosed);
    let (looping, memo) = looping_states(compiled);
    let looping: Vec<usize> = looping.iter().map(|state| state.index()).collect();
    let mut order = [&[0], &looping[..]].concat();
    order.extend((1..dfa.states.len()).filter(|state| looping.binary_search(state).is_err()));
    let mut numbers = vec![0; order.len()];
    for (number, &state) in (0..).zip(&order) {
        numbers[state] = number;
    }

    let mut edges = EdgeTable { class_count: dfa.alphabet.len(), numbers: &numbers, ..EdgeTable::default() };
    let mut matches =
        AcceptTable { compiled, closers: &closers, numbers: &numbers, firsts: Map::default(), candidates: Vec::new() };
    let (mut rows, mut accepts) = (vec![0], Vec::new());
    for &state in &order {
        edges.add(&dfa.states[state]);
        rows.push(edges.cells.len() as u32);
        accepts.push(matches.cell(&dfa.states[state]));
    }
    let starts_per_entry = dfa.starts.iter().map(Vec::len).max().unwrap_or(1);
    let start = |cell: usize| numbers[dfa.start_in(cell / starts_per_entry, Context(cell % starts_per_entry)).index()];
    let look_behinds = lowered.look_behinds.iter().filter_map(|(pattern, _)| pattern.properties().maximum_len());
    let merging_modes = if compiled.grammar.merges_unmatched { lowered.mode_count } else { 0 };
    let behind_errors = |mode| never_first(dfa, &entries.of_mode(mode)[..entries.behind_count]);
    let looks_around = starts_per_entry > 1 || entries.behind_count > 1;
    let groups_look_ahead = (0..lowered.rules.len()).any(|rule| compiled.groups.look_ahead(rule));
    Exact {
        has_conditions: !matches.candidates.is_empty() || looks_around || groups_look_ahead,
        class_count: edges.class_count as u32,
        starts: Cells::new(&Vec::from_iter((0..dfa.starts.len() * starts_per_entry).map(start))),
        starts_per_entry: starts_per_entry as u32,
        rows: Cells::new(&rows),
        edges: Cells::new(&edges.cells),
        class_sets: Vec::from_iter(edges.sets).concat(),
        accepts: Cells::new(&accepts),
        candidates: matches.candidates.into_iter().collect(),
        closers: closers.by_rule.iter().map(|&(_, closer)| closer).collect(),
        pieces: Cells::new(&closers.pieces),
        actions: Cells::new(actions),
        ranks: Cells::new(&ranks(compiled)),
        word_chars: word_chars(compiled),
        last_count: entries.last_count as u32,
        behind_count: entries.behind_count as u32,
        token_entries: Cells::new(&entries.by_situation.iter().map(|&entry| entry as u32).collect::<Vec<_>>()),
        behind_entry: (lowered.mode_count + joined.further_entries.len() - 1) as u32,
        behind_rule: joined.look_behinds.start as u32,
        behind_classes: entries.behind.found.iter().copied().filter(|_| entries.behind_count > 1).collect(),
        look_behind: (look_behinds.max().unwrap_or(0) + CONTEXT_BYTES) as u32,
        never_first: (0..merging_modes).map(behind_errors).collect(),
        memo: MemoSize { closer_words: closers.memo_words as u32, ..memo },
    }
}

#[derive(Default)]
struct EdgeTable<'a> {
    class_count: usize,
    /// By state of the DFA, its number in the tables.
    numbers: &'a [u32],
    cells: Vec<u32>,
    sets: Set<&'a [u8]>,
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
            self.cells.push(self.sets.insert_full(classes.bits()).0 as u32);
            self.cells.push(self.numbers[target.index()]);
        }
    }
}

struct AcceptTable<'a> {
    compiled: &'a Compiled,
    closers: &'a Closers,
    numbers: &'a [u32],
    /// The distinct lists, one after another.
    candidates: Vec<Candidate>,
    /// By list, the index of its first.
    firsts: Map<Vec<Candidate>, usize>,
}

impl AcceptTable<'_> {
    fn cell(&mut self, state: &DfaState) -> u32 {
        match (&state.accepts[..], &state.cuts[..]) {
            ([], []) => 0,
            ([only], []) if self.compiled.is_certain(only) && !self.compiled.lowered.drops_openers(only.rule) => {
                2 * (only.rule.0 + 1)
            }
            (accepts, cuts) => {
                let accepts = accepts.iter().map(|accept| self.candidate(accept.rule, accept.contexts));
                let cuts = cuts.iter().map(|&(rule, target)| Candidate {
                    is_cut: true,
                    cut_to: self.numbers[target.index()],
                    ..self.candidate(rule, Contexts::ALL)
                });
                let mut list: Vec<_> = accepts.chain(cuts).collect();
                list.iter_mut().rev().skip(1).for_each(|candidate| candidate.has_next = true);
                let first = *self.firsts.entry(list).or_insert_with_key(|list| {
                    self.candidates.extend_from_slice(list);
                    self.candidates.len() - list.len()
                });
                2 * first as u32 + 1
            }
        }
    }

    fn candidate(&self, id: RuleId, contexts: Contexts) -> Candidate {
        let lowered = &self.compiled.lowered;
        let rule = lowered.rules.get(id.index());
        let entry = |lookahead: Option<usize>| lookahead.map_or(0, |index| lowered.lookahead_entry(index) as u32);
        Candidate {
            rule: id.0,
            contexts: contexts.0,
            followed_by: entry(rule.and_then(|rule| rule.followed_by)),
            not_followed_by: entry(rule.and_then(|rule| rule.not_followed_by)),
            closer: self
                .closers
                .by_rule
                .binary_search_by_key(&id, |&(rule, _)| rule)
                .map_or(0, |index| index as u32 + 1),
            commits: lowered.drops_openers(id),
            ..Candidate::default()
        }
    }
}

/// By rule, the place of its priority among all of them. Only a lexeme with a closer needs it at run time.
fn ranks(compiled: &Compiled) -> Vec<u32> {
    let rules = &compiled.lowered.rules;
    if rules.iter().all(|rule| rule.closer.is_none()) {
        return Vec::new();
    }
    let mut priorities: Vec<usize> = rules.iter().map(|rule| rule.priority).collect();
    priorities.sort_unstable();
    rules.iter().map(|rule| priorities.partition_point(|&other| other < rule.priority) as u32).collect()
}

fn word_chars(compiled: &Compiled) -> CharMap<Vec<u8>> {
    if !compiled.joined.nfa.has_unicode_word_boundary {
        return CharMap::default();
    }
    let mut stretches = vec![(0, 0)];
    for &(first, last) in UNICODE_WORD.ranges() {
        stretches.extend([(first, 1), (last + 1, 0)]);
    }
    char_map::of(&stretches)
}
