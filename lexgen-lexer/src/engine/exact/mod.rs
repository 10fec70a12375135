//! The exact tier: the plain table loop over the whole minimal DFA, a symbol a step.
//!
//! It defines what lexing means. Errors, lookahead, closers, long overshoots and the end of a partial input are all
//! decided here. `attempt` finds the longest match, `openers` lets lexemes with a closer compete with it, and [`memo`]
//! keeps both from reading the same text again and again.

mod attempt;
mod before;
mod context;
mod dfa;
pub(crate) mod memo;
mod needle;
mod nesting;
mod openers;
mod probe;
mod scan;
mod segments;
#[cfg(all(test, feature = "dynamic"))]
mod tests;
mod trails;
mod until;

use super::{Input, Match, Situation, Tables, action};
pub(crate) use attempt::{BYTE_ORDER_MARK, Found};
pub(crate) use before::context_at;
pub(crate) use openers::Closing;
pub(crate) use scan::Scan;

/// The match at `start`. `memo` has `memo_words` words, all zero at first. Without `CONDITIONS`, the tables must have none.
#[cold]
pub(crate) fn find<const CONDITIONS: bool>(
    tables: &Tables,
    closing: Closing,
    input: Input,
    situation: Situation,
    mut start: usize,
    memo: &mut [u64],
) -> Found {
    loop {
        match Scan::at(situation, start).resume_with::<CONDITIONS>(tables, closing, input, memo) {
            // The tuned tier escalates blanks that reach the end of a partial input. Handing them
            // back one by one would have it pass the rest of them again each time.
            Some(Found { matched: Match { action: action::SKIP, end, .. }, .. }) if input.partial => start = end,
            Some(found) => return found,
            None => {
                let matched = Match { action: action::END, start, end: start };
                return Found { matched, rule: None, pattern_end: start, reach: input.bytes.len() + 1 };
            }
        }
    }
}
