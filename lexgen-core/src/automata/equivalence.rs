//! Whether two DFAs accept the same words: a breadth-first search of the pairs of their states.

use super::context::{Context, Kind};
use super::dfa::{DEAD, Dfa};
use super::nfa::StateId;
use super::symbols::{SURROGATES, Symbol};
use crate::read::hash::Set;

/// A state, and the kind of symbol that led to it. `None` before the first symbol, which may choose
/// the start.
type Place = Option<(StateId, Kind)>;

/// A shortest word that just one of the two accepts from its first entry.
#[inline]
pub(crate) fn distinguishing_word(dfas: [&Dfa; 2]) -> Option<Vec<Symbol>> {
    let symbols = representatives(dfas);
    let mut seen = Set::default();
    // Each pair with the index of the pair before it, and the symbol between them.
    let mut pairs: Vec<([Place; 2], usize, Symbol)> = vec![([None, None], 0, 0)];
    let mut next = 0;
    while let Some(&(places, ..)) = pairs.get(next) {
        if accepts(dfas[0], places[0]) != accepts(dfas[1], places[1]) {
            let back = std::iter::successors(Some(next), |&pair| Some(pairs[pair].1)).take_while(|&pair| pair != 0);
            let mut word: Vec<Symbol> = back.map(|pair| pairs[pair].2).collect();
            word.reverse();
            return Some(word);
        }
        for &symbol in &symbols {
            let (left, right) = (step(dfas[0], places[0], symbol), step(dfas[1], places[1], symbol));
            if seen.insert((left, right)) {
                pairs.push(([Some(left), Some(right)], next, symbol));
            }
        }
        next += 1;
    }
    None
}

#[inline]
fn state_before(dfa: &Dfa, place: Place, after: Kind) -> (StateId, Context) {
    let context = Context::new(place.map_or(Kind::Edge, |(_, before)| before), after);
    (place.map_or_else(|| dfa.start_in(0, context), |(state, _)| state), context)
}

#[inline]
fn accepts(dfa: &Dfa, place: Place) -> bool {
    let (state, context) = state_before(dfa, place, Kind::Edge);
    dfa.accepts_in(state, context)
}

#[inline]
fn step(dfa: &Dfa, place: Place, symbol: Symbol) -> (StateId, Kind) {
    if symbol > dfa.alphabet.unit.last_symbol() {
        return (DEAD, Kind::Other);
    }
    let class = dfa.alphabet.class_of(symbol);
    let kind = dfa.alphabet.kinds[class].iter().next().unwrap_or(Kind::Other);
    (dfa.target(state_before(dfa, place, kind).0, class), kind)
}

/// A symbol for each pair of classes that meet, letters and digits first.
#[inline]
fn representatives(dfas: [&Dfa; 2]) -> Vec<Symbol> {
    let (mut seen, mut symbols) = (Set::default(), Vec::new());
    let mut consider = |symbol: Symbol| {
        let class = |dfa: &Dfa| (symbol <= dfa.alphabet.unit.last_symbol()).then(|| dfa.alphabet.class_of(symbol));
        if !(SURROGATES.0..=SURROGATES.1).contains(&symbol) && seen.insert((class(dfas[0]), class(dfas[1]))) {
            symbols.push(symbol);
        }
    };
    for readable in [0x61..0x7B, 0x30..0x3A, 0x21..0x7F] {
        readable.for_each(&mut consider);
    }
    for dfa in dfas {
        dfa.alphabet.stretches.iter().for_each(|&(first, _)| consider(first));
    }
    consider(0x100);
    symbols
}
