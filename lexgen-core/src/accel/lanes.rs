//! Lanes: the runs that matter most, whose sets the runtime gets as constants.
//!
//! A constant needs no load that waits for the table, and lets a run do a little more than loop.
//! Each extra has its condition beside it.

use super::Action;
use super::byte_set::ByteSet;
use super::runs::is_worthwhile;
use super::steps::{RowId, Step, StepTable};
use crate::gather::Gather;
use crate::sorting;

/// The runtime has code for this many.
pub(crate) const MAX_LANES: usize = 8;
const FEWEST_IN_A_BODY: usize = 80;

pub(crate) struct Lane {
    pub row: RowId,
    /// One or two steps lead here from a start.
    pub is_near: bool,
    pub set: ByteSet,
    pub pair: Option<u8>,
    pub bridge: Option<(u8, RowId)>,
    pub closer: Option<(u8, Action)>,
}

/// `loops` is by row.
pub(crate) fn choose(table: &StepTable, loops: &[ByteSet]) -> Vec<Lane> {
    let mut rows: Vec<RowId> = (0..loops.len()).filter(|&row| is_worthwhile(loops[row])).gather();
    let mut near: Vec<RowId> = (0..table.mode_count).map(|mode| table.start(mode)).gather();
    for _ in 0..2 {
        near.extend(near.clone().into_iter().filter(|&row| loops[row].is_empty()).flat_map(|row| targets(table, row)));
    }
    // Bodies of strings and comments have the longest runs. Among the others the nearest are likeliest.
    sorting::sort_by_key(&mut rows, |&row| (loops[row].len() < FEWEST_IN_A_BODY, !near.contains(&row)));
    let lane = |row: RowId| {
        let set = loops[row].as_constant().1;
        let (pair, bridge) = (pair(table, row, set), bridge(table, loops, row, set));
        Lane {
            row,
            is_near: near.contains(&row),
            set,
            pair,
            bridge,
            closer: closer(table, row).filter(|_| pair.is_none() && bridge.is_none()),
        }
    };
    rows.into_iter().take(MAX_LANES).map(lane).gather()
}

fn targets(table: &StepTable, row: RowId) -> Vec<RowId> {
    let target = |step: &Step| if let Step::Go { to, mark: false } = *step { Some(to) } else { None };
    sorting::distinct(table.rows[row].by_class.iter().filter_map(target).gather())
}

/// The second of the two bytes that end a body such as that of `/* .. */`.
///
/// The one byte outside `set` leads to a second row, which stays on that byte, leaves on one more,
/// and returns on all others. Text without the pair ends in either row, and both do the same at the
/// next such byte and at the end of input.
fn pair(table: &StepTable, body: RowId, set: ByteSet) -> Option<u8> {
    let exit = set.complement().only_member()?;
    let Step::Go { to: pending, mark: false } = table.on_byte(body, exit) else { return None };
    let leaving = table.bytes_where(pending, |step| !step.stays_in(body) && !step.stays_in(pending));
    let same_end = [body, pending].iter().all(|&row| table.rows[row].at_end == Step::FallBack);
    let stays = table.bytes_where(pending, |step| step.stays_in(pending)).only_member() == Some(exit);
    leaving.only_member().filter(|_| same_end && stays)
}

/// A byte that joins two runs of `set`, as the point of a number does, and the row of the second.
///
/// The byte and then any one of `set` lead to that row. It is a match whatever follows, so nothing
/// falls back to the first run.
fn bridge(table: &StepTable, loops: &[ByteSet], row: RowId, set: ByteSet) -> Option<(u8, RowId)> {
    let first = set.iter().next().filter(|_| set.iter().all(|byte| byte.is_ascii()))?;
    let beyond = |byte: u8| {
        let Step::Go { to: middle, .. } = table.on_byte(row, byte) else { return None };
        let Step::Go { to, .. } = table.on_byte(middle, first) else { return None };
        let enters = |byte| matches!(table.on_byte(middle, byte), Step::Go { to: other, .. } if other == to);
        let joins = to != row && table.rows[to].always_matches && set.is_within(loops[to]) && set.iter().all(enters);
        joins.then_some((byte, to))
    };
    set.complement().iter().filter(u8::is_ascii_punctuation).find_map(beyond)
}

/// The only byte that completes a token in `row`.
fn closer(table: &StepTable, row: RowId) -> Option<(u8, Action)> {
    let byte = table.bytes_where(row, |step| matches!(step, Step::Emit { consume: true, .. })).only_member()?;
    match table.on_byte(row, byte) {
        Step::Emit { action, keyword: false, .. } => Some((byte, action)),
        _ => None,
    }
}
