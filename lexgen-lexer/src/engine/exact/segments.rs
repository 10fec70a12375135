//! Summaries of text that searches for a balancing closer have read in vain.
//!
//! With the token `(*)` beside the comment `(*` … `*)`, each opener in `(*) (*) (*) …` is searched to the end of input
//! and then loses. A *segment* says how the depth changes over a stretch and how low it gets there, so a search that is
//! deep enough jumps it. The next search starts a little further on, and if it finds a closer, that is a little before
//! the last one. So when room runs out, the neighbours to be joined are those that are the shortest for their distance
//! from these places. A search that has to enter a long segment cuts it up again.

use lexgen_tables::exact::Closer;

use super::memo::Memo;

/// The length of a new segment.
pub(super) const GRAIN: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub from: usize,
    pub to: usize,
    /// The depth at `to`, and the lowest depth before it, less that at `from`.
    pub change: i64,
    pub lowest: i64,
}

impl Segment {
    #[inline]
    pub fn empty(at: usize) -> Self {
        Self { from: at, to: at, change: 0, lowest: 0 }
    }

    #[inline]
    pub fn len(self) -> usize {
        self.to - self.from
    }

    /// This and its neighbour on the right.
    #[inline]
    pub fn then(self, next: Self) -> Self {
        let lowest = self.lowest.min(self.change + next.lowest);
        Self { from: self.from, to: next.to, change: self.change + next.change, lowest }
    }

    #[inline]
    fn decode(&[from, to, depths]: &[u64; 3]) -> Self {
        let (change, lowest) = ((depths as i32).into(), depths as i64 >> 32);
        Self { from: from as usize, to: to as usize, change, lowest }
    }

    /// `None` if the depths are too great.
    #[inline]
    fn encode(self) -> Option<[u64; 3]> {
        let (change, lowest) = (i32::try_from(self.change).ok()?, i32::try_from(self.lowest).ok()?);
        Some([self.from as u64, self.to as u64, (lowest as u64) << 32 | u64::from(change as u32)])
    }
}

pub(super) struct Segments<'m> {
    /// The start of the token whose search has looked the furthest, and how far that was.
    pioneer: &'m mut u64,
    reach: &'m mut u64,
    /// Where the latest long search ended, and the latest that was not short beside those before it.
    ends: &'m mut [u64; 2],
    /// Those that begin before the token are free.
    pool: &'m mut [[u64; 3]],
    token_start: usize,
}

impl<'m> Segments<'m> {
    #[inline]
    pub fn of(memo: &'m mut Memo, closer: &Closer) -> Option<Self> {
        let token_start = memo.start;
        let [pioneer, reach, rest @ ..] = memo.of_closer(closer) else { return None };
        let (ends, pool) = rest.split_first_chunk_mut()?;
        Some(Self { pioneer, reach, ends, pool: pool.as_chunks_mut().0, token_start })
    }

    /// Whether the search of another token has passed `at`. Until one has, nothing is worth recording.
    #[inline]
    pub fn has_passed(&self, at: usize) -> bool {
        ((at + GRAIN) as u64) < *self.reach && *self.pioneer != self.token_start as u64
    }

    #[inline]
    pub fn reach(&self) -> usize {
        *self.reach as usize
    }

    #[inline]
    pub fn note_reach(&mut self, reach: usize) {
        *self.reach = (*self.reach).max(reach as u64);
    }

    #[inline]
    pub fn note_search(&mut self, end: usize, reach: usize) {
        let (start, end) = (self.token_start as u64, end as u64);
        if start >= *self.reach {
            *self.pioneer = start;
        }
        self.note_reach(reach);
        if end - start > GRAIN as u64 {
            let is_outer = 2 * (end - start) >= self.ends[1].saturating_sub(start);
            *self.ends = [end, if is_outer { end } else { self.ends[1] }];
        }
    }

    /// The segment at `at`, if a search of `depth` finds no closer before its end. Otherwise it is given up.
    #[inline]
    pub fn jump(&mut self, at: usize, depth: i64) -> Option<Segment> {
        let words = self.pool.iter_mut().find(|words| words[0] == at as u64)?;
        let segment = Segment::decode(words);
        if depth + segment.lowest > 0 {
            return Some(segment);
        }
        *words = [0; 3];
        None
    }

    /// The first start of a segment beyond `at`.
    #[inline]
    pub fn next_start(&self, at: usize) -> usize {
        self.pool.iter().map(|words| words[0] as usize).filter(|&from| from > at).min().unwrap_or(usize::MAX)
    }

    #[inline]
    pub fn add(&mut self, segment: Segment) {
        let Some(words) = segment.encode() else { return };
        let free = self.pool.iter().position(|words| words[0] <= self.token_start as u64);
        let place = free.or_else(|| self.join_two(segment.to)).or_else(|| self.shortest());
        if let Some(place) = place {
            self.pool[place] = words;
        }
    }

    /// Frees a place, while a search is at `at`.
    #[inline]
    fn join_two(&mut self, at: usize) -> Option<usize> {
        let places = [self.token_start, at, self.ends[0] as usize, self.ends[1] as usize];
        let pair = |(left, words): (usize, &[u64; 3])| {
            let right = self.pool.iter().position(|other| other[0] == words[1])?;
            let joined = Segment::decode(words).then(Segment::decode(&self.pool[right]));
            let distance = |place: usize| place.abs_diff(place.clamp(joined.from, joined.to));
            let distance = places.into_iter().map(distance).min()? + GRAIN;
            Some((((joined.len() as u64) << 16) / distance as u64, left, right, joined.encode()?))
        };
        let (_, left, right, joined) = self.pool.iter().enumerate().filter_map(pair).min()?;
        self.pool[left] = joined;
        Some(right)
    }

    #[inline]
    fn shortest(&self) -> Option<usize> {
        (0..self.pool.len()).min_by_key(|&place| Segment::decode(&self.pool[place]).len())
    }
}
