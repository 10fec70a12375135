//! The exact tier: the plain table loop over the whole minimal DFA, a symbol a step.
//!
//! It defines what lexing means. Errors, lookahead, nesting, long overshoots and the end of a
//! partial input are all decided here.

mod context;
mod dfa;
mod lookahead;
pub(crate) mod memo;
mod nesting;
mod scan;

use super::Tables;
use super::{Input, Match, Situation, action};
use dfa::Dfa;
use memo::Memo;
pub(crate) use scan::Scan;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A partial input ends before the answer is known.
#[derive(Debug)]
pub(crate) struct NeedMore;

#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub matched: Match,
    /// The rule that won, or whose opener was never closed.
    pub rule: Option<u32>,
    /// The end of what the rule's own pattern matched: the opener, if it has a closer.
    pub pattern_end: usize,
    /// No byte from here on had a part in the decision. It is past the length of the input if its end had.
    pub reach: usize,
}

/// The match at `start`. `memo` has `memo_words` words, all zero at first.
#[cold]
pub(crate) fn find(tables: &Tables, input: Input, situation: Situation, mut start: usize, memo: &mut [u64]) -> Found {
    loop {
        match Scan::at(situation, start).resume(tables, input, memo) {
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

pub(crate) fn next_match(
    tables: &Tables,
    input: Input,
    mode: usize,
    start: usize,
    memo: &mut [u64],
    _scratch: &mut [u64],
) -> Match {
    find(tables, input, Situation { mode: mode as u8, last: 0 }, start, memo).matched
}

/// The entry of the DFA for a token at `at`. `None` if that depends on what follows `bytes`.
pub(crate) fn entry(_tables: &Tables, _bytes: &[u8], situation: Situation, _at: usize) -> Option<usize> {
    Some(situation.mode.into())
}

/// The kind of character that a token at `at` has before it.
pub(crate) fn kind_before(tables: &Tables, bytes: &[u8], at: usize) -> lexgen_tables::context::Kind {
    lexgen_tables::context::KINDS[context_at(tables, bytes, at) / 7]
}

/// The context of `at` in a complete input.
pub(crate) fn context_at(tables: &Tables, bytes: &[u8], at: usize) -> usize {
    Dfa { tables, input: Input { bytes, partial: false } }.context(at).unwrap_or(0)
}

impl Dfa<'_> {
    /// The match for text at `start` that no rule matches, and that could begin a token up to `end`.
    fn unmatched(self, start: usize, end: usize) -> Result<Match, NeedMore> {
        let bytes = self.input.bytes;
        if start == 0 && self.tables.skips_bom {
            if bytes.starts_with(BYTE_ORDER_MARK) {
                return Ok(Match { action: action::SKIP, start, end: BYTE_ORDER_MARK.len() });
            }
            if self.input.partial && BYTE_ORDER_MARK.starts_with(bytes) {
                return Err(NeedMore);
            }
        }
        let first_length = self.symbol(start).map_or(0, |symbol| symbol.length);
        Ok(Match { action: action::UNMATCHED, start, end: end.max(start + first_length) })
    }
}
