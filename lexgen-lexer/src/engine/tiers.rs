//! Which part of which tier decides a token. Each is a function of its own, so that a token pays only for the registers
//! and the code of those that it comes to.
//!
//! All of them move their host to the next match, and give its action. One that cannot hands on, with the token's start
//! and how far it has come as the span.

use lexgen_tables::action::{Action, END, ESCALATE, SKIP};
use lexgen_tables::tuned::Cell;

use super::block::{self, Block, Task, WIDTH};
use super::host::{Host, Parts};
use super::tuned::short::{self, Walked};
use super::tuned::shortcut::{self, First, Settled};
use super::tuned::walk::{self, Place};
use super::tuned::{REACH, plain, starts, thorough};
use super::{Automaton, Closing, Input, Match, Tables, ballast, exact};
use crate::IS_DEBUG_BUILD;

#[inline(always)]
pub(crate) fn next(host: &mut impl Host) -> Action {
    if IS_DEBUG_BUILD { host.parts().unspecialised(next_shared) } else { tuned(host) }
}

/// [`next`] for a debug build. It is compiled with this crate, which may be optimised where the user's is not. A release
/// build never calls it, and does not compile what is `inline`.
#[cfg_attr(not(any(unoptimised, debug_assertions)), inline)]
pub(crate) fn next_shared(parts: &mut Parts<&Tables>) -> Action {
    if cfg!(unoptimised) { plainly(parts) } else { tuned(parts) }
}

/// [`next`] as a build without optimisation has it.
#[inline(always)]
pub(crate) fn plainly(parts: &mut Parts<&Tables>) -> Action {
    if *parts.end >= parts.ahead.read_in_vain {
        let action = plain::next_match(parts);
        if action != ESCALATE {
            return action;
        }
    }
    *parts.start = *parts.end;
    thoroughly(parts, 0)
}

#[inline(always)]
fn tuned(host: &mut impl Host) -> Action {
    let action = if host.parts().ahead.window.pieces.is_empty() { refill(host) } else { first_piece(host) };
    confirmed(host, action)
}

/// For a caller that tests the action anyway, and has those [`confirmed`] that are no plain token's.
#[inline]
pub(crate) fn likely(host: &mut impl Host) -> Action {
    if !host.parts().ahead.window.pieces.is_empty() {
        return first_piece(host);
    }
    // The function should be more than LLVM inlines into every caller, and less than it inlines into a loop.
    if !shortcut::is_large(host.parts().automaton.tables()) {
        ballast();
    }
    refill(host)
}

#[inline(always)]
fn first_piece(host: &mut impl Host) -> Action {
    let mut parts = host.parts();
    let (tables, window) = (parts.automaton.tables(), &parts.ahead.window);
    let Some(first) = shortcut::first(tables, window, parts.situation, *parts.end) else {
        return without_window(host);
    };
    let token = match shortcut::token(tables, window, first) {
        Ok(token) => Some(token),
        Err(entry) => short::flagged(tables, window, first, entry),
    };
    match token {
        Some(token) => parts.take(first, token),
        None => in_window(host, first),
    }
}

/// `action` itself, unless the hash has refused the piece that [`likely`] took.
#[inline(always)]
pub(crate) fn confirmed(host: &mut impl Host, action: Action) -> Action {
    if host.parts().automaton.tables().tuned.keywords.can_escalate && action == ESCALATE { again(host) } else { action }
}

#[cold]
fn again(host: &mut impl Host) -> Action {
    let Parts { automaton, situation, start, end, ahead, .. } = host.parts();
    ahead.window.put_back(*start..*end);
    let first = First::at(automaton.tables(), &ahead.window, situation, *start);
    in_window(host, first)
}

#[inline(never)]
fn refill(host: &mut impl Host) -> Action {
    block::perform(Fill(host), ())
}

struct Fill<'h, H>(&'h mut H);

impl<H: Host> Task for Fill<'_, H> {
    type Argument = ();
    type Output = Action;

    #[inline(always)]
    fn with<B: Block>(self, (): ()) -> Action {
        let Parts { automaton, input, end, ahead, .. } = self.0.parts();
        ahead.window.fill::<B>(automaton.tables(), input, *end);
        first_piece(self.0)
    }
}

/// It is too large to be inlined. With `inline(never)` a library would export it, and load its address for every token.
fn in_window(host: &mut impl Host, first: First) -> Action {
    let mut parts = host.parts();
    let (tables, window) = (parts.automaton.tables(), &parts.ahead.window);
    let base = window.base;
    match short::token(tables, window, first) {
        Walked::Token(token) => {
            parts.ahead.window.walked_to(tables, token.behind);
            let action = parts.take(first, token);
            if action == ESCALATE { exactly(host) } else { action }
        }
        Walked::ToSearch(Place { at, .. }, cell) if base + first.place() >= parts.ahead.read_in_vain => {
            (*parts.start, *parts.end) = (base + first.place(), base + at + 1);
            block::perform(Search(host), cell)
        }
        Walked::ToSearch(Place { row, at }, _) | Walked::To(Place { row, at }) => {
            (*parts.start, *parts.end) = (base + first.place(), base + at);
            walk_on(host, row)
        }
    }
}

struct Search<'h, H>(&'h mut H);

impl<H: Host> Task for Search<'_, H> {
    /// The cell for the symbol that the walk has just taken.
    type Argument = Cell;
    type Output = Action;

    #[inline(always)]
    fn with<B: Block>(self, cell: Cell) -> Action {
        let Parts { automaton, input: Input { bytes, .. }, situation, start: &mut from, end, ahead, .. } =
            self.0.parts();
        let start = starts::at(automaton.tables(), situation, bytes, from);
        match walk::by_one_search::<B>(automaton.tables(), bytes, start, from..*end, cell) {
            Ok(found @ (_, to)) => {
                ahead.window.marked.note(cell, to.wrapping_sub(ahead.window.base) < WIDTH);
                passed(self.0, found)
            }
            Err(Place { row, at }) => {
                *end = at;
                walk_on(self.0, row)
            }
        }
    }

    #[inline(always)]
    fn without_vectors(self, cell: Cell) -> Action {
        thoroughly(self.0, cell.operand())
    }
}

#[inline(never)]
fn walk_on(host: &mut impl Host, row: usize) -> Action {
    block::perform(Walk(host), row)
}

/// Where the window has no piece, or begins with blanks that are not skipped.
#[inline(never)]
fn without_window(host: &mut impl Host) -> Action {
    let Parts { automaton, input, situation, start, end, ahead, .. } = host.parts();
    *start = *end;
    if *end >= input.bytes.len() && !input.partial {
        END
    } else if ahead.window.blanks > 0 && starts::skips_blanks(automaton.tables(), situation) {
        *end += usize::from(ahead.window.blanks);
        SKIP
    } else {
        let row = starts::row(automaton.tables(), starts::at(automaton.tables(), situation, input.bytes, *end));
        walk_on(host, row)
    }
}

struct Walk<'h, H>(&'h mut H);

impl<H: Host> Task for Walk<'_, H> {
    /// The row that it has come to.
    type Argument = usize;
    type Output = Action;

    #[inline(always)]
    fn with<B: Block>(self, row: usize) -> Action {
        let Parts { automaton, input: Input { bytes, .. }, situation, start: &mut from, end, ahead, .. } =
            self.0.parts();
        if from < ahead.read_in_vain {
            return thoroughly(self.0, row);
        }
        let start = starts::at(automaton.tables(), situation, bytes, from);
        match walk::token::<B>(automaton.tables(), bytes, start, from, Place { row, at: *end }) {
            Ok(found) => passed(self.0, found),
            Err(Place { row, at }) => {
                *end = at;
                thoroughly(self.0, row)
            }
        }
    }

    #[inline(always)]
    fn without_vectors(self, row: usize) -> Action {
        thoroughly(self.0, row)
    }
}

#[inline(never)]
fn thoroughly(host: &mut impl Host, row: usize) -> Action {
    let Parts { automaton, mut input, situation, start: &mut from, end: &mut at, ahead, .. } = host.parts();
    if from < ahead.read_in_vain && input.bytes.len() > from + REACH {
        input = Input { bytes: &input.bytes[..from + REACH], partial: true };
    }
    let found =
        thorough::next_match(automaton.tables(), input, situation, from, (at > from).then_some(Place { row, at }));
    passed(host, found)
}

/// Ends a walk, and leaves the window behind its match.
#[inline(always)]
fn passed(host: &mut impl Host, (action, to): (Action, usize)) -> Action {
    let Parts { end, ahead, .. } = host.parts();
    *end = to;
    if action == ESCALATE {
        return exactly(host);
    }
    ahead.window.skip_to(to);
    action
}

#[cold]
#[inline(never)]
pub(crate) fn exactly(host: &mut impl Host) -> Action {
    let parts = host.parts();
    let closing = parts.automaton.closing();
    // A program holds the code for conditions only if one of its lexers has some.
    let shared = if parts.automaton.tables().exact.has_conditions { with_conditions } else { without_conditions };
    parts.unspecialised(|parts| shared(parts, closing))
}

#[inline(never)]
fn with_conditions(parts: &mut Parts<&Tables>, closing: Closing) -> Action {
    exactly_shared::<true>(parts, closing)
}

#[inline(never)]
fn without_conditions(parts: &mut Parts<&Tables>, closing: Closing) -> Action {
    exactly_shared::<false>(parts, closing)
}

fn exactly_shared<const CONDITIONS: bool>(parts: &mut Parts<&Tables>, closing: Closing) -> Action {
    let Parts { automaton: tables, input, situation, ahead, .. } = parts;
    let memo = parts.memo.words(tables.exact.memo_words());
    let exact::Found { matched, pattern_end, reach, .. } =
        exact::find::<CONDITIONS>(tables, closing, *input, *situation, *parts.start, memo);
    (ahead.reach, ahead.pattern) = (ahead.reach.max(reach), matched.start..pattern_end);
    let read = reach.max(*parts.end);
    if matched.action != END && read > matched.end + REACH {
        ahead.read_in_vain = ahead.read_in_vain.max(read);
    }
    ahead.window.skip_to(matched.end);
    parts.set(matched)
}

impl<A: Automaton> Parts<'_, A> {
    #[inline(always)]
    fn take(&mut self, first: First, Settled { action, behind, rest }: Settled) -> Action {
        self.ahead.window.pieces = rest;
        let base = self.ahead.window.base;
        self.set(Match { action, start: base + first.place(), end: base + behind })
    }
}
