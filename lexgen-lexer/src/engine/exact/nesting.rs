//! Finding the closer that balances an opener.

use lexgen_tables::exact::Closer;

use super::dfa::{Dfa, NeedMore};
use super::memo::Memo;
use super::probe::delimiter;
use super::segments::{GRAIN, Segment, Segments};
use super::trails::Verdict;

/// A search that can go on when more input arrives.
#[derive(Clone)]
pub(super) struct Nesting {
    at: usize,
    depth: i64,
}

impl Nesting {
    /// After an opener that ends at `at`.
    #[inline]
    pub fn new(at: usize) -> Self {
        Self { at, depth: 1 }
    }

    /// The end of the balancing closer. `None` if the input ends first.
    #[inline]
    pub fn run(&mut self, dfa: &Dfa, memo: &mut Memo, closer: &Closer) -> Result<Option<usize>, NeedMore> {
        if Segments::of(memo, closer).is_some_and(|segments| segments.has_passed(self.at)) {
            self.run_again(dfa, memo, closer)?;
        } else {
            while self.depth > 0 && self.step(dfa, memo, closer, usize::MAX)? {}
        }
        dfa.looked_to(self.at + usize::from(self.depth > 0));
        if let Some(mut segments) = Segments::of(memo, closer) {
            segments.note_search(self.at, dfa.reach.get());
        }
        Ok((self.depth == 0).then_some(self.at))
    }

    /// Moves to `stop`, or past the next byte that may begin a delimiter. `false` at the end of input.
    #[inline]
    fn step(&mut self, dfa: &Dfa, memo: &mut Memo, closer: &Closer, stop: usize) -> Result<bool, NeedMore> {
        self.at = dfa.pass(&closer.between, self.at, stop);
        if self.at >= stop {
            return Ok(true);
        }
        let Some(symbol) = dfa.symbol(self.at) else {
            return if dfa.input.partial { Err(NeedMore::Anything) } else { Ok(false) };
        };
        match delimiter(dfa, memo, closer, closer.delimiters, self.at)? {
            Some(found) if found.verdict == Verdict::Closes => (self.depth, self.at) = (self.depth - 1, found.end),
            Some(found) => (self.depth, self.at) = (self.depth + 1, found.end),
            None => self.at += symbol.length,
        }
        Ok(true)
    }

    /// The search in text that the search of an earlier token has read: it jumps the segments that cannot hold its
    /// closer, and makes segments of what it has to read.
    #[cold]
    #[inline]
    fn run_again(&mut self, dfa: &Dfa, memo: &mut Memo, closer: &Closer) -> Result<(), NeedMore> {
        let (first, mut stop) = (self.at, self.at);
        let (mut walked, mut goes_on) = (Segment::empty(self.at), true);
        loop {
            let is_over = self.depth == 0 || !goes_on;
            if (is_over || self.at >= stop)
                && let Some(mut segments) = Segments::of(memo, closer)
            {
                let next = if is_over { None } else { segments.jump(self.at, self.depth) };
                // A short segment is worth a place only as a link between others.
                if walked.len() >= GRAIN || (next.is_some() && walked.len() > 0 && walked.from != first) {
                    segments.add(walked);
                    walked = Segment::empty(self.at);
                }
                if let Some(next) = next {
                    (self.at, self.depth) = (next.to, self.depth + next.change);
                    (walked, stop) = (Segment::empty(self.at), self.at);
                    dfa.looked_to(segments.reach());
                    continue;
                }
                stop = segments.next_start(self.at).min(walked.from + GRAIN);
                segments.note_reach(dfa.reach.get());
            }
            if is_over {
                return Ok(());
            }
            let depth = self.depth;
            goes_on = self.step(dfa, memo, closer, stop)?;
            walked = walked.then(Segment { from: walked.to, to: self.at, change: self.depth - depth, lowest: 0 });
        }
    }
}
