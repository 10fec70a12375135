//! Longest match with fall-back.

use super::dfa::{Accepts, Candidates, DEAD, Dfa, NeedMore, State, Staying};
use super::memo::{LONG_OVERSHOOT, Memo};
use super::openers::{LONGEST_FALLBACK, Lexeme, Openers};
use super::probe::lookahead_allows;
use super::trails::{Outcome, Verdict};
use crate::engine::{Match, Situation, action};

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

pub(super) fn without_rule(action: u32, start: usize, end: usize) -> Found {
    Found { matched: Match { action, start, end }, rule: None, pattern_end: end, reach: end }
}

/// The search for the match at one offset.
#[derive(Clone)]
pub(super) struct Attempt {
    pub situation: Situation,
    pub start: usize,
    phase: Phase,
    state: State,
    pub at: usize,
    /// The rule and end of the longest match so far, openers aside.
    pub longest: Option<(u32, usize)>,
    openers: Option<Openers>,
    /// That of the best rule that has committed.
    lowest_rank: u32,
    /// The state and offset of the latest match or opener.
    last_success: Option<(State, usize)>,
    /// If that is an opener, those of the last other match, or else of the first opener.
    before_openers: Option<(State, usize)>,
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
    pub fn new(situation: Situation, start: usize) -> Self {
        let (longest, openers, last_success, before_openers) = Default::default();
        let (phase, state, at, lowest_rank) = (Phase::Starting, DEAD, start, 0);
        Self { situation, start, phase, state, at, longest, openers, lowest_rank, last_success, before_openers }
    }

    /// Without `CONDITIONS`, the tables must have none.
    pub fn run<const CONDITIONS: bool>(&mut self, dfa: &Dfa, memo: &mut Memo) -> Result<Found, NeedMore> {
        if self.phase == Phase::Starting {
            let (exact, Situation { mode, last }) = (&dfa.tables.exact, self.situation);
            let behind = if CONDITIONS && exact.behind_count > 1 { dfa.behind_class(self.start)? } else { 0 };
            let row = usize::from(mode) * exact.last_count as usize + usize::from(last);
            let entry = exact.token_entries.get(row * exact.behind_count as usize + behind);
            self.state = if CONDITIONS { dfa.start(entry, self.start)? } else { dfa.start_in(entry, 0) };
            if memo.is_active()
                && let Some(mut trails) = memo.tokens()
            {
                trails.begin(dfa, self.start);
            }
            self.phase = Phase::Reading;
        }
        if self.phase == Phase::Reading {
            let end = self.read::<CONDITIONS>(dfa, memo)?;
            if self.at - self.start > LONG_OVERSHOOT {
                self.remember::<CONDITIONS>(dfa, memo, end);
            }
            self.phase = Phase::Deciding;
        }
        let found = self.decide::<CONDITIONS>(dfa, memo)?;
        // In `x(?<last>$)?` what follows decides only the groups, and they belong to the token.
        let groups = found.rule.and_then(|rule| dfa.tables.groups.finders.get(rule as usize));
        if CONDITIONS && groups.is_some_and(|groups| groups.looks_ahead) {
            dfa.context(found.pattern_end)?;
        }
        Ok(found)
    }

    /// Reads until no further match can come, and gives an offset by which the DFA dies.
    fn read<const CONDITIONS: bool>(&mut self, dfa: &Dfa, memo: &mut Memo) -> Result<usize, NeedMore> {
        let (has_trails, mut staying) = (memo.is_active(), Staying::default());
        loop {
            match dfa.accepts(self.state) {
                Accepts::Rule(rule) => self.succeed(rule),
                Accepts::OneOf(candidates) if CONDITIONS => self.judge(dfa, memo, candidates)?,
                _ => {}
            }
            // Without a match the error needs the whole viable prefix, and consumes it.
            if has_trails
                && self.last_success.is_some()
                && let Some(mut trails) = memo.tokens()
                && let Some(Outcome { verdict, end }) = trails.outcome(dfa, self.state, self.at)
            {
                let Verdict::Opens(state) = verdict else { return Ok(end) };
                if self.at - self.start > LONGEST_FALLBACK {
                    (self.state, self.at) = (state, end);
                    trails.begin(dfa, end);
                    continue;
                }
            }
            let Some((target, symbol)) = dfa.step(self.state, self.at)? else { return Ok(self.at) };
            self.at += symbol.length;
            if target == self.state && !has_trails && !matches!(dfa.accepts(target), Accepts::OneOf(_)) {
                self.at = staying.pass(dfa, target, symbol.class, self.at);
            }
            self.state = target;
        }
    }

    /// Leaves trails over the text that the next scans may come to: from each rule's longest opener to the next, and
    /// from the last success to `end`.
    fn remember<const CONDITIONS: bool>(&self, dfa: &Dfa, memo: &mut Memo, end: usize) {
        let (Some(mut trails), Some(last)) = (memo.tokens(), self.last_success) else { return };
        let mut leave = |(state, at): (State, usize), verdict, end| {
            if end - at > LONG_OVERSHOOT {
                trails.add(dfa, state, at, Outcome { verdict, end });
            }
        };
        if let (Some(openers), Some(mut from), 2..) =
            (self.openers.as_ref().filter(|_| CONDITIONS), self.before_openers, dfa.tables.exact.memo.token_slots)
        {
            while let Some((length, state)) = openers.longest_beyond(from.1 - self.start) {
                leave(from, Verdict::Opens(state), self.start + length);
                from = (state, self.start + length);
            }
        }
        leave(last, Verdict::Fails, end);
    }

    #[inline]
    fn succeed(&mut self, rule: u32) {
        (self.longest, self.before_openers) = (Some((rule, self.at)), None);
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
                self.openers.get_or_insert_default().add(candidate.rule, index, self.state, self.at - self.start);
                self.before_openers = self.before_openers.or(self.last_success).or(Some((self.state, self.at)));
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

    fn decide<const CONDITIONS: bool>(&mut self, dfa: &Dfa, memo: &mut Memo) -> Result<Found, NeedMore> {
        let start = self.start;
        let found = |action, rule, pattern_end, end| Found {
            rule: Some(rule),
            pattern_end,
            ..without_rule(action, start, end)
        };
        let won =
            |rule: u32, pattern_end, end| found(dfa.tables.exact.actions.get(rule as usize), rule, pattern_end, end);
        let Some(openers) = self.openers.as_mut().filter(|_| CONDITIONS) else {
            return self.longest.map_or_else(|| self.unmatched(dfa, start), |(rule, end)| Ok(won(rule, end, end)));
        };
        dfa.closing.close(openers, dfa, memo, start, self.lowest_rank)?;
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
