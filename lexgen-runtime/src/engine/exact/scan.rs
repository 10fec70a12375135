//! Longest match with fall-back.

use core::cell::Cell;

use super::dfa::{Accepts, Candidates, DEAD, Dfa, NeedMore, State};
use super::memo::{LONG_OVERSHOOT, Memo};
use super::openers::{Lexeme, Openers};
use super::probe::{is_over, lookahead_allows};
use super::trails::{Outcome, Verdict};
use crate::engine::{Input, Match, Situation, Tables, action};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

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
    pub fn resume(&mut self, tables: &Tables, input: Input, memo: &mut [u64]) -> Option<Found> {
        if self.start >= input.bytes.len() {
            return None;
        }
        let dfa = Dfa { tables, input, origin: origin(tables, input.bytes, self.start), reach: Cell::new(self.reach) };
        if !is_over(&dfa, &mut self.wait) {
            return None;
        }
        let found = self.run(&dfa, memo).map_err(|wait| self.wait = wait).ok();
        self.reach = dfa.reach.get();
        found.map(|found| Found { reach: self.reach.max(found.matched.end), ..found })
    }

    /// How far the DFA has read, lookahead aside.
    #[cfg(feature = "std")]
    pub fn reached(&self) -> usize {
        self.attempt.at
    }

    /// Unmatched text that is to be merged ends where an attempt finds something else.
    fn run(&mut self, dfa: &Dfa, memo: &mut [u64]) -> Result<Found, NeedMore> {
        let (exact, length) = (&dfa.tables.exact, dfa.input.bytes.len());
        loop {
            let Attempt { start, situation, .. } = self.attempt;
            if start < length {
                let found = self.attempt.run(dfa, &mut Memo::new(memo, &exact.memo, start))?;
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
pub(super) fn origin(tables: &Tables, bytes: &[u8], start: usize) -> usize {
    let is_near = (BYTE_ORDER_MARK.len()..tables.exact.look_behind as usize).contains(&start);
    if is_near && tables.skips_bom && bytes.starts_with(BYTE_ORDER_MARK) { skipped_mark(tables, bytes) } else { 0 }
}

/// The length of the byte-order mark that `bytes` start with, if the first match skips just that.
#[cold]
fn skipped_mark(tables: &Tables, bytes: &[u8]) -> usize {
    let dfa = Dfa { tables, input: Input { bytes, partial: false }, origin: 0, reach: Cell::new(0) };
    match Attempt::new(Situation::default(), 0).run(&dfa, &mut Memo::new(&mut [], &tables.exact.memo, 0)) {
        Ok(Found { matched: Match { action: action::SKIP, end, .. }, .. }) if end == BYTE_ORDER_MARK.len() => end,
        _ => 0,
    }
}

fn without_rule(action: u32, start: usize, end: usize) -> Found {
    Found { matched: Match { action, start, end }, rule: None, pattern_end: end, reach: end }
}

/// The search for the match at one offset.
#[derive(Clone)]
struct Attempt {
    situation: Situation,
    start: usize,
    phase: Phase,
    state: State,
    at: usize,
    /// The rule and end of the longest match so far, openers aside.
    longest: Option<(u32, usize)>,
    openers: Option<Openers>,
    /// That of the best rule that has committed.
    lowest_rank: u32,
    /// The state and offset of the latest match or opener.
    last_success: Option<(State, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Reading,
    /// The DFA has no more to say.
    Deciding,
}

impl Attempt {
    #[inline]
    fn new(situation: Situation, start: usize) -> Self {
        let (longest, openers, last_success) = (None, None, None);
        let phase = Phase::Starting;
        Self { situation, start, phase, state: DEAD, at: start, longest, openers, lowest_rank: 0, last_success }
    }

    fn run(&mut self, dfa: &Dfa, memo: &mut Memo) -> Result<Found, NeedMore> {
        if self.phase == Phase::Starting {
            let (exact, Situation { mode, last }) = (&dfa.tables.exact, self.situation);
            let behind = if exact.behind_count > 1 { dfa.behind_class(self.start)? } else { 0 };
            let row = usize::from(mode) * exact.last_count as usize + usize::from(last);
            self.state = dfa.start(exact.token_entries.get(row * exact.behind_count as usize + behind), self.start)?;
            if memo.is_active()
                && let Some(mut trails) = memo.tokens()
            {
                trails.begin(dfa, self.start);
            }
            self.phase = Phase::Reading;
        }
        if self.phase == Phase::Reading {
            let end = self.read(dfa, memo)?;
            if let Some((state, at)) = self.last_success
                && self.at - at > LONG_OVERSHOOT
                && let Some(mut trails) = memo.tokens()
            {
                trails.add(dfa, state, at, Outcome { verdict: Verdict::Fails, end });
            }
            self.phase = Phase::Deciding;
        }
        self.decide(dfa, memo)
    }

    /// Reads until no further match can come, and gives an offset by which the DFA dies.
    fn read(&mut self, dfa: &Dfa, memo: &mut Memo) -> Result<usize, NeedMore> {
        let has_trails = memo.is_active();
        loop {
            match dfa.accepts(self.state) {
                Accepts::Nothing => {}
                Accepts::Rule(rule) => self.succeed(rule),
                Accepts::OneOf(candidates) => self.judge(dfa, memo, candidates)?,
            }
            // Without a match the error needs the whole viable prefix, and consumes it.
            if has_trails
                && self.last_success.is_some()
                && let Some(known) = memo.tokens().and_then(|mut trails| trails.outcome(dfa, self.state, self.at))
            {
                return Ok(known.end);
            }
            let Some((target, symbol)) = dfa.step(self.state, self.at)? else { return Ok(self.at) };
            (self.state, self.at) = (target, self.at + symbol.length);
        }
    }

    #[inline]
    fn succeed(&mut self, rule: u32) {
        self.longest = Some((rule, self.at));
        self.last_success = Some((self.state, self.at));
    }

    /// Notes the openers and the best other match among `candidates`, and follows the cuts that hold.
    fn judge<'a>(&mut self, dfa: &Dfa<'a>, memo: &mut Memo, mut candidates: Candidates<'a>) -> Result<(), NeedMore> {
        // A cut mostly asks what its rule's match has just asked.
        let (mut is_decided, mut judged) = (false, None);
        while let Some((index, candidate)) = candidates.next() {
            let matters = !is_decided || candidate.commits || candidate.is_cut;
            if !matters || !dfa.context_is_in(candidate.contexts, self.at)? {
                continue;
            }
            if candidate.closer != 0 {
                self.openers.get_or_insert_default().add(candidate.rule, index, self.at - self.start);
                self.last_success = Some((self.state, self.at));
            } else {
                let holds = match judged {
                    Some((rule, holds)) if rule == candidate.rule => holds,
                    _ => lookahead_allows(dfa, memo, &candidate, self.at)?,
                };
                judged = Some((candidate.rule, holds));
                if !holds {
                    continue;
                }
                if candidate.is_cut {
                    self.state = candidate.cut_to;
                    if let Some((state, _)) = self.last_success.as_mut().filter(|last| last.1 == self.at) {
                        *state = self.state;
                    }
                    let Accepts::OneOf(cuts) = dfa.accepts(self.state) else { break };
                    candidates = cuts;
                } else if !core::mem::replace(&mut is_decided, true) {
                    self.succeed(candidate.rule);
                }
            }
            if candidate.commits && !candidate.is_cut {
                self.lowest_rank = self.lowest_rank.max(dfa.rank(candidate.rule));
            }
        }
        Ok(())
    }

    fn decide(&mut self, dfa: &Dfa, memo: &mut Memo) -> Result<Found, NeedMore> {
        let start = self.start;
        let found = |action, rule, pattern_end, end| Found {
            rule: Some(rule),
            pattern_end,
            ..without_rule(action, start, end)
        };
        let won =
            |rule: u32, pattern_end, end| found(dfa.tables.exact.actions.get(rule as usize), rule, pattern_end, end);
        let Some(openers) = &mut self.openers else {
            return self.longest.map_or_else(|| self.unmatched(dfa, start), |(rule, end)| Ok(won(rule, end, end)));
        };
        openers.close(dfa, memo, start, self.lowest_rank)?;
        let plain = self.longest.map(|(rule, end)| Lexeme::plain(dfa, rule, end));
        let best = openers.closed.filter(|closed| plain.is_none_or(|plain| closed.beats(&plain))).or(plain);
        match (best, openers.unclosed) {
            (_, Some((opener, action))) if best.is_none_or(|best| best.end <= opener.end) => {
                Ok(found(action, opener.rule, opener.end, dfa.input.bytes.len()))
            }
            (Some(best), _) => Ok(won(best.rule, best.pattern_end, best.end)),
            (None, _) => {
                let refused_end = openers.refused_end;
                // The scan may have stopped on a trail, counting on an opener.
                while let Some((target, symbol)) = dfa.step(self.state, self.at)? {
                    (self.state, self.at) = (target, self.at + symbol.length);
                }
                self.unmatched(dfa, refused_end)
            }
        }
    }

    /// The match for text that no rule matches. It covers what could begin a token, and reaches at least to `end`.
    fn unmatched(&self, dfa: &Dfa, end: usize) -> Result<Found, NeedMore> {
        let (bytes, start) = (dfa.input.bytes, self.start);
        if start == 0 && dfa.tables.skips_bom && bytes.first() == BYTE_ORDER_MARK.first() {
            dfa.looked_to(BYTE_ORDER_MARK.len().min(bytes.len() + 1));
            if bytes.starts_with(BYTE_ORDER_MARK) {
                return Ok(without_rule(action::SKIP, start, BYTE_ORDER_MARK.len()));
            }
            if dfa.input.partial && BYTE_ORDER_MARK.starts_with(bytes) {
                return Err(NeedMore::Anything);
            }
        }
        let first_length = dfa.symbol(start).map_or(0, |symbol| symbol.length);
        Ok(without_rule(action::UNMATCHED, start, end.max(self.at).max(start + first_length)))
    }
}
