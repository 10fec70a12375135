//! Which part of which tier decides a token. Each is a function of its own, with its arguments in registers, so that a
//! token pays only for those that it comes to.

use core::ops::Range;

use lexgen_tables::action::{Action, END, ESCALATE, SKIP};

use super::block::{self, Block, Portable, Task};
use super::tuned::shortcut::{self, Piece};
use super::tuned::walk::{self, Place};
use super::tuned::window::{Fill, Window};
use super::tuned::{REACH, plain, starts, thorough};
use super::{Automaton, Input, Match, Situation, Tables, exact};

/// All of a scanner that does not depend on the size of its memo.
#[derive(Clone)]
pub(super) struct Ahead {
    pub window: Window,
    /// A failed scan has read up to here. The tuned tier has no memo, and must not read far in that text again.
    pub read_in_vain: usize,
    /// The furthest that the exact tier has looked.
    pub reach: usize,
    /// The start of its last match, and the end of what the rule's own pattern took of that.
    pub pattern: Range<usize>,
}

impl Ahead {
    /// `Err` with what has been tried, if the exact tier must decide.
    #[inline(always)]
    pub fn tuned<'s>(
        &mut self,
        automaton: impl Automaton,
        situation: Situation,
        place: &impl Fn() -> (Input<'s>, usize),
    ) -> Result<Match, Match> {
        let decided = |found: Match| if found.action == ESCALATE { Err(found) } else { Ok(found) };
        if self.window.pieces.is_empty() {
            let (Input { bytes, partial }, start) = place();
            let blanks = refill(automaton, &mut self.window, bytes, start, partial);
            if self.window.pieces.is_empty() {
                let Input { bytes, partial } = place().0;
                let (action, end) =
                    without_window(automaton, self, bytes, start, Known::new(situation, partial), blanks);
                return decided(Match { action, start, end });
            }
        }
        let mut pieces = self.window.pieces;
        let Piece { action, start, end } =
            shortcut::take::<true>(automaton, &self.window, &mut pieces, situation, || place().1);
        let (action, end) = match action {
            Some(action) => {
                self.window.pieces = pieces;
                if !automaton.tables().tuned.keywords.can_escalate {
                    return Ok(Match { action, start, end });
                }
                (action, end)
            }
            None => {
                let Input { bytes, partial } = place().0;
                walk(automaton, self, bytes, start, Known::new(situation, partial))
            }
        };
        decided(Match { action, start, end })
    }

    #[inline(never)]
    pub fn unspecialised(&mut self, tables: &Tables, input: Input, situation: Situation, from: usize) -> Match {
        let (Ok(found) | Err(found)) = self.tuned(tables, situation, &|| (input, from));
        found
    }

    #[inline(always)]
    pub fn plainly(&mut self, tables: &Tables, input: Input, situation: Situation, mut start: usize) -> Match {
        if start >= self.read_in_vain {
            let found = plain::next_match(tables, input.bytes, situation, start);
            if found.action != ESCALATE {
                return found;
            }
            start = found.start;
        }
        let (action, end) = finish(tables, self, input.bytes, start, Known::new(situation, input.partial), start);
        Match { action, start, end }
    }

    #[cold]
    pub fn escalate(
        &mut self,
        tables: &Tables,
        input: Input,
        situation: Situation,
        tried: Match,
        memo: &mut [u64],
    ) -> Match {
        let exact::Found { matched, pattern_end, reach, .. } = exact::find(tables, input, situation, tried.start, memo);
        (self.reach, self.pattern) = (self.reach.max(reach), matched.start..pattern_end);
        let read = reach.max(tried.end);
        if matched.action != END && read > matched.end + REACH {
            self.read_in_vain = self.read_in_vain.max(read);
        }
        self.window.skip_to(matched.end);
        matched
    }
}

/// What a walk is told beside its place, in one register.
#[derive(Clone, Copy)]
#[repr(C)]
struct Known {
    partial: bool,
    situation: Situation,
    /// The one that it has reached, once it has begun.
    row: u16,
}

impl Known {
    #[inline(always)]
    fn new(situation: Situation, partial: bool) -> Self {
        Self { partial, situation, row: 0 }
    }
}

#[inline(never)]
pub(super) fn refill(
    automaton: impl Automaton,
    window: &mut Window,
    bytes: &[u8],
    from: usize,
    partial: bool,
) -> usize {
    block::perform(Fill(automaton, window), bytes, from, partial)
}

/// [`walk`] where a new window has no piece, and begins with this many `blanks`.
#[inline(never)]
fn without_window(
    automaton: impl Automaton,
    ahead: &mut Ahead,
    bytes: &[u8],
    from: usize,
    known: Known,
    blanks: usize,
) -> (Action, usize) {
    if from >= bytes.len() && !known.partial {
        (END, from)
    } else if blanks > 0 && starts::skips_blanks(automaton.tables(), known.situation) {
        (SKIP, from + blanks)
    } else {
        walk(automaton, ahead, bytes, from, known)
    }
}

/// The action and the end of the match at `from`, behind which it leaves the window. With `ESCALATE`, the end is how far
/// it has read.
#[inline(never)]
fn walk(automaton: impl Automaton, ahead: &mut Ahead, bytes: &[u8], from: usize, known: Known) -> (Action, usize) {
    block::perform(Walk(automaton, ahead), bytes, from, known)
}

struct Walk<'a, A>(A, &'a mut Ahead);

impl<A: Automaton> Task for Walk<'_, A> {
    type Argument = Known;
    type Output = (Action, usize);

    #[inline(always)]
    fn with<B: Block>(self, bytes: &[u8], from: usize, known: Known) -> Self::Output {
        let Self(automaton, ahead) = self;
        if from < ahead.read_in_vain {
            return finish(automaton, ahead, bytes, from, known, from);
        }
        let start = starts::at(automaton.tables(), known.situation, bytes, from);
        match walk::token::<B>(automaton.tables(), bytes, start, from) {
            Ok(found) => ahead.passed(found),
            Err(Place { row, at }) => finish(automaton, ahead, bytes, from, Known { row: row as u16, ..known }, at),
        }
    }

    #[inline(always)]
    fn seldom(self, bytes: &[u8], from: usize, known: Known) -> Self::Output {
        walk_portably(self.0.tables(), self.1, bytes, from, known)
    }
}

#[inline(never)]
fn walk_portably(tables: &Tables, ahead: &mut Ahead, bytes: &[u8], from: usize, known: Known) -> (Action, usize) {
    Walk(tables, ahead).with::<Portable>(bytes, from, known)
}

/// The rest of a walk that has come to `at`.
#[inline(never)]
fn finish(
    automaton: impl Automaton,
    ahead: &mut Ahead,
    bytes: &[u8],
    from: usize,
    known: Known,
    at: usize,
) -> (Action, usize) {
    let resumed = (at > from).then_some(Place { row: known.row.into(), at });
    let mut input = Input { bytes, partial: known.partial };
    if from < ahead.read_in_vain && bytes.len() > from + REACH {
        input = Input { bytes: &bytes[..from + REACH], partial: true };
    }
    ahead.passed(thorough::next_match(automaton, input, known.situation, from, resumed))
}

impl Ahead {
    #[inline(always)]
    fn passed(&mut self, (action, end): (Action, usize)) -> (Action, usize) {
        if action != ESCALATE {
            self.window.skip_to(end);
        }
        (action, end)
    }
}
