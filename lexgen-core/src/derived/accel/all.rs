//! The accelerators of one grammar, in the order in which they build on each other.

use lexgen_tables::action::{Action, ESCALATE};

use super::blanks::{self, Blanks};
use super::joins::Joins;
use super::keywords::{self, Lifted};
use super::pieces::Outcome;
use super::runs::{self, Runs};
use super::shortcut::Shortcut;
use super::starts::Starts;
use super::stems::{self, Stems};
use super::steps::StepTable;
use super::words::Letter;
use super::{distant, links, operators, rows};
use crate::automata::dfa::Dfa;
use crate::derived::byte_set::Bytes;
use crate::derived::compile::Compiled;
use crate::read::short_list::number_in;

/// The search for stems and joins takes time for each start.
const MOST_STARTS_SEARCHED: usize = 32;

pub(crate) struct Accelerators {
    pub lifted: Lifted,
    /// The minimal DFA without the lifted keywords, if there are any.
    pub(super) reduced: Option<Dfa>,
    pub starts: Starts,
    pub table: StepTable,
    pub blanks: Blanks,
    pub runs: Runs,
    pub joins: Joins,
    pub shortcut: Shortcut,
    /// The shortcut puts every piece through the hash.
    pub hashes_all: bool,
}

impl Accelerators {
    /// `actions` is by rule. From `first_plain` on, they run no code of their own.
    pub fn new(compiled: &Compiled, actions: &[Action], first_plain: Action) -> Self {
        // Only the exact tier waits for text that decides nothing but groups.
        let tuned = |(rule, &action)| if compiled.groups.look_ahead(rule) { ESCALATE } else { action };
        let actions = &Vec::from_iter(actions.iter().enumerate().map(tuned));
        let mut lifted = keywords::lift(compiled, actions);
        let reduced = (!lifted.words.is_empty()).then(|| compiled.minimal_with(|accept| !lifted.contains(accept.rule)));
        let dfa = reduced.as_ref().unwrap_or(&compiled.minimal);
        let starts = Starts::new(compiled, dfa, &lifted, rows::room_for_starts(dfa));
        let mut table = rows::build(compiled, dfa, actions, &keywords::trace(&lifted, compiled, dfa), &starts.all);
        let blanks = blanks::find(&table, &starts);
        let runs = runs::choose(&table, starts.all.len(), &blanks);
        table.distant = distant::find(&table, &blanks, &runs);
        let hashes_plain = lifted.rare_initials().is_none() && hosts_are_plain(&table, &runs, first_plain);
        let (mut stems, mut joins) = (Stems::default(), Joins::default());
        if starts.all.len() <= MOST_STARTS_SEARCHED {
            let count = starts.all.len();
            let outside_runs = runs.iter().fold(Bytes::punctuation(), |free, run| free & !run.bytes());
            stems = stems::find(&table, count, &runs);
            // Operators gain only where they ride on a hash that is made anyway. It has one answer for each word.
            if hashes_plain {
                let initials = Letter::initials(&lifted.all_words());
                operators::add(&mut joins, &table, count, outside_runs & !blanks.all() & !initials);
            }
            let taken = Letter::initials(&stems.words);
            links::add(&mut joins, &table, count, &runs, [outside_runs, blanks.all(), taken]);
        }
        if !lifted.add_pieces(&stems.words, &joins.words) {
            (stems, joins) = Default::default();
        }
        let merges_unmatched = compiled.grammar.merges_unmatched;
        let mut shortcut = Shortcut::new(&table, starts.all.len(), &runs, &stems, &joins, merges_unmatched);
        let hashes_all = hashes_plain && shortcut.hash_plain(first_plain);
        if let Some(initials) = lifted.rare_initials() {
            shortcut.hash_only(initials);
        }
        Self { lifted, reduced, starts, table, blanks, runs, joins, shortcut, hashes_all }
    }
}

/// Where a name has code of its own the caller branches anyway, and should not wait for the hash to do so.
fn hosts_are_plain(table: &StepTable, runs: &Runs, first_plain: Action) -> bool {
    let mut has_host = false;
    for run in runs {
        let mut firsts = Vec::new();
        for class in table.symbols.within(run.first) {
            number_in(&mut firsts, table.rows[0].by_class[class]);
        }
        for step in firsts {
            match Outcome::of_run(table, step, run.rest).filter(|outcome| outcome.ending.is_word) {
                Some(host) if Action::from(host.ending.action) < first_plain => return false,
                host => has_host |= host.is_some(),
            }
        }
    }
    has_host
}
