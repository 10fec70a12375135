//! Lanes: tokens that are a first byte and then a run, found without the table.
//!
//! A first byte joins a lane if every row that the lane's set can lead it to consumes the whole set.
//! After the run the token ends, unless the next byte is a *continuation*: one on which any of those
//! rows would do something else than emit the lane's action. Then the table decides.

use std::cmp::Reverse;

use super::byte_set::{ByteSet, likelihood};
use super::runs::is_worthwhile;
use super::steps::{RowId, Step, StepTable};
use super::{Action, ESCALATE};
use crate::automata::symbols::Unit;
use crate::pack::{self, LANES};

/// Bits in a cell of the table of continuations.
const GROUPS: usize = 8;
/// Rows that one first byte may lead to within a lane.
const MAX_ROWS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
struct Shape {
    set: ByteSet,
    action: Action,
    closer: Option<(u8, Action)>,
}

/// How the bytes that lead to one row would use a lane.
struct Candidate {
    row: RowId,
    shape: Shape,
    hosts_keywords: bool,
    continuations: ByteSet,
    /// The row after the run, if there is only one.
    resume: Option<RowId>,
    weight: usize,
}

/// The lane of the first bytes that lead to `row`.
pub(crate) struct Entrance {
    pub row: RowId,
    pub lane: usize,
    pub group: usize,
    pub resume: Option<RowId>,
}

#[derive(Default)]
pub(crate) struct Lanes {
    /// The likeliest first.
    pub lanes: Vec<pack::Lane>,
    pub entrances: Vec<Entrance>,
    /// By group, its continuations.
    pub groups: Vec<ByteSet>,
}

/// `loops` is by row, and `blanks` by mode.
pub(crate) fn choose(table: &StepTable, loops: &[ByteSet], blanks: &[ByteSet]) -> Lanes {
    let mut weights = vec![0; table.rows.len()];
    for (mode, blanks) in blanks.iter().enumerate() {
        for byte in blanks.complement().iter().filter(|byte| byte.is_ascii() || table.alphabet.unit == Unit::Byte) {
            if let Step::Go { to, .. } = table.on_byte(table.start(mode), byte) {
                weights[to] += likelihood(byte);
            }
        }
    }
    let entered = weights.iter().enumerate().filter(|&(_, &weight)| weight > 0);
    let mut candidates: Vec<_> = entered.filter_map(|(row, &weight)| candidate(table, loops, row, weight)).collect();
    candidates.sort_by_key(|candidate| Reverse(candidate.weight));

    let mut shapes: Vec<(Shape, usize)> = Vec::new();
    for candidate in &candidates {
        match shapes.iter_mut().find(|(shape, _)| *shape == candidate.shape) {
            Some((_, weight)) => *weight += candidate.weight,
            None => shapes.push((candidate.shape, candidate.weight)),
        }
    }
    shapes.sort_by_key(|&(_, weight)| Reverse(weight));

    let mut lanes = Lanes::default();
    for (lane, &(shape, _)) in shapes.iter().take(LANES).enumerate() {
        let users = candidates.iter().filter(|candidate| candidate.shape == shape);
        let hosts_keywords = users.clone().any(|user| user.hosts_keywords);
        lanes.lanes.push(pack::Lane {
            set: shape.set.as_constant().0,
            action: shape.action,
            hosts_keywords,
            closer: shape.closer,
        });
        for user in users {
            // A lane that cannot end its token goes to the table whatever follows.
            let group = if shape.action == ESCALATE { 0 } else { lanes.group_for(user.continuations) };
            lanes.entrances.push(Entrance { row: user.row, lane, group, resume: user.resume });
        }
    }
    lanes
}

impl Lanes {
    /// When the groups run out the nearest one grows: a needless continuation only costs time.
    fn group_for(&mut self, continuations: ByteSet) -> usize {
        if self.groups.len() < GROUPS && !self.groups.contains(&continuations) {
            self.groups.push(continuations);
        }
        let cost = |group: &usize| {
            let merged = self.groups[*group].union(continuations).len();
            (merged - self.groups[*group].len(), merged)
        };
        let group = (0..self.groups.len()).min_by_key(cost).unwrap_or_default();
        self.groups[group] = self.groups[group].union(continuations);
        group
    }
}

/// The best lane for `row`: over its own loop, or over that of a row next to it.
fn candidate(table: &StepTable, loops: &[ByteSet], row: RowId, weight: usize) -> Option<Candidate> {
    let mut sets = vec![loops[row]];
    for step in &table.rows[row].by_class {
        if let Step::Go { to, .. } = *step
            && !sets.contains(&loops[to])
        {
            sets.push(loops[to]);
        }
    }
    sets.retain(|&set| is_worthwhile(set));
    sets.sort_by_key(|set| Reverse(set.len()));
    let (set, rows) = sets.into_iter().find_map(|set| {
        let set = set.as_constant().1;
        Some((set, rows_within(table, row, set)?))
    })?;

    let emitted = |step| match step {
        Step::Emit { action, consume: false, .. } => action,
        _ => ESCALATE,
    };
    let mut endings = rows.iter().map(|&row| emitted(table.rows[row].at_end));
    let action = endings.next().filter(|&first| endings.all(|other| other == first)).unwrap_or(ESCALATE);
    let continuations =
        ByteSet::of(|byte| !set.contains(byte) && rows.iter().any(|&row| emitted(table.on_byte(row, byte)) != action));
    let closes = |byte| match table.on_byte(row, byte) {
        step @ Step::Emit { action, consume: true, keyword: false } => {
            rows.iter().all(|&other| table.on_byte(other, byte) == step).then_some((byte, action))
        }
        _ => None,
    };
    let mut closers = set.complement().iter().filter(|_| action == ESCALATE).filter_map(closes);
    let closer = closers.next().filter(|_| closers.next().is_none());
    let resume = (rows.len() == 1).then_some(row);
    // A run that can neither end the token nor say where it has led would be wasted.
    if action == ESCALATE && closer.is_none() && resume.is_none() {
        return None;
    }
    let hosts_keywords = rows.iter().any(|&row| matches!(table.rows[row].at_end, Step::Emit { keyword: true, .. }));
    Some(Candidate { row, shape: Shape { set, action, closer }, hosts_keywords, continuations, resume, weight })
}

/// The rows that bytes of `set` lead to from `from`, if each of them consumes them all.
fn rows_within(table: &StepTable, from: RowId, set: ByteSet) -> Option<Vec<RowId>> {
    let (mut rows, mut next) = (vec![from], 0);
    let bytes: Vec<u8> = set.iter().collect();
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
