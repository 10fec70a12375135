//! The compressed alphabet: classes of symbols that no edge of the NFA tells apart.
//!
//! With the labels `[a-z]` and `f` there are three classes: `f`, the other letters, and the rest.
//! `\p{XID_Continue}` is then one edge of a few classes and not hundreds of UTF-8 states.

use std::sync::Arc;

use super::context::{ASCII_WORD, Kinds, UNICODE_WORD};
use super::nfa::Nfa;
use super::partition::Partition;
use super::symbols::{SURROGATES, Symbol, SymbolSet, Unit};

/// A class of an [`Alphabet`]. Classes are numbered in the order of their first symbols.
pub(crate) type Class = usize;

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub unit: Unit,
    /// The first symbol of each stretch of one class, ascending, and that class.
    pub stretches: Vec<(Symbol, Class)>,
    /// By class, the kinds that its symbols have for assertions.
    pub kinds: Vec<Kinds>,
    /// By set of the NFA, the classes that make it up.
    pub members: Vec<Vec<Class>>,
    ascii: Vec<Class>,
}

impl Alphabet {
    /// With `split_ascii`, no class holds both ASCII and other symbols.
    pub fn new(nfa: &Nfa, split_ascii: bool) -> Self {
        let mut separators = Vec::new();
        if split_ascii || nfa.has_assertions {
            separators.push(SymbolSet::new([(0, 0x7F)]));
        }
        if nfa.has_assertions {
            separators.extend([0x0A, 0x0D].map(|byte| SymbolSet::new([(byte, byte)])));
            separators.push(ASCII_WORD.clone());
        }
        if nfa.has_unicode_word_boundary && nfa.unit == Unit::Char {
            separators.push(UNICODE_WORD.clone());
        }
        let sets: Vec<&SymbolSet> = nfa.sets.iter().chain(&separators).collect();

        // The surrogates join the stretch before them, so that they never make a class of their own.
        let after = |last: Symbol| if last + 1 == SURROGATES.0 { SURROGATES.1 + 1 } else { last + 1 };
        let mut firsts = vec![0];
        for set in &sets {
            for &(first, last) in set.ranges() {
                firsts.push(first);
                firsts.push(after(last));
            }
        }
        firsts.sort();
        firsts.dedup();
        firsts.retain(|&first| first <= nfa.unit.last_symbol());

        let covered: Vec<Vec<usize>> = sets.iter().map(|set| stretches_in(set, &firsts)).collect();
        let partition = Partition::refined(firsts.len(), covered.iter().map(Vec::as_slice));
        let mut alphabet = Self {
            unit: nfa.unit,
            kinds: (partition.first_members.iter())
                .map(|&stretch| Kinds::of_symbol(firsts[stretch], nfa.unit, nfa.has_unicode_word_boundary))
                .collect(),
            members: covered[..nfa.sets.len()].iter().map(|set| partition.parts_in(set)).collect(),
            stretches: firsts.into_iter().zip(partition.part_of).collect(),
            ascii: Vec::new(),
        };
        alphabet.stretches.dedup_by_key(|&mut (_, class)| class);
        alphabet.ascii = (0..0x80).map(|symbol| alphabet.class_of(symbol)).collect();
        alphabet
    }

    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    pub fn class_of(&self, symbol: Symbol) -> Class {
        match self.ascii.get(symbol as usize) {
            Some(&class) => class,
            None => self.stretches[self.stretches.partition_point(|&(first, _)| first <= symbol) - 1].1,
        }
    }

    /// The classes that hold no ASCII symbol.
    pub fn non_ascii_classes(&self) -> std::ops::Range<Class> {
        self.ascii.iter().max().map_or(0, |last| last + 1)..self.len()
    }

    /// Each stretch as its first symbol, last symbol and class.
    pub fn ranges(&self) -> impl Iterator<Item = (Symbol, Symbol, Class)> {
        let lasts = self.stretches[1..].iter().map(|&(next, _)| next - 1).chain([self.unit.last_symbol()]);
        self.stretches.iter().zip(lasts).map(|(&(first, class), last)| (first, last, class))
    }

    /// The symbol of `classes` that reads best in a message.
    pub fn example(&self, classes: &ClassSet) -> Option<Symbol> {
        let preferred =
            [(0x61, 0x7A), (0x30, 0x39), (0x41, 0x5A), (0x21, 0x7E), (0x20, 0x20), (0xA1, Symbol::MAX), (0, 0xA0)];
        preferred.into_iter().find_map(|(low, high)| {
            let overlaps = |&(first, last, class): &_| first <= high && last >= low && classes.contains(class);
            self.ranges().find(overlaps).map(|(first, ..)| low.max(first))
        })
    }
}

/// The indices of the stretches that `set` covers.
fn stretches_in(set: &SymbolSet, firsts: &[Symbol]) -> Vec<usize> {
    let mut covered = Vec::new();
    let Some(&(lowest, _)) = set.ranges().first() else { return covered };
    let mut index = firsts.partition_point(|&first| first < lowest);
    for &(first, last) in set.ranges() {
        while index < firsts.len() && firsts[index] <= last {
            if firsts[index] >= first {
                covered.push(index);
            }
            index += 1;
        }
    }
    covered
}

/// A set of classes, cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ClassSet(Arc<[u8]>);

impl ClassSet {
    pub fn new(alphabet: &Alphabet, classes: impl IntoIterator<Item = Class>) -> Self {
        let mut bits = vec![0; alphabet.len().div_ceil(8)];
        for class in classes {
            bits[class / 8] |= 1 << (class % 8);
        }
        Self(bits.into())
    }

    /// A label for an edge that reads no symbol. Each `number` gives one that differs from all others.
    pub fn beyond(alphabet: &Alphabet, number: usize) -> Self {
        let mut bits = vec![0; alphabet.len().div_ceil(8) + number / 8];
        bits.push(1 << (number % 8));
        Self(bits.into())
    }

    /// A bit for each class, lowest first.
    pub fn bits(&self) -> &[u8] {
        &self.0
    }

    #[inline(always)]
    pub fn contains(&self, class: Class) -> bool {
        self.0[class / 8] >> (class % 8) & 1 != 0
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&bits| bits == 0)
    }

    pub fn iter(&self) -> impl Iterator<Item = Class> {
        (0..self.0.len() * 8).filter(|&class| self.contains(class))
    }

    pub fn union(&self, other: &Self) -> Self {
        let (longer, shorter) = if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        let mut bits = longer.0.to_vec();
        for (bits, more) in bits.iter_mut().zip(shorter.bits()) {
            *bits |= more;
        }
        Self(bits.into())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(other.bits()).map(|(a, b)| a & b).collect())
    }
}
