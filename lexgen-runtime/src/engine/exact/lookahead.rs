//! The conditions of a candidate that read past its lexeme.

use super::dfa::{Accepts, State};
use super::{Dfa, NeedMore};
use lexgen_tables::exact::Candidate;

impl Dfa<'_> {
    /// Whether `followed_by` and `not_followed_by` allow a lexeme that ends at `end`.
    pub(super) fn lookahead_allows(self, rule: &Candidate, end: usize) -> Result<bool, NeedMore> {
        let follows = |entry: u32| self.reaches(self.start(entry as usize, end)?, end, None);
        Ok((rule.followed_by == 0 || follows(rule.followed_by)?)
            && (rule.not_followed_by == 0 || !follows(rule.not_followed_by)?))
    }

    /// Whether `rule`, which matches in `state` at `at`, also matches further on.
    pub(super) fn matches_later(self, rule: u32, state: State, at: usize) -> Result<bool, NeedMore> {
        match self.step(state, at)? {
            Some((state, symbol)) => self.reaches(state, at + symbol.length, Some(rule)),
            None => Ok(false),
        }
    }

    /// Whether reading on from `state` at `at` meets a match of `rule`, or of any rule.
    fn reaches(self, mut state: State, mut at: usize, rule: Option<u32>) -> Result<bool, NeedMore> {
        loop {
            if self.matching_rule(state, at, rule)?.is_some() {
                return Ok(true);
            }
            let Some((target, symbol)) = self.step(state, at)? else { return Ok(false) };
            (state, at) = (target, at + symbol.length);
        }
    }

    /// The best rule of `state` whose assertions hold at `at`, looking only for `wanted` if given.
    pub(super) fn matching_rule(self, state: State, at: usize, wanted: Option<u32>) -> Result<Option<u32>, NeedMore> {
        let is_wanted = |rule| wanted.is_none_or(|wanted| wanted == rule);
        match self.accepts(state) {
            Accepts::Nothing => Ok(None),
            Accepts::Rule(rule) => Ok(is_wanted(rule).then_some(rule)),
            Accepts::OneOf(candidates) => {
                for candidate in candidates {
                    if is_wanted(candidate.rule) && self.context_is_in(candidate.contexts, at)? {
                        return Ok(Some(candidate.rule));
                    }
                }
                Ok(None)
            }
        }
    }
}
