//! Runs: the sets by which the window cuts text into pieces.
//!
//! A *run* is a byte of one set and then any of another, as `[a-z]` and `[a-z0-9]` give for `utf8`. Each run is one
//! piece, and so is each other byte. The sets are the loops of the table that make most pieces tokens. A run of blanks can
//! also be led by another byte, as with `\n[ \t]*`. Where no mode has names, a run can be text such as `[^<&]+`.
//!
//! Any choice is sound, since the shortcut vouches for each piece by itself. But a piece must lie within the second set
//! of its first byte, so one run may begin inside another only if it also ends there.

use lexgen_tables::tuned::op;

use super::blanks::Blanks;
use super::pieces::Outcome;
use super::steps::{Row, Step, StepTable};
use crate::derived::byte_set::Bytes;
use crate::read::short_list::number_in;

/// The starts and the loops that are weighed.
const MOST_WEIGHED: usize = 24;
/// What a run gains that is a token, and one that a walk passes in a step.
const GAIN_OF_TOKEN: isize = 4;
const GAIN_OF_STEP: isize = 1;
/// What it costs to take in a byte that is a token by itself.
const COST_OF_SPOILING: isize = 12;
/// A loop with more bytes than these outside the runs meets many short pieces.
const MOST_LOOSE_BYTES: u32 = 10;
/// The likelihood of 20 letters.
const LEAST_WORTH_A_RUN: isize = 20 * 64;

#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    pub first: Bytes,
    pub rest: Bytes,
}

impl Run {
    pub fn is_uniform(&self) -> bool {
        self.first == self.rest
    }

    /// Whether some byte begins it and cannot go on with it.
    pub fn has_leaders(&self) -> bool {
        !self.first.is_within(self.rest)
    }

    pub fn bytes(&self) -> Bytes {
        self.first | self.rest
    }
}

/// The window has a quicker way for the last if it is uniform.
pub(crate) type Runs = [Run; 3];

pub(super) fn choose(table: &StepTable, start_count: usize, blanks: &Blanks) -> Runs {
    let weighed = |rest| (rest, gains(table, start_count.min(MOST_WEIGHED), rest));
    let gains = Vec::from_iter(loops(table, start_count, blanks).into_iter().map(weighed));
    let mut runs = Runs::default();
    // Blanks that run on take the set of the last.
    let room = runs.len() - usize::from(blanks.running_on.is_some());
    for count in 0..room {
        let chosen = &runs[..count];
        // A third set of first bytes takes time in each window, which only a run with leaders is likely to repay.
        let has_room =
            |run: &Run| count < 2 || run.is_uniform() || run.has_leaders() || chosen.iter().any(Run::is_uniform);
        let weighed = gains.iter().filter_map(|(rest, gains)| run_beside(chosen, *rest, gains, blanks.bytes));
        let best = weighed.filter(|(_, run)| has_room(run)).max_by_key(|(gain, run)| (*gain, run.rest.len()));
        runs[count] = best.map_or_else(|| run_for_walks(chosen, &gains, blanks.all()), |(_, run)| run);
    }
    runs[..room].sort_by_cached_key(|run| usize::from(run.is_uniform()));
    runs
}

/// The sets that are worth weighing.
fn loops(table: &StepTable, start_count: usize, blanks: &Blanks) -> Vec<Bytes> {
    let mut loops = Vec::new();
    for body in table.rows.iter().map(|row| row.body) {
        let set = body & Bytes::ASCII & !blanks.running_on.unwrap_or_default();
        if loops.len() == MOST_WEIGHED || loops.contains(&set) {
            continue;
        }
        let is_free = match set.contains(b' ') {
            _ if body.is_prose() => set.is_prose() && is_text(table, start_count, set),
            true => (set & blanks.bytes).is_empty() || set.is_within(blanks.bytes),
            false => !set.is_within(blanks.bytes),
        };
        loops.extend(is_free.then_some(set));
    }
    loops
}

/// Whether a common letter begins a token over `prose` wherever it begins one. Otherwise that is a comment or a string,
/// or its run would swallow the names of another mode.
fn is_text(table: &StepTable, start_count: usize, prose: Bytes) -> bool {
    let (letter, mut begins_any) = (table.symbols.byte_classes[usize::from(b'e')], false);
    for step in table.rows[..start_count].iter().map(|start| start.by_class[letter]) {
        if step != Step::FallBack && Outcome::of_run(table, step, prose).is_none() {
            return false;
        }
        begins_any |= step != Step::FallBack;
    }
    begins_any
}

/// The classes within `rest`, and those that can lead it, each with what it gains to begin a run over it there.
fn gains(table: &StepTable, start_count: usize, rest: Bytes) -> Vec<(Bytes, isize)> {
    let classes = table.symbols.within(rest);
    let loops_on_rest = |step: Step| step.target().is_some_and(|row| rest.is_within(table.row(row).body));
    let gain_of = |step: Step| {
        let next_steps = step.target().map_or(&[][..], |row| &table.row(row).by_class);
        let is_prose = |step: &Step| step.target().is_some_and(|row| table.row(row).body.is_prose());
        if !rest.is_prose() && classes.iter().any(|&class| next_steps.get(class).is_some_and(is_prose)) {
            // A comment goes on behind the run, and is searched.
            0
        } else if Outcome::of_run(table, step, rest).is_some() {
            GAIN_OF_TOKEN
        } else if Outcome::behind(table, step).is_some_and(|alone| !rest.is_within(alone.objections)) {
            -COST_OF_SPOILING
        } else if classes.iter().any(|&class| next_steps.get(class).copied().is_some_and(loops_on_rest)) {
            GAIN_OF_STEP
        } else {
            0
        }
    };
    let (mut steps, mut by_step, mut gains) = (Vec::new(), Vec::new(), Vec::new());
    for &class in &classes {
        let (bytes, mut gain) = (table.symbols.class_bytes[class] & rest, 0);
        for start in &table.rows[..start_count] {
            let number = number_in(&mut steps, start.by_class[class]);
            if number == by_step.len() {
                by_step.push(gain_of(steps[number]));
            }
            gain += by_step[number];
        }
        gains.push((bytes, gain * bytes.likelihood()));
    }
    if rest.contains(b' ') {
        for class in table.symbols.within(Bytes::ASCII & !rest) {
            let leads = |start: &&Row| leads(table, start.by_class[class], rest);
            let bytes = table.symbols.class_bytes[class] & Bytes::ASCII & !rest;
            let count = table.rows[..start_count].iter().filter(leads).count() as isize;
            gains.extend((count > 0).then(|| (bytes, count * GAIN_OF_TOKEN * bytes.likelihood())));
        }
    }
    gains
}

/// Whether `step` begins a token that takes the blanks of `rest`, and is no comment.
fn leads(table: &StepTable, step: Step, rest: Bytes) -> bool {
    let space = table.symbols.byte_classes[usize::from(b' ')];
    let within = step.target().and_then(|row| table.row(row).by_class[space].target());
    within.is_some_and(|row| table.row(row).body & Bytes::ASCII == rest) && Outcome::of_run(table, step, rest).is_some()
}

/// The best run over `rest` beside those `chosen`, and what it gains.
fn run_beside(chosen: &[Run], rest: Bytes, gains: &[(Bytes, isize)], blanks: Bytes) -> Option<(isize, Run)> {
    let mut free = !blanks;
    for other in chosen {
        if !(other.first & rest).is_empty() && !other.rest.is_within(rest) {
            return None;
        }
        free = free & !other.first & !if rest.is_within(other.rest) { Bytes::NONE } else { other.rest };
    }
    let gains = gains.iter().filter(|(bytes, gain)| *gain > 0 && bytes.is_within(free));
    let (first, total) = gains.fold((Bytes::NONE, 0), |(first, total), (bytes, gain)| (first | *bytes, total + gain));
    (total > 0).then_some((total, Run { first, rest }))
}

/// A run that makes no tokens, but lets a walk pass much of a loop in one step. It may be empty.
fn run_for_walks(chosen: &[Run], gains: &[(Bytes, Vec<(Bytes, isize)>)], blanks: Bytes) -> Run {
    let taken = chosen.iter().fold(blanks, |taken, run| taken | run.bytes());
    let left = |(rest, gains): &(Bytes, Vec<(Bytes, isize)>)| {
        gains.iter().filter(|(_, gain)| *gain >= 0).fold(Bytes::NONE, |all, (bytes, _)| all | *bytes) & *rest & !taken
    };
    // Of the likely sets, the smallest fits the most loops.
    let sets = gains.iter().filter(|(rest, _)| !rest.is_prose()).map(left);
    let set = sets.filter(|set| set.likelihood() >= LEAST_WORTH_A_RUN).min_by_key(|set| set.len());
    set.map_or(Run::default(), |set| Run { first: set, rest: set })
}

/// Whether one search is likely to pass a loop on `body` sooner than a step for each piece does.
pub(crate) fn is_better_searched(runs: &[Run], body: Bytes) -> bool {
    let loose = runs.iter().fold(body & Bytes::ASCII, |loose, run| loose & !run.rest);
    body.is_prose() || loose.len() > MOST_LOOSE_BYTES
}

/// The operation with which one of `bytes` best enters a row that loops on `body`.
pub(crate) fn way_in(runs: &[Run], bytes: Bytes, body: Bytes) -> u8 {
    let fits = |passed: Bytes| !passed.is_empty() && passed.is_within(body);
    let rests = |with: fn(&Run) -> Bytes| {
        runs.iter().filter(|run| !(with(run) & bytes).is_empty()).fold(Bytes::NONE, |all, run| all | run.rest)
    };
    let is_alone = rests(|run| run.first).is_empty();
    if fits(rests(Run::bytes)) {
        op::PASS
    } else if fits(rests(|run| run.first)) || (is_alone && !bytes.is_within(body)) {
        op::PASS_WHOLE
    } else if !bytes.is_within(body) || runs.iter().any(|run| fits(run.rest)) {
        // A piece is likely to come soon.
        op::GO_OR_SEARCH
    } else {
        op::SEARCH
    }
}
