//! Finding the first closer behind an opener.
//!
//! A closer is a series of pieces: patterns, and references to groups of the opener. Where the search may be in vain,
//! the memo keeps its *gap*, the stretch in which no closer starts, and the next search for the same closer jumps it.

use core::ops::Range;

use lexgen_tables::exact::{Closer, MAX_REFERENCES, MemoSize};

use super::dfa::{Dfa, NeedMore};
use super::memo::{LONG_OVERSHOOT, Memo};
use super::needle::Needle;
use super::probe::delimiter;
use super::trails::{Outcome, Verdict};
use crate::engine::{groups, meter};

/// The words of a gap. The range of each reference's text follows.
const FROM: usize = 0;
const TO: usize = 1;
const REACH: usize = 2;
const TEXTS: usize = 3;

/// A search that can go on when more input arrives.
#[derive(Clone)]
pub(super) struct Until {
    /// No closer starts from here to `at`.
    from: usize,
    at: usize,
    needles: [Needle; MAX_REFERENCES],
    references: usize,
}

impl Until {
    #[inline]
    pub fn new(dfa: &Dfa, closer: &Closer, rule: u32, opener: Range<usize>) -> Self {
        let mut search = Self { from: opener.end, at: opener.end, needles: Default::default(), references: 0 };
        for cell in (0..closer.piece_count).map(|piece| cell(dfa, closer, piece)).filter(|cell| cell % 2 == 1) {
            let text = groups::span(dfa.tables, rule as usize, cell as usize / 2, dfa.input.bytes, opener.clone());
            search.needles[search.references] = Needle::new(text.unwrap_or_default());
            search.references += 1;
        }
        search
    }

    /// The end of the closer. `None` if the input ends first.
    #[inline]
    pub fn run(&mut self, dfa: &Dfa, memo: &mut Memo, closer: &Closer) -> Result<Option<usize>, NeedMore> {
        memo.forget_pieces();
        let known = self.gap(dfa, memo.of_closer(closer));
        let gap = known
            .map_or([0; TEXTS], |first| core::array::from_fn(|word| memo.of_closer(closer)[first + word] as usize));
        let end = loop {
            self.pass(dfa, closer, if self.at < gap[TO] { gap[FROM].max(self.at) } else { usize::MAX });
            if (gap[FROM]..gap[TO]).contains(&self.at) {
                (self.from, self.at) = (self.from.min(gap[FROM]), gap[TO]);
                dfa.looked_to(gap[REACH]);
            }
            if let Some(end) = self.attempt(dfa, memo, closer, (0, 0), self.at)? {
                break Some(end);
            }
            match dfa.symbol(self.at) {
                Some(symbol) => self.at += symbol.length,
                None if dfa.input.partial => return Err(NeedMore::Anything),
                None => break None,
            }
        };
        dfa.looked_to(end.unwrap_or(self.at + 1));
        if closer.word_count > 0 && self.at - self.from > LONG_OVERSHOOT {
            self.remember(dfa, memo.of_closer(closer), known);
        }
        Ok(end)
    }

    /// Moves over text at which no closer starts, as far as `stop`.
    #[inline]
    fn pass(&mut self, dfa: &Dfa, closer: &Closer, stop: usize) {
        let bytes = dfa.input.bytes;
        match bytes[self.needles[0].range()].first() {
            Some(first) if cell(dfa, closer, 0) % 2 == 1 => {
                let rest = bytes[self.at..stop.min(bytes.len())].iter();
                self.at += rest.take_while(|&byte| byte != first).inspect(|_| meter::step()).count();
            }
            _ => self.at = dfa.pass(&closer.between, self.at, stop),
        }
    }

    /// The end of the longest match at `at` of the pieces from `piece` on, whose first reference is `reference`.
    #[inline]
    fn attempt(
        &mut self,
        dfa: &Dfa,
        memo: &mut Memo,
        closer: &Closer,
        (piece, reference): (u32, usize),
        at: usize,
    ) -> Result<Option<usize>, NeedMore> {
        if piece == closer.piece_count {
            return Ok(Some(at));
        }
        let cell = cell(dfa, closer, piece);
        if cell % 2 == 1 {
            let needle = &mut self.needles[reference];
            if !needle.occurs_at(dfa, at)? {
                return Ok(None);
            }
            let end = at + needle.range().len();
            return self.attempt(dfa, memo, closer, (piece + 1, reference + 1), end);
        }
        if piece + 1 == closer.piece_count {
            return Ok(delimiter(dfa, memo, closer, cell / 2, at)?.map(|found| found.end));
        }
        let rest = |memo: &mut Memo, end| self.attempt(dfa, memo, closer, (piece + 1, reference), end);
        longest_through(dfa, memo, (piece, cell / 2), at, rest)
    }

    /// The first word of the gap for the same texts.
    #[inline]
    fn gap(&self, dfa: &Dfa, gaps: &[u64]) -> Option<usize> {
        let (bytes, size) = (dfa.input.bytes, MemoSize::gap_words(self.references));
        let is_same = |(needle, &[from, to]): (&Needle, &[u64; 2])| {
            bytes.get(from as usize..to as usize) == Some(&bytes[needle.range()])
        };
        let fits = |gap: &[u64]| gap[TO] != 0 && self.needles.iter().zip(gap[TEXTS..].as_chunks().0).all(is_same);
        gaps.chunks_exact(size).position(fits).map(|index| index * size)
    }

    /// Overwrites the gap at `known`, or else that whose text was seen the longest time ago.
    #[inline]
    fn remember(&self, dfa: &Dfa, gaps: &mut [u64], known: Option<usize>) {
        let size = MemoSize::gap_words(self.references);
        let oldest = || (0..gaps.len()).step_by(size).min_by_key(|&first| gaps[first + TEXTS..first + size].last());
        let Some(first) = known.or_else(oldest) else { return };
        let texts = self.needles.iter().flat_map(|needle| [needle.range().start, needle.range().end]);
        let values = [self.from, self.at, dfa.reach.get()].into_iter().chain(texts);
        gaps[first..first + size].iter_mut().zip(values).for_each(|(word, value)| *word = value as u64);
    }
}

#[inline]
fn cell(dfa: &Dfa, closer: &Closer, piece: u32) -> u32 {
    dfa.tables.exact.pieces.get((closer.first_piece + piece) as usize)
}

/// The furthest end that `rest` gives behind any match of a pattern at `start`.
///
/// A match ends the search, so a run that joins the trail of an earlier one has nothing to add.
fn longest_through(
    dfa: &Dfa,
    memo: &mut Memo,
    (piece, entry): (u32, u32),
    start: usize,
    mut rest: impl FnMut(&mut Memo, usize) -> Result<Option<usize>, NeedMore>,
) -> Result<Option<usize>, NeedMore> {
    let (mut state, mut at) = (dfa.start(entry, start)?, start);
    let (mut longest, mut pending, mut first_long) = (None, None, None);
    let end = loop {
        if at - start > LONG_OVERSHOOT
            && let Some(mut trails) = memo.piece(piece)
        {
            if first_long.is_none() {
                first_long = Some((state, at));
                trails.begin(dfa, at);
            }
            if let Some(known) = trails.outcome(dfa, state, at) {
                break known.end;
            }
        }
        let matched = dfa.matching_rule(state, at);
        match matched.and_then(|rule| rule.map_or(Ok(None), |_| rest(memo, at))) {
            Ok(end) => longest = longest.max(end),
            Err(wait) => pending = Some(wait),
        }
        match dfa.step(state, at) {
            Ok(Some((target, symbol))) => (state, at) = (target, at + symbol.length),
            Ok(None) => break at,
            Err(_) => {
                pending = Some(NeedMore::Run { state, at, to_match: false });
                break at;
            }
        }
    };
    if let (Some((state, at)), Some(mut trails)) = (first_long, memo.piece(piece)) {
        trails.add(dfa, state, at, Outcome { verdict: Verdict::Fails, end });
    }
    pending.map_or(Ok(longest), Err)
}
