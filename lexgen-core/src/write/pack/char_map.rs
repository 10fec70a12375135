//! A map from non-ASCII characters to small numbers, as a trie of three levels with equal nodes shared.

use lexgen_tables::Cells;

use crate::automata::symbols::Symbol;
use crate::read::hash::Set;

type CharMap = lexgen_tables::CharMap<Vec<u8>>;

const FAN_OUT: u32 = CharMap::FAN_OUT;
const DIRECT_PAGES: usize = CharMap::DIRECT_PAGES;
const FIRST_NON_ASCII: Symbol = 0x80;

/// `stretches` lists the first symbol of each stretch of one value, from 0 up, and that value.
pub(super) fn of(stretches: &[(Symbol, usize)]) -> CharMap {
    let stretches = &stretches[stretches.partition_point(|&(first, _)| first <= FIRST_NON_ASCII) - 1..];
    if let [(_, value)] = stretches {
        return CharMap { uniform: *value as u32, ..CharMap::default() };
    }
    let mut builder = Builder { stretches, nodes: Default::default(), uniform: Vec::new() };
    let pages = (0..=Symbol::from(char::MAX)).step_by((FAN_OUT * FAN_OUT) as usize);
    let pages: Vec<u32> = pages.map(|first| builder.node(1, first)).collect();

    // The runtime finds the first pages without `top`, so they stand in order, shared or not.
    let mut order = pages[..DIRECT_PAGES].to_vec();
    order.extend((0..builder.nodes[1].len() as u32).filter(|page| !pages[..DIRECT_PAGES].contains(page)));
    let place = |page: &u32| order.iter().position(|other| other == page).unwrap_or_default() as u16;
    let top = pages.iter().map(place).collect();
    let [leaves, middle] = &builder.nodes;
    let joined = |nodes: Vec<&[u32]>| Cells::new(&nodes.concat());
    let middle = joined(order.iter().map(|&page| &middle[page as usize][..]).collect());
    let leaves = joined(leaves.iter().map(Vec::as_slice).collect());
    CharMap { top, middle, leaves, uniform: 0 }
}

struct Builder<'s> {
    /// Those that have not been passed yet.
    stretches: &'s [(Symbol, usize)],
    /// By level, leaves first.
    nodes: [Set<Vec<u32>>; 2],
    /// The level and value of nodes that lie in one stretch, and their numbers. Most nodes do.
    uniform: Vec<(usize, u32, u32)>,
}

impl Builder<'_> {
    fn node(&mut self, level: usize, first: Symbol) -> u32 {
        let (value, step) = (self.value_at(first), FAN_OUT.pow(level as u32));
        let is_uniform = self.stretches.len() == 1 || self.stretches[1].0 >= first + step * FAN_OUT;
        if is_uniform && let Some(known) = self.uniform.iter().find(|known| known.0 == level && known.1 == value) {
            return known.2;
        }
        let (mut children, mut symbol) = (vec![0; FAN_OUT as usize], first);
        for child in &mut children {
            *child = if level == 0 { self.value_at(symbol) } else { self.node(0, symbol) };
            symbol += step;
        }
        let number = self.nodes[level].insert_full(children).0 as u32;
        if is_uniform {
            self.uniform.push((level, value, number));
        }
        number
    }

    /// Symbols must be asked for in ascending order.
    fn value_at(&mut self, symbol: Symbol) -> u32 {
        while let [_, rest @ ..] = self.stretches
            && let [(first, _), ..] = rest
            && *first <= symbol
        {
            self.stretches = rest;
        }
        self.stretches[0].1 as u32
    }
}
