//! Runs that look at text without consuming it: lookaheads, and attempts to match a delimiter.

use lexgen_tables::exact::{Candidate, Closer};

use super::dfa::{Dfa, NeedMore, State};
use super::memo::{LONG_OVERSHOOT, Memo};
use super::trails::{Outcome, Verdict};
use crate::engine::meter;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    AnyMatch,
    /// With the rule that counts as a closer, if there is one.
    Longest(Option<u32>),
}

/// Whether `followed_by` and `not_followed_by` allow a lexeme that ends at `end`.
#[inline]
pub(super) fn lookahead_allows(dfa: &Dfa, memo: &mut Memo, rule: &Candidate, end: usize) -> Result<bool, NeedMore> {
    let mut follows = |entry| probe(dfa, memo, entry, end, Goal::AnyMatch).map(|found| found.is_some());
    Ok((rule.followed_by == 0 || follows(rule.followed_by)?)
        && (rule.not_followed_by == 0 || !follows(rule.not_followed_by)?))
}

/// The longest match at `at` of `entry`, which reads the delimiters of `closer`. Most are a few plain bytes, and are
/// compared as such.
#[inline]
pub(super) fn delimiter(
    dfa: &Dfa,
    memo: &mut Memo,
    closer: &Closer,
    entry: u32,
    at: usize,
) -> Result<Option<Outcome>, NeedMore> {
    let Closer { opener_text, closer_text, .. } = closer;
    let Some(&window) = dfa.input.bytes[at..].first_chunk().filter(|_| closer_text.length > 0) else {
        let closing_rule = (closer.delimiters != 0).then_some(closer.closing_rule);
        return probe(dfa, memo, entry, at, Goal::Longest(closing_rule));
    };
    dfa.looked_to(at + usize::from(opener_text.length.max(closer_text.length)));
    Ok(match (opener_text.length_in(window), closer_text.length_in(window)) {
        (0, 0) => None,
        (opener, closer) if opener > closer => Some(Outcome { verdict: Verdict::Matches, end: at + opener }),
        (_, closer) => Some(Outcome { verdict: Verdict::Closes, end: at + closer }),
    })
}

/// The match of `entry` at `start`. Only a long run consults the memo, and adds to it.
fn probe(dfa: &Dfa, memo: &mut Memo, entry: u32, start: usize, goal: Goal) -> Result<Option<Outcome>, NeedMore> {
    let mut run = Run { goal, state: dfa.start(entry, start)?, at: start, found: None };
    while run.at - start <= LONG_OVERSHOOT {
        if !run.step(dfa)? {
            return Ok(run.outcome());
        }
    }
    run.finish(dfa, memo)
}

struct Run {
    goal: Goal,
    state: State,
    at: usize,
    /// The latest match, and the state that it was found in.
    found: Option<(Outcome, State)>,
}

impl Run {
    /// Notes a match at the present offset, and reads a symbol. `false` if the run is over.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn step(&mut self, dfa: &Dfa) -> Result<bool, NeedMore> {
        let Self { goal, state, at, .. } = *self;
        let wait = |_| NeedMore::Run { state, at, to_match: goal == Goal::AnyMatch };
        if let Some(rule) = dfa.matching_rule(state, at).map_err(wait)? {
            let verdict = if goal == Goal::Longest(Some(rule)) { Verdict::Closes } else { Verdict::Matches };
            self.found = Some((Outcome { verdict, end: at }, state));
            if goal == Goal::AnyMatch {
                dfa.looked_to(at);
                return Ok(false);
            }
        }
        let Some((target, symbol)) = dfa.step(state, at).map_err(wait)? else { return Ok(false) };
        (self.state, self.at) = (target, at + symbol.length);
        Ok(true)
    }

    fn outcome(&self) -> Option<Outcome> {
        self.found.map(|(outcome, _)| outcome)
    }

    #[cold]
    fn finish(mut self, dfa: &Dfa, memo: &mut Memo) -> Result<Option<Outcome>, NeedMore> {
        let Some(mut trails) = memo.probes() else {
            while self.step(dfa)? {}
            return Ok(self.outcome());
        };
        let (first_state, first_at) = (self.state, self.at);
        trails.begin(dfa, first_at);
        let rest = loop {
            if let Some(known) = trails.outcome(dfa, self.state, self.at) {
                break known;
            }
            if !self.step(dfa)? {
                break Outcome { verdict: Verdict::Fails, end: self.at };
            }
        };
        if rest.verdict != Verdict::Fails {
            trails.add(dfa, first_state, first_at, rest);
            return Ok(Some(rest));
        }
        match self.found {
            Some((found, state)) if found.end > first_at => {
                trails.add(dfa, first_state, first_at, found);
                trails.add(dfa, state, found.end, rest);
            }
            _ => trails.add(dfa, first_state, first_at, rest),
        }
        Ok(self.outcome())
    }
}

/// Reads what has arrived since `wait` was given, and says whether it is over. Asking the whole question again at each
/// byte would take quadratic time.
pub(super) fn is_over(dfa: &Dfa, wait: &mut NeedMore) -> bool {
    match wait {
        NeedMore::Anything => true,
        NeedMore::Run { state, at, to_match } => {
            let goal = if *to_match { Goal::AnyMatch } else { Goal::Longest(None) };
            let mut run = Run { goal, state: *state, at: *at, found: None };
            let is_over = core::iter::repeat_with(|| run.step(dfa)).find(|step| !matches!(step, Ok(true)));
            (*state, *at) = (run.state, run.at);
            is_over.is_some_and(|step| step.is_ok())
        }
        NeedMore::Text { from, to, at } => {
            let bytes = dfa.input.bytes;
            while from < to && bytes.get(*at) == Some(&bytes[*from]) {
                meter::step();
                (*from, *at) = (*from + 1, *at + 1);
            }
            from == to || *at < bytes.len() || !dfa.input.partial
        }
    }
}
