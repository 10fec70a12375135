//! Longest match with fall-back.

use super::dfa::{Accepts, DEAD, State};
use super::memo::{LONG_OVERSHOOT, Memo};
use super::nesting::Nesting;
use super::{Dfa, NeedMore};
use crate::engine::Tables;
use crate::engine::{Input, Match, action};
use lexgen_tables::exact::Candidate;

/// The search for one token. After [`NeedMore`] it can be run again on a longer input, and goes on
/// where it stopped.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    mode: usize,
    start: usize,
    state: State,
    at: usize,
    /// The DFA has no more to say.
    stopped: bool,
    /// The rule and end of the longest match so far.
    longest: Option<(u32, usize)>,
    /// The longest opener so far.
    nesting: Option<Nesting>,
    /// The state and offset of the later of those two.
    last_success: Option<(State, usize)>,
}

impl Scan {
    pub fn new(mode: usize, start: usize) -> Self {
        Self { mode, start, state: DEAD, at: start, stopped: false, longest: None, nesting: None, last_success: None }
    }

    pub fn at(situation: super::Situation, start: usize) -> Self {
        Self::new(situation.mode.into(), start)
    }

    /// `None` at the end of input, or if a partial input cannot decide the token yet.
    pub fn resume(&mut self, tables: &Tables, input: Input, memo: &mut [u64]) -> Option<super::Found> {
        let (kept, scratch) = memo.split_at_mut(memo.len() / 3);
        let matched = self.run(tables, input, &mut Memo::new(kept, scratch)).ok()?;
        let (rule, pattern_end) = match (self.longest, self.nesting) {
            (Some((rule, end)), _) if end == matched.end => (Some(rule), end),
            (_, Some(nesting)) => (Some(nesting.rule.rule), self.last_success.map_or(0, |last| last.1)),
            _ => (None, matched.end),
        };
        Some(super::Found { matched, rule, pattern_end, reach: input.bytes.len() + 1 })
    }

    pub fn run(&mut self, tables: &Tables, input: Input, memo: &mut Memo) -> Result<Match, NeedMore> {
        let dfa = Dfa { tables, input };
        if self.start >= input.bytes.len() {
            return Err(NeedMore);
        }
        if !self.stopped {
            self.read(dfa, memo)?;
            self.stopped = true;
        }
        self.decide(dfa)
    }

    /// How far the DFA has read, lookahead aside.
    #[cfg(feature = "std")]
    pub fn reached(&self) -> usize {
        self.at
    }

    fn read(&mut self, dfa: Dfa, memo: &mut Memo) -> Result<(), NeedMore> {
        if self.at == self.start {
            self.state = dfa.start(self.mode, self.start)?;
        }
        memo.begin_scan(dfa, self.start);
        loop {
            match dfa.accepts(self.state) {
                Accepts::Nothing => {}
                Accepts::Rule(rule) => self.succeed(rule),
                Accepts::OneOf(candidates) => self.try_candidates(dfa, candidates)?,
            }
            // Without a match the error needs the whole viable prefix, and consumes it.
            let can_fall_back = self.longest.is_some()
                || self.nesting.is_some_and(|open| open.rule.followed_by | open.rule.not_followed_by == 0);
            if can_fall_back && memo.is_doomed(dfa, self.state, self.at) {
                break;
            }
            let Some((target, symbol)) = dfa.step(self.state, self.at)? else { break };
            (self.state, self.at) = (target, self.at + symbol.length);
        }
        if let Some((state, at)) = self.last_success
            && self.at - at > LONG_OVERSHOOT
        {
            memo.doom(dfa, state, at);
        }
        Ok(())
    }

    fn succeed(&mut self, rule: u32) {
        self.longest = Some((rule, self.at));
        self.last_success = Some((self.state, self.at));
    }

    /// Openers come first among the candidates, and compete only when their length is known.
    fn try_candidates(&mut self, dfa: Dfa, candidates: impl Iterator<Item = Candidate>) -> Result<(), NeedMore> {
        let mut opened = false;
        for candidate in candidates {
            if !dfa.context_is_in(candidate.contexts, self.at)? {
                continue;
            }
            if candidate.delimiters != 0 {
                if !opened {
                    self.nesting = Some(Nesting::new(candidate, self.at));
                    self.last_success = Some((self.state, self.at));
                }
                opened = true;
            } else if dfa.lookahead_allows(&candidate, self.at)?
                && !(candidate.only_if_final && dfa.matches_later(candidate.rule, self.state, self.at)?)
            {
                self.succeed(candidate.rule);
                break;
            }
        }
        Ok(())
    }

    fn decide(&mut self, dfa: Dfa) -> Result<Match, NeedMore> {
        let (exact, start) = (&dfa.tables.exact, self.start);
        let mut winner = self.longest;
        if let Some(nesting) = &mut self.nesting {
            if !nesting.balance(dfa)? {
                return Ok(Match { action: action::UNMATCHED, start, end: nesting.at });
            }
            let standing = |(rule, end): (u32, usize)| (end, exact.ranks.get(rule as usize));
            let nested = (nesting.rule.rule, nesting.at);
            if winner.is_none_or(|other| standing(nested) > standing(other))
                && dfa.lookahead_allows(&nesting.rule, nesting.at)?
            {
                winner = Some(nested);
            }
        }
        match winner {
            Some((rule, end)) => Ok(Match { action: exact.actions.get(rule as usize), start, end }),
            None => dfa.unmatched(start, self.nesting.map_or(self.at, |nesting| nesting.at.max(self.at))),
        }
    }
}
