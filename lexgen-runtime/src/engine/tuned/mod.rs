//! The tuned tier: first-byte dispatch, lanes, and a table walk with runs.
//!
//! All of it is inlined into the user's lexer, where the tables are constants: sets become a few
//! compares, and what a grammar does not use is not compiled.

mod entry;
mod keywords;
pub(super) mod runs;
mod walk;

use super::tables::{Lane, Tables, record};
use super::{Input, Match, action};
use entry::{First, route};
use walk::Walk;

#[inline(always)]
pub(super) fn escalate(start: usize) -> Match {
    Match { action: action::ESCALATE, start, end: start }
}

/// Passes any blanks at `from`, and matches what follows.
#[inline(always)]
pub(super) fn next_match(tables: &Tables, input: Input, mode: usize, from: usize) -> Match {
    let (tuned, bytes) = (&tables.tuned, input.bytes);
    let first_at = |at: usize| {
        let byte = *bytes.get(at)?;
        Some(First(record(tuned.first, mode * 256 + usize::from(byte))))
    };
    let at_end = || match input.partial {
        true => escalate(from),
        false => Match { action: action::END, start: bytes.len(), end: bytes.len() },
    };

    let mut start = from;
    let Some(mut first) = first_at(start) else { return at_end() };
    if !tuned.blanks.is_empty() && first.route() == route::BLANK {
        // Most blanks stand alone, and one more look is cheaper than a run.
        start += 1;
        loop {
            let Some(next) = first_at(start) else { return at_end() };
            first = next;
            if first.route() != route::BLANK {
                break;
            }
            start = runs::in_set(bytes, start + 1, tuned.blanks).unwrap_or(start + 1);
        }
    }

    let restart = Walk { state: u16::from_le_bytes(*record(tuned.starts, mode)).into(), at: start };
    macro_rules! lane {
        ($index:literal) => {
            match follow_lane(tables, &tuned.lanes[$index], input, mode, first, restart) {
                Ok(found) => return found,
                Err(walk) => walk,
            }
        };
    }
    let is_lane = |index: u8| !tuned.lanes[usize::from(index)].set.is_empty() && first.route() == route::LANE + index;
    let walk = if is_lane(0) {
        lane!(0)
    } else if first.route() == route::SINGLE {
        return Match { action: first.operand(), start, end: start + 1 };
    } else if first.route() == route::ENTER {
        Walk { state: first.operand(), at: start + 1 }
    } else if is_lane(1) {
        lane!(1)
    } else if is_lane(2) {
        lane!(2)
    } else if is_lane(3) {
        lane!(3)
    } else if is_lane(4) {
        lane!(4)
    } else {
        debug_assert_eq!(first.route(), route::WALK);
        restart
    };
    walk.finish(tables, input, mode, start)
}

/// The token on a lane, or the place from which the table has to decide.
#[inline(always)]
fn follow_lane(
    tables: &Tables,
    lane: &Lane,
    input: Input,
    mode: usize,
    first: First,
    restart: Walk,
) -> Result<Match, Walk> {
    let (tuned, bytes, start) = (&tables.tuned, input.bytes, restart.at);
    let end = runs::in_set(bytes, start + 1, lane.set).ok_or(restart)?;
    let next = bytes.get(end);
    if let Some((closer, action)) = lane.closer
        && next == Some(&closer)
    {
        return Ok(Match { action, start, end: end + 1 });
    }
    let may_go_on = match next {
        Some(&byte) => tuned.continuations[usize::from(byte)] & first.group() != 0,
        None => input.partial,
    };
    if lane.action == action::ESCALATE || may_go_on {
        return Err(match first.operand() {
            0 => restart,
            state => Walk { state, at: end },
        });
    }
    let action = match lane.hosts_keywords {
        true => keywords::action(&tuned.keywords, mode, bytes, (start, end), lane.action),
        false => lane.action,
    };
    Ok(Match { action, start, end })
}
