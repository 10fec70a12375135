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
use super::{Input, Match, action};
use dfa::Dfa;
use memo::Memo;
pub(crate) use scan::Scan;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A partial input ends before the answer is known.
#[derive(Debug)]
pub(crate) struct NeedMore;

/// The match at `start`. `scratch` has twice the length of `memo`.
#[cold]
pub(crate) fn next_match(
    tables: &Tables,
    input: Input,
    mode: usize,
    mut start: usize,
    memo: &mut [u64],
    scratch: &mut [u64],
) -> Match {
    let mut memo = Memo::new(memo, scratch);
    loop {
        let found = Scan::new(mode, start).run(tables, input, &mut memo);
        match found {
            // The tuned tier escalates blanks that reach the end of a partial input. Handing them
            // back one by one would have it pass the rest of them again each time.
            Ok(Match { action: action::SKIP, end, .. }) if input.partial => start = end,
            Ok(found) => return found,
            Err(NeedMore) => return Match { action: action::END, start, end: start },
        }
    }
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
