//! The search for one token: an attempt, or several if unmatched text is merged, which can wait for more input.

use core::cell::Cell;

use super::Closing;
use super::attempt::{Attempt, BYTE_ORDER_MARK, Found, without_rule};
use super::dfa::{Dfa, NeedMore};
use super::memo::Memo;
use super::probe::is_over;
use crate::engine::{Input, Situation, Tables, action};

/// The search for one token. If the input cannot decide it, the search can be resumed on a longer one.
#[derive(Clone)]
pub(crate) struct Scan {
    start: usize,
    attempt: Attempt,
    wait: NeedMore,
    reach: usize,
}

impl Scan {
    #[inline]
    pub fn at(situation: Situation, start: usize) -> Self {
        Self { start, attempt: Attempt::new(situation, start), wait: NeedMore::Anything, reach: start }
    }

    /// `None` at the end of input, or if a partial input cannot decide the token yet.
    #[cfg(feature = "std")]
    pub fn resume(&mut self, tables: &Tables, closing: Closing, input: Input, memo: &mut [u64]) -> Option<Found> {
        self.resume_with::<true>(tables, closing, input, memo)
    }

    /// Without `CONDITIONS`, the tables must have none.
    pub(super) fn resume_with<const CONDITIONS: bool>(
        &mut self,
        tables: &Tables,
        closing: Closing,
        input: Input,
        memo: &mut [u64],
    ) -> Option<Found> {
        if self.start >= input.bytes.len() {
            return None;
        }
        let origin = if CONDITIONS { origin(tables, closing, input.bytes, self.start) } else { 0 };
        let dfa = Dfa { tables, closing, input, origin, reach: Cell::new(self.reach) };
        if CONDITIONS && !is_over(&dfa, &mut self.wait) {
            return None;
        }
        let found = self.run::<CONDITIONS>(&dfa, memo).map_err(|wait| self.wait = wait).ok();
        self.reach = dfa.reach.get();
        found.map(|found| Found { reach: self.reach.max(found.matched.end), ..found })
    }

    /// How far the DFA has read, lookahead aside.
    #[cfg(feature = "std")]
    pub fn reached(&self) -> usize {
        self.attempt.at
    }

    /// Unmatched text that is to be merged ends where an attempt finds something else.
    fn run<const CONDITIONS: bool>(&mut self, dfa: &Dfa, memo: &mut [u64]) -> Result<Found, NeedMore> {
        let (exact, length) = (&dfa.tables.exact, dfa.input.bytes.len());
        loop {
            let Attempt { start, situation, .. } = self.attempt;
            if start < length {
                let found = self.attempt.run::<CONDITIONS>(dfa, &mut Memo::new(memo, &exact.memo, start))?;
                let is_unmatched = found.matched.action == action::UNMATCHED;
                match exact.never_first.get(situation.mode.into()).filter(|_| is_unmatched) {
                    Some(never_first) => {
                        let next = dfa.pass(&never_first, found.matched.end, length);
                        self.attempt = Attempt::new(Situation { last: 0, ..situation }, next);
                        continue;
                    }
                    None if start == self.start => return Ok(found),
                    None => {}
                }
            } else if dfa.input.partial {
                return Err(NeedMore::Anything);
            }
            dfa.looked_to(start + 1);
            return Ok(without_rule(action::UNMATCHED, self.start, start));
        }
    }
}

/// Where the text begins, as far as a token at `start` can tell.
#[inline]
pub(super) fn origin(tables: &Tables, closing: Closing, bytes: &[u8], start: usize) -> usize {
    let is_near = (BYTE_ORDER_MARK.len()..tables.exact.look_behind as usize).contains(&start);
    if is_near && tables.skips_bom && bytes.starts_with(BYTE_ORDER_MARK) {
        skipped_mark(tables, closing, bytes)
    } else {
        0
    }
}

/// The length of the byte-order mark that `bytes` start with, if the first match skips just that. This is asked again
/// and again, so a rule that begins with the mark counts only if it matches within a few lines.
#[cold]
fn skipped_mark(tables: &Tables, closing: Closing, bytes: &[u8]) -> usize {
    const FEW_LINES: usize = 256;
    let input = Input { bytes: &bytes[..bytes.len().min(FEW_LINES)], partial: bytes.len() > FEW_LINES };
    let dfa = Dfa { tables, closing, input, origin: 0, reach: Cell::new(0) };
    let mut attempt = Attempt::new(Situation::default(), 0);
    let first = match attempt.run::<true>(&dfa, &mut Memo::new(&mut [], &tables.exact.memo, 0)) {
        Ok(found) => Some((found.matched.action, found.matched.end)),
        Err(_) => attempt.longest.map(|(rule, end)| (tables.exact.actions.get(rule as usize), end)),
    };
    if first.is_none_or(|first| first == (action::SKIP, BYTE_ORDER_MARK.len())) { BYTE_ORDER_MARK.len() } else { 0 }
}
