//! The shortcut: tokens that their first byte and the byte after them settle.
//!
//! The runtime cuts text into *candidates*: runs of a glued set, and other bytes one by one. A first
//! byte makes a token of its candidate if every row that the rest can lead to consumes the whole
//! set and ends in the same action. A next byte on which any of those rows would do something else
//! *objects*, and the step table decides.

use super::byte_set::{ByteSet, likelihood};
use super::lanes::Lane;
use super::steps::{RowId, Step, StepTable};
use super::{Action, ESCALATE};
use crate::automata::symbols::Unit;
use crate::gather::Gather;
use crate::sorting;

/// Bits in a cell of the table of objections. Every byte objects to the first group.
const GROUPS: usize = 16;
/// Rows that one first byte may lead to within a glued set.
const MAX_ROWS: usize = 64;
/// Sets that the runtime tests for each window, the blanks included.
pub(crate) const MAX_SETS: usize = 2;
/// Digits and blanks are no more than this many bytes.
const MOST_IN_NO_WORD: usize = 24;

pub(crate) struct Shortcut {
    pub glued: Vec<ByteSet>,
    pub quoted: Option<Quoted>,
    /// By mode and first byte, an action and a group.
    pub first: Vec<(Action, usize)>,
    /// By group, the bytes that object.
    pub groups: Vec<ByteSet>,
}

/// A token of the first mode that is an opener, a run and a closer.
pub(crate) struct Quoted {
    pub opener: u8,
    pub body: ByteSet,
    pub closer: u8,
    pub action: Action,
}

/// How a candidate ends if no byte objects.
#[derive(Clone, Copy)]
struct Ending {
    action: Action,
    objections: ByteSet,
}

/// `loops` is by row.
pub(crate) fn shortcut(table: &StepTable, loops: &[ByteSet], lanes: &[Lane], blanks: ByteSet) -> Shortcut {
    let mut glued = glued_sets(table, loops, blanks);
    // In a language without words, strings take their place, and the window has room for one of the two.
    let has_words = glued.iter().any(|set| set.len() > MOST_IN_NO_WORD);
    let quoted = quoted(table, lanes).filter(|_| !has_words);
    if quoted.is_some() {
        glued.clear();
    }
    let mut shortcut = Shortcut { glued, quoted, first: Vec::new(), groups: vec![ByteSet::default().complement()] };
    let mut known: Vec<(RowId, Option<usize>, (Action, usize))> = Vec::new();
    for (mode, byte) in (0..table.mode_count).flat_map(|mode| (0..=u8::MAX).map(move |byte| (mode, byte))) {
        let set = shortcut.glued.iter().position(|set| set.contains(byte));
        let entry = match table.on_byte(table.start(mode), byte) {
            _ if !byte.is_ascii() && table.alphabet.unit == Unit::Char => (ESCALATE, 0),
            Step::Emit { action, consume: true, .. } if set.is_none() => {
                (action, shortcut.group_for(ByteSet::default()))
            }
            Step::Go { to, .. } => match known.iter().find(|known| (known.0, known.1) == (to, set)) {
                Some(known) => known.2,
                None => {
                    let ending = ending(table, to, set.map_or(ByteSet::default(), |set| shortcut.glued[set]));
                    let entry = ending.map_or((ESCALATE, 0), |end| (end.action, shortcut.group_for(end.objections)));
                    known.push((to, set, entry));
                    entry
                }
            },
            _ => (ESCALATE, 0),
        };
        shortcut.first.push(entry);
    }
    shortcut
}

impl Shortcut {
    /// When the groups run out the nearest one grows: a needless objection only costs time. A
    /// candidate that nothing objects to has no group, and so a number past them all.
    fn group_for(&mut self, objections: ByteSet) -> usize {
        if objections.is_empty() {
            return GROUPS;
        }
        if self.groups.len() < GROUPS && !self.groups.contains(&objections) {
            self.groups.push(objections);
        }
        let cost = |group: &usize| {
            let merged = self.groups[*group].union(objections);
            2 * merged.weight() - self.groups[*group].weight() - objections.weight()
        };
        let group = (0..self.groups.len()).min_by_key(cost).unwrap_or_default();
        self.groups[group] = self.groups[group].union(objections);
        group
    }
}

fn quoted(table: &StepTable, lanes: &[Lane]) -> Option<Quoted> {
    lanes.iter().find_map(|lane| {
        let openers = table.bytes_where(table.start(0), |step| step.stays_in(lane.row));
        let (closer, action) = lane.closer?;
        Some(Quoted { opener: openers.only_member()?, body: lane.set, closer, action })
    })
}

/// The loops that the likeliest tokens consist of.
fn glued_sets(table: &StepTable, loops: &[ByteSet], blanks: ByteSet) -> Vec<ByteSet> {
    let mut sets: Vec<ByteSet> = Vec::new();
    for &set in loops.iter().filter(|set| !set.is_empty()).take(32) {
        let set = set.as_constant().1;
        if !sets.contains(&set) && set.is_disjoint(blanks) {
            sets.push(set);
        }
    }
    let gain = |set: ByteSet| {
        let mut ends_well: Vec<Option<bool>> = vec![None; table.rows.len()];
        let mut of_byte = |mode, byte| match table.on_byte(table.start(mode), byte) {
            Step::Go { to, .. } if *ends_well[to].get_or_insert_with(|| ending(table, to, set).is_some()) => 1,
            // A token of one byte that the set takes in loses its shortcut.
            Step::Emit { consume: true, .. } => -4,
            Step::Go { .. } => -1,
            _ => 0,
        };
        let modes = 0..table.mode_count;
        let bytes = modes.flat_map(|mode| set.iter().filter(u8::is_ascii).map(move |byte| (mode, byte)));
        bytes.map(|(mode, byte)| of_byte(mode, byte) * likelihood(byte) as isize).sum::<isize>()
    };
    let mut ranked: Vec<(isize, ByteSet)> = sets.into_iter().map(|set| (-gain(set), set)).gather();
    sorting::sort(&mut ranked);

    // Blanks that are tokens are the likeliest of all, though they are few bytes.
    let mut glued: Vec<ByteSet> = Vec::new();
    while glued.len() + usize::from(!blanks.is_empty()) < MAX_SETS {
        ranked.retain(|&(loss, set)| loss < 0 && glued.iter().all(|&other| set.is_disjoint(other)));
        let with_space = ranked.iter().find(|(_, set)| set.contains(b' ')).filter(|_| !glued.is_empty());
        let Some(&(_, set)) = with_space.or(ranked.first()) else { break };
        glued.push(set);
    }
    glued
}

/// How a candidate ends whose first byte leads to `row`, and whose others are of `set`.
fn ending(table: &StepTable, row: RowId, set: ByteSet) -> Option<Ending> {
    let rows = rows_within(table, row, set)?;
    let emitted = |step| match step {
        Step::Emit { action, consume: false, .. } => action,
        _ => ESCALATE,
    };
    let action = emitted(table.rows[row].at_end);
    if action == ESCALATE || rows.iter().any(|&row| emitted(table.rows[row].at_end) != action) {
        return None;
    }
    let mut objections = ByteSet::default();
    for row in rows {
        objections = objections.union(table.bytes_where(row, |step| emitted(step) != action));
    }
    let objections = objections.without(set);
    (objections.union(set).len() < 256).then_some(Ending { action, objections })
}

/// The rows that bytes of `set` lead to from `from`, if each of them consumes them all.
fn rows_within(table: &StepTable, from: RowId, set: ByteSet) -> Option<Vec<RowId>> {
    let (mut rows, mut next) = (vec![from], 0);
    let bytes: Vec<u8> = set.iter().gather();
    while let Some(&row) = rows.get(next) {
        next += 1;
        for &byte in &bytes {
            let Step::Go { to, .. } = table.on_byte(row, byte) else { return None };
            if to != row && !rows.contains(&to) {
                rows.push(to);
            }
        }
        if rows.len() > MAX_ROWS {
            return None;
        }
    }
    Some(rows)
}
