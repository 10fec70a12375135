//! The kinds that a parser has tried in vain since it last took a token.
//!
//! A parser tries several kinds at each token, and almost never fails. So a try only appends to a log, and the list
//! without repetitions is made when an error needs it, or the log is full.

use crate::kinds::{Array, members};
use crate::{Kind, KindSet};

const LOG_LENGTH: usize = 64;

/// Different kinds, in the order in which they were tried.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct KindList<K: Kind> {
    kinds: K::__List,
    length: u32,
}

impl<K: Kind> KindList<K> {
    fn new() -> Self {
        Self { kinds: Array::from_fn(|_| K::ALL[0]), length: 0 }
    }

    pub fn as_slice(&self) -> &[K] {
        &self.kinds.as_ref()[..self.length as usize]
    }
}

#[derive(Clone)]
pub(super) struct Tried<K: Kind> {
    /// What the log held when it was full.
    earlier: KindList<K>,
    /// Each entry is a word of a [`KindSet`], below that word's index.
    log: [u64; LOG_LENGTH],
    logged: u32,
}

impl<K: Kind> Tried<K> {
    pub fn new() -> Self {
        Self { earlier: KindList::new(), log: [0; LOG_LENGTH], logged: 0 }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.earlier.length, self.logged) = (0, 0);
    }

    /// Notes the kinds that `bits` stand for in the word of a set with this index.
    #[inline(always)]
    pub fn note(&mut self, word: usize, bits: u32) {
        let mut logged = self.logged;
        if logged as usize >= LOG_LENGTH {
            self.empty_log();
            logged = 0;
        }
        self.log[logged as usize] = (word as u64) << 32 | u64::from(bits);
        self.logged = logged + 1;
    }

    #[cold]
    #[inline(never)]
    fn empty_log(&mut self) {
        (self.earlier, self.logged) = (self.list(), 0);
    }

    pub fn list(&self) -> KindList<K> {
        let logged = self.log[..self.logged as usize].iter();
        let logged = logged.flat_map(|&entry| members((entry >> 32) as usize, entry as u32));
        let (mut list, mut seen) = (KindList::<K>::new(), KindSet::default());
        for kind in self.earlier.as_slice().iter().copied().chain(logged).filter(|&kind| seen.insert(kind)) {
            list.kinds.as_mut()[list.length as usize] = kind;
            list.length += 1;
        }
        list
    }
}
