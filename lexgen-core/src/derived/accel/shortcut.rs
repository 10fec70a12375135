//! The shortcut: tokens that their first byte and the byte behind them settle.
//!
//! The entry of `-` says "minus, group 2", and the objections of `>` and `=` have the bit of group 2. So `-` before
//! anything else is a token after two loads and a test.
//!
//! Sound because a group holds at least the objections of its members. When the groups run out the nearest one grows:
//! a needless objection only costs time.

use lexgen_tables::action::{Action, ESCALATE, FIRST_RULE, UNMATCHED};
use lexgen_tables::tuned::Entry;

use super::joins::Joins;
use super::pieces::Outcome;
use super::runs::Runs;
use super::stems::Stems;
use super::steps::{Ending, Step, StepTable};
use super::strings;
use crate::automata::alphabet::Class;
use crate::derived::byte_set::Bytes;
use crate::read::hash::Map;

const NEVER: Entry = Entry::new(ESCALATE as u16, Entry::NEVER);
/// The exact tier may skip a byte-order mark, which begins with this.
const MARK_LEAD: u8 = 0xEF;

pub(crate) struct Shortcut {
    /// What a simple string holds.
    pub plain: Bytes,
    /// By start and first byte.
    pub entries: Vec<Entry>,
    /// By group, the bytes that object.
    groups: Vec<Bytes>,
}

impl Shortcut {
    pub(super) fn new(
        table: &StepTable,
        start_count: usize,
        runs: &Runs,
        stems: &Stems,
        joins: &Joins,
        merges_unmatched: bool,
    ) -> Self {
        let plain = strings::plain_bytes(table, start_count);
        let mut this = Self { plain, entries: Vec::new(), groups: vec![!Bytes::NONE] };
        let mut known = Map::default();
        for (number, start) in table.rows[..start_count].iter().enumerate() {
            for (byte, &class) in (0..=0xFF).zip(&table.symbols.byte_classes) {
                let (step, run) = (start.by_class[class], runs.iter().position(|run| run.first.contains(byte)));
                let entry = match run {
                    _ if byte.is_ascii() && joins.outcomes.contains_key(&(number, byte)) => {
                        let flags =
                            if joins.links.is_some_and(|links| links.signs.contains(byte)) { Entry::SIGNED } else { 0 };
                        joins.outcomes[&(number, byte)].map_or(NEVER, |outcome| this.entry(outcome, flags))
                    }
                    None if step == Step::FallBack && !merges_unmatched && byte != MARK_LEAD => {
                        this.entry(Outcome { ending: Ending::new(UNMATCHED, false), objections: Bytes::NONE }, 0)
                    }
                    None => *known.entry((step, Err(class))).or_insert_with(|| this.of_single(table, step, class)),
                    Some(run) => *known.entry((step, Ok(run))).or_insert_with(|| {
                        stems
                            .outcome(step, run)
                            .or_else(|| Outcome::of_run(table, step, runs[run].rest))
                            .map_or(NEVER, |outcome| this.entry(outcome, 0))
                    }),
                };
                this.entries.push(entry);
            }
            this.entries.resize(this.entries.len().next_multiple_of(0x100), NEVER);
        }
        this
    }

    /// Puts the pieces through the hash that would otherwise need a branch to be told from names, and says if that is all.
    ///
    /// One that runs code takes a branch anyway. If that is on its entry, it need not wait for the hash.
    pub(super) fn hash_plain(&mut self, first_plain: Action) -> bool {
        let mut hashes_all = true;
        for entry in &mut self.entries {
            if (FIRST_RULE..first_plain).contains(&entry.action()) && !entry.has_any(Entry::WORD | Entry::QUOTE) {
                hashes_all = false;
            } else {
                entry.0 |= u32::from(Entry::WORD);
            }
        }
        hashes_all
    }

    /// Spares the hash the pieces that begin with none of `initials`.
    pub(super) fn hash_only(&mut self, initials: Bytes) {
        for (entry, byte) in self.entries.iter_mut().zip((0..=0xFF).cycle()) {
            if !initials.contains(byte) {
                entry.0 &= !u32::from(Entry::WORD);
            }
        }
    }

    fn of_single(&mut self, table: &StepTable, step: Step, class: Class) -> Entry {
        if let Some(outcome) = strings::outcome(table, step, class, self.plain) {
            return self.entry(outcome, Entry::QUOTE);
        }
        Outcome::behind(table, step).map_or(NEVER, |outcome| self.entry(outcome, 0))
    }

    fn entry(&mut self, Outcome { ending, objections }: Outcome, flags: u16) -> Entry {
        if ending.action == ESCALATE as u16 && !ending.is_word {
            return NEVER;
        }
        let group = if objections.is_empty() { 0 } else { 1 << self.group_for(objections) };
        Entry::new(ending.action, group | flags | if ending.is_word { Entry::WORD } else { 0 })
    }

    fn group_for(&mut self, objections: Bytes) -> usize {
        if let Some(group) = self.groups.iter().position(|&group| group == objections) {
            return group;
        }
        if self.groups.len() < Entry::GROUPS {
            self.groups.push(objections);
            return self.groups.len() - 1;
        }
        let added = |to: Bytes, from: Bytes| (from & !to).likelihood();
        let cost = |&group: &usize| added(self.groups[group], objections) + added(objections, self.groups[group]);
        let group = (0..self.groups.len()).min_by_key(cost).unwrap_or_default();
        self.groups[group] = self.groups[group] | objections;
        group
    }

    /// The groups that all of `bytes` object to.
    pub fn groups_with(&self, bytes: Bytes) -> u16 {
        self.groups.iter().rfold(0, |bits, &group| bits << 1 | u16::from(bytes.is_within(group)))
    }

    /// The groups that `byte` objects to.
    pub fn objections(&self, byte: u8) -> u16 {
        self.groups_with(Bytes::only(byte)) | Entry::QUOTE | Entry::SIGNED
    }
}
