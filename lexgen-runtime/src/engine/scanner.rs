//! The matches of an input, one after another, each from the tier that suits it.

use core::ops::Range;

use super::pace::{Pace, Tier};
use super::queue::Queue;
use super::tuned::batch::Request;
use super::tuned::{REACH, walk};
use super::{Input, Match, Situation, Tables, action, exact};
use crate::__private::MemoWords;

/// Room for what the exact tier remembers.
pub(crate) trait Memo: Clone + AsMut<[u64]> {
    fn empty(words: usize) -> Self;
}

impl<Words: MemoWords> Memo for Words {
    fn empty(_: usize) -> Self {
        Self::EMPTY
    }
}

#[cfg(feature = "dynamic")]
impl Memo for std::vec::Vec<u64> {
    fn empty(words: usize) -> Self {
        std::vec![0; words]
    }
}

/// What is known of the text ahead. It is only a cache: a new one gives the same matches.
pub(crate) struct Scanner<M> {
    ahead: Ahead,
    pub memo: Lazy<M>,
}

/// A memo that is made when it is first needed, so that a lexer that lives for a token or two does not pay for it.
#[derive(Clone)]
pub(crate) struct Lazy<M>(Option<M>);

impl<M: MemoWords> AsRef<[u64]> for Lazy<M> {
    fn as_ref(&self) -> &[u64] {
        self.0.as_ref().map_or(&[], M::as_ref)
    }
}

impl<M: MemoWords> AsMut<[u64]> for Lazy<M> {
    fn as_mut(&mut self) -> &mut [u64] {
        self.0.get_or_insert(M::EMPTY).as_mut()
    }
}

/// All of a scanner that does not depend on the size of its memo.
struct Ahead {
    queue: Queue,
    pace: Pace,
    /// The start of the token behind the queue, if that needs the exact tier.
    then_exact: Option<usize>,
    /// Text that a failed scan has read. The tuned tier has no memo, and must not read far in it again.
    read_in_vain: Range<usize>,
    /// The furthest that the exact tier has looked.
    reach: usize,
    /// The start of its last match, and the end of what the rule's own pattern took of that.
    pattern: Range<usize>,
}

/// The queue stays behind, since a clone is mostly made to look at one token.
impl<M: Clone> Clone for Scanner<M> {
    #[inline]
    fn clone(&self) -> Self {
        let Ahead { pace, read_in_vain, pattern, .. } = &self.ahead;
        let ahead = Ahead {
            pace: pace.restarted(),
            read_in_vain: read_in_vain.clone(),
            pattern: pattern.clone(),
            ..Ahead::new()
        };
        Self { ahead, memo: self.memo.clone() }
    }
}

impl<M: Memo> Scanner<M> {
    #[inline]
    pub fn new() -> Self {
        Self { ahead: Ahead::new(), memo: Lazy(None) }
    }

    /// The match at or after `from`, where the last one ended.
    #[inline(always)]
    pub fn next(&mut self, tables: &Tables, input: Input, situation: Situation, from: usize) -> Match {
        match self.ahead.queue.pop() {
            Some(found) => found,
            None => self.search(tables, input.bytes, input.partial, situation, from),
        }
    }

    #[inline(never)]
    fn search(&mut self, tables: &Tables, bytes: &[u8], partial: bool, situation: Situation, from: usize) -> Match {
        let input = Input { bytes, partial };
        let found = self.ahead.search(tables, input, situation, from);
        if found.action != action::ESCALATE {
            return found;
        }
        let memo = self.memo.0.get_or_insert_with(|| M::empty(tables.exact.memo_words())).as_mut();
        self.ahead.escalate(tables, input, situation, found, memo)
    }

    /// Drops the matches that wait, since the situation or the input is not what they were found for.
    #[inline]
    pub fn forget(&mut self) {
        self.ahead.forget();
    }

    /// The next match is to start at `to` and not at `from`.
    #[inline]
    pub fn moved(&mut self, tables: &Tables, from: usize, to: usize) {
        if to != from {
            self.ahead.moved(tables, from, to);
        }
    }

    /// Where the opener ends, if the match at `start` is the last and has one.
    #[inline]
    pub fn pattern_end(&self, start: usize) -> Option<usize> {
        Some(&self.ahead.pattern)
            .filter(|pattern| pattern.start == start && !pattern.is_empty())
            .map(|pattern| pattern.end)
    }

    /// For tests.
    #[cfg(feature = "dynamic")]
    pub fn use_only(&mut self, tier: Tier) {
        self.ahead.pace.only = Some(tier);
    }
}

/// For those who keep a scanner outside a lexer.
#[cfg(feature = "std")]
impl<M: Memo> Scanner<M> {
    /// A scanner that is cheap to make, for a callback.
    #[inline]
    pub fn stand_in(&self) -> Self {
        Self { ahead: Ahead { pattern: self.ahead.pattern.clone(), ..Ahead::new() }, memo: Lazy(None) }
    }

    /// Follows what a callback has done with its [`stand_in`](Self::stand_in).
    #[inline]
    pub fn catch_up(&mut self, stand_in: &Self, tables: &Tables, from: usize, to: usize) {
        if stand_in.ahead.pace.has_forgotten { self.forget() } else { self.moved(tables, from, to) }
    }

    /// The matches that [`next`](Self::next) is ready to give.
    #[inline]
    pub fn waiting(&self) -> impl ExactSizeIterator<Item = Match> + DoubleEndedIterator + Clone {
        self.ahead.queue.waiting()
    }

    /// Takes the first `count` of the [`waiting`](Self::waiting) matches.
    #[inline]
    pub fn skip(&mut self, count: usize) {
        self.ahead.queue.skip(count);
    }

    /// The furthest that the exact tier has looked. The tuned one looks at most [`REACH`] past a match.
    pub fn reach(&self) -> usize {
        self.ahead.reach
    }

    /// Follows an input that has lost its first `dropped` bytes, all before the offset of the memo.
    pub fn rebase(&mut self, dropped: usize) {
        self.forget();
        let (ahead, back) = (&mut self.ahead, |offset: usize| offset.saturating_sub(dropped));
        ahead.read_in_vain = back(ahead.read_in_vain.start)..back(ahead.read_in_vain.end);
        (ahead.reach, ahead.pattern) = (back(ahead.reach), 0..0);
        if let Some(memo) = &mut self.memo.0 {
            exact::memo::rebase(memo.as_mut(), dropped);
        }
    }
}

impl Ahead {
    #[inline]
    fn new() -> Self {
        Self { queue: Queue::new(), pace: Pace::new(), then_exact: None, read_in_vain: 0..0, reach: 0, pattern: 0..0 }
    }

    /// With `ESCALATE`, the start is where the exact tier is to begin, and the end how far the tuned one has read.
    fn search(&mut self, tables: &Tables, input: Input, situation: Situation, from: usize) -> Match {
        self.pace.count(self.queue.clear() + 1);
        let escalation = |start| Match { action: action::ESCALATE, start, end: start };
        if let Some(start) = self.then_exact.take() {
            return escalation(start);
        }
        let length = input.bytes.len();
        if from >= length && !input.partial {
            return Match { action: action::END, start: from, end: from };
        }
        if from == 0 && input.bytes.first() == exact::BYTE_ORDER_MARK.first() {
            return escalation(0);
        }
        if self.read_in_vain.start <= from && from < self.read_in_vain.end && length - from > REACH {
            return walk::next_match(
                tables,
                Input { bytes: &input.bytes[..from + REACH], partial: true },
                situation,
                from,
            );
        }
        match self.pace.tier(length) {
            Tier::Exact => escalation(from),
            Tier::Walk => walk::next_match(tables, input, situation, from),
            Tier::Batch => {
                let (wanted, slots) = (self.pace.wanted(length), self.queue.slots());
                let batch = Request { tables, input, situation, from, wanted, slots }.fill();
                self.queue.hold(batch.base, batch.count);
                self.then_exact = batch.then_exact;
                batch.first
            }
        }
    }

    #[cold]
    fn escalate(
        &mut self,
        tables: &Tables,
        input: Input,
        situation: Situation,
        tried: Match,
        memo: &mut [u64],
    ) -> Match {
        let exact::Found { matched, pattern_end, reach, .. } = exact::find(tables, input, situation, tried.start, memo);
        (self.reach, self.pattern) = (self.reach.max(reach), matched.start..pattern_end);
        let read = reach.max(tried.end);
        if matched.action != action::END && read > matched.end + REACH {
            let known = &self.read_in_vain;
            self.read_in_vain = matched.end..if known.contains(&matched.end) { read.max(known.end) } else { read };
        }
        matched
    }

    fn forget(&mut self) {
        self.pace.count(self.queue.clear());
        self.pace.forget();
        self.then_exact = None;
    }

    /// A callback that takes the rest of a string mostly stops where the batch has a token end too.
    fn moved(&mut self, tables: &Tables, from: usize, to: usize) {
        if to < from || !tables.effects.is_empty() || !self.queue.skip_to(to) {
            self.pace.count(self.queue.clear());
            self.pace.restart();
            self.then_exact = None;
        }
    }
}
