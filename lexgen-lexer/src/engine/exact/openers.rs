//! The openers that a scan has passed, and the contest of their lexemes.
//!
//! Each rule tries its longest opener. If that yields no lexeme, a rule that nests tries its shorter ones, so that
//! `/\*\*?` finds the comment `/**/`.

use core::cmp::Reverse;

use lexgen_tables::exact::{Candidate, Closer};

use super::dfa::{Dfa, NeedMore, State};
use super::memo::Memo;
use super::nesting::Nesting;
use super::probe::lookahead_allows;
use super::until::Until;
use crate::engine::Tables;

/// The rules that can open a lexeme at one place. Beyond these, the one with the shortest opener drops out.
const MAX_RULES: usize = 8;

/// The bytes of a shorter opener. Each takes a search, so there must be a bound.
pub(super) const LONGEST_FALLBACK: usize = 32;

#[derive(Clone, Copy, Default)]
struct Opener {
    rule: u32,
    /// The candidate for the longest opener that has not been tried, and its length. That is 0 if there is none.
    candidate: u32,
    length: usize,
    /// The state that accepts it.
    state: State,
    /// A bit for the length of each shorter one.
    shorter: u64,
}

/// A match of a rule, or an opener that never closes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lexeme {
    // The order of the fields is that in which they decide a contest.
    pub end: usize,
    rank: u32,
    pub pattern_end: usize,
    candidate: Reverse<u32>,
    pub rule: u32,
}

impl Lexeme {
    /// For a rule without a closer.
    pub fn plain(dfa: &Dfa, rule: u32, end: usize) -> Self {
        Self { end, rank: dfa.rank(rule), pattern_end: end, candidate: Reverse(0), rule }
    }

    /// Whether it beats `plain`, which wins a tie.
    pub fn beats(&self, plain: &Self) -> bool {
        (self.end, self.rank) > (plain.end, plain.rank)
    }
}

/// The code that closes lexemes. It is nearly half of the exact tier, so an optimised build compiles it with the lexers that
/// need it, and no other build waits for it. That is why the functions of its searches are `inline`.
#[derive(Clone, Copy)]
pub(crate) struct Closing(fn(&mut Openers, &Dfa, &mut Memo, usize, u32) -> Result<(), NeedMore>);

impl Closing {
    pub const NONE: Self = Self(|_, _, _, _, _| Ok(()));
    pub const ANY: Self = Self(Openers::close::<true>);

    /// For use in a constant, which keeps only the code that it names.
    pub const fn of(tables: &Tables) -> Self {
        match (tables.exact.closers.bytes, tables.exact.pieces.bytes) {
            ([], _) => Self::NONE,
            (_, []) => Self(Openers::close::<false>),
            _ => Self::ANY,
        }
    }

    /// [`Openers::close`].
    #[inline]
    pub(super) fn close(
        self,
        openers: &mut Openers,
        dfa: &Dfa,
        memo: &mut Memo,
        start: usize,
        lowest_rank: u32,
    ) -> Result<(), NeedMore> {
        self.0(openers, dfa, memo, start, lowest_rank)
    }
}

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "there is no allocator")]
enum Search {
    Nesting(Nesting),
    Until(Until),
    /// The closer ends here, and the lookahead is still to be judged.
    Closed(usize),
}

#[derive(Clone, Default)]
pub(super) struct Openers {
    list: [Opener; MAX_RULES],
    count: usize,
    search: Option<Search>,
    /// The best lexeme so far.
    pub closed: Option<Lexeme>,
    /// The best opener that never closes, and the action for that.
    pub unclosed: Option<(Lexeme, u32)>,
    /// The end of the furthest closer whose lookahead has failed.
    pub refused_end: usize,
}

impl Openers {
    /// Notes that the candidate numbered `candidate` of `state` matches `length` bytes.
    #[inline]
    pub fn add(&mut self, rule: u32, candidate: usize, state: State, length: usize) {
        let known = self.list[..self.count].iter().position(|opener| opener.rule == rule);
        let place = known.unwrap_or_else(|| {
            self.count = MAX_RULES.min(self.count + 1);
            (0..self.count).min_by_key(|&place| self.list[place].length).unwrap_or(0)
        });
        let old = self.list[place];
        if old.length < length {
            let bit = if old.length <= LONGEST_FALLBACK { 1 << old.length } else { 0 };
            let shorter = if known.is_some() { old.shorter | bit } else { 0 };
            self.list[place] = Opener { rule, candidate: candidate as u32, length, state, shorter };
        }
    }

    /// The shortest of the rules' longest openers that has more than `length` bytes: its length and state.
    pub fn longest_beyond(&self, length: usize) -> Option<(usize, State)> {
        let longest = self.list[..self.count].iter().map(|opener| (opener.length, opener.state));
        longest.filter(|longest| longest.0 > length).min()
    }

    /// Finds the lexemes of the rules whose rank is at least `lowest_rank`. Without `UNTIL`, they must all nest.
    fn close<const UNTIL: bool>(
        &mut self,
        dfa: &Dfa,
        memo: &mut Memo,
        start: usize,
        lowest_rank: u32,
    ) -> Result<(), NeedMore> {
        let exact = &dfa.tables.exact;
        while let Some(&opener) = self.list[..self.count].last() {
            let candidate = exact.candidates.get(opener.candidate as usize).unwrap_or_default();
            let closer = exact.closers.get((candidate.closer as usize).wrapping_sub(1)).unwrap_or_default();
            let is_settled = dfa.rank(opener.rule) < lowest_rank
                || self.yields::<UNTIL>(dfa, memo, start, opener, (&candidate, &closer))?;
            self.search = None;
            match opener.shorter.checked_ilog2().filter(|_| closer.tries_shorter && !is_settled) {
                Some(length) => {
                    let shorter = opener.shorter ^ 1 << length;
                    self.list[self.count - 1] = Opener { length: length as usize, shorter, ..opener };
                }
                None => self.count -= 1,
            }
        }
        Ok(())
    }

    fn yields<const UNTIL: bool>(
        &mut self,
        dfa: &Dfa,
        memo: &mut Memo,
        start: usize,
        Opener { rule, candidate, length, .. }: Opener,
        (conditions, closer): (&Candidate, &Closer),
    ) -> Result<bool, NeedMore> {
        let pattern_end = start + length;
        let lexeme = |end| Lexeme { end, rank: dfa.rank(rule), pattern_end, candidate: Reverse(candidate), rule };
        let search = self.search.get_or_insert_with(|| match closer.delimiters {
            0 if UNTIL => Search::Until(Until::new(dfa, closer, rule, start..pattern_end)),
            _ => Search::Nesting(Nesting::new(pattern_end)),
        });
        let end = match search {
            Search::Nesting(search) => search.run(dfa, memo, closer)?,
            Search::Until(search) if UNTIL => search.run(dfa, memo, closer)?,
            Search::Until(_) => None,
            Search::Closed(end) => Some(*end),
        };
        let Some(end) = end else {
            self.unclosed = self.unclosed.max(Some((lexeme(pattern_end), closer.unclosed)));
            return Ok(false);
        };
        *search = Search::Closed(end);
        let is_allowed = lookahead_allows(dfa, memo, conditions, end)?;
        if is_allowed {
            self.closed = self.closed.max(Some(lexeme(end)));
        } else {
            self.refused_end = self.refused_end.max(end);
        }
        Ok(is_allowed)
    }
}
