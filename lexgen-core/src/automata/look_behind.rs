//! Classes of the text before a token: the sets of look-behinds that can hold together.
//!
//! One DFA reads all look-behinds backwards from the token's start. With `preceded_by = "a"`, `"ba"` and `"c"` some text
//! makes it find nothing, `a`, both `a` and `ba`, or `c`. These are the four classes, and rules that ask for `a` and for
//! `c` are known never to meet.

use std::ops::Range;
use std::rc::Rc;

use super::alphabet::{Alphabet, Class};
use super::context::{Context, KINDS, Kind, Kinds};
use super::dfa::{DEAD, Dfa};
use super::nfa::StateId;
use crate::read::hash::Map;
use crate::read::short_list::add_in_order;

/// A bit for each look-behind.
pub(crate) type Found = u64;

pub(crate) const MAX_PATTERNS: usize = Found::BITS as usize;
pub(crate) const MAX_CLASSES: usize = 256;

#[derive(Clone)]
pub(crate) struct BehindClasses {
    /// By class, ascending.
    pub found: Vec<Found>,
    /// By class, the kinds that the symbol before the token can have.
    pub kinds: Vec<Kinds>,
    /// By class of the alphabet, the classes that are possible just behind such a symbol.
    pub after_symbol: Vec<Vec<usize>>,
}

impl BehindClasses {
    /// For a grammar without look-behinds.
    pub fn single(alphabet: &Alphabet) -> Self {
        Self { found: vec![0], kinds: vec![Kinds::ANY], after_symbol: vec![vec![0]; alphabet.len()] }
    }

    /// `dfa` has no cycle, and reads `rules`. `None` if there are too many of those, or of classes.
    pub fn new(dfa: &Dfa, rules: Range<usize>) -> Option<Self> {
        let first_rule = (rules.len() <= MAX_PATTERNS).then_some(rules.start)?;
        let mut search = Search { dfa, first_rule, has_assertions: dfa.has_assertions(), known: Map::default() };
        let rights = if search.has_assertions { &KINDS[..] } else { &[Kind::Other] };
        let (mut cases, mut distinct) = (Vec::new(), Vec::new());
        for &right in rights {
            for (symbol, left) in search.neighbours() {
                let start = dfa.start_in(0, Context::new(right, left));
                let kinds = symbol.map_or(Kinds::only(Kind::Edge), |class| dfa.alphabet.kinds[class]);
                let kinds = if search.has_assertions { Kinds::only(left) } else { kinds };
                for found in search.past(start, right, symbol, left)? {
                    cases.push((found, symbol, kinds));
                    add_in_order(&mut distinct, found);
                }
                if distinct.len() > MAX_CLASSES {
                    return None;
                }
            }
        }
        let (kinds, after_symbol) = (vec![Kinds(0); distinct.len()], vec![Vec::new(); dfa.alphabet.len()]);
        let mut classes = Self { found: distinct, kinds, after_symbol };
        for (found, symbol, kinds) in cases {
            let class = classes.found.binary_search(&found).ok()?;
            classes.kinds[class].0 |= kinds.0;
            if let Some(symbol) = symbol {
                add_in_order(&mut classes.after_symbol[symbol], class);
            }
        }
        Some(classes)
    }
}

/// The look-behinds that `state` of a backward DFA finds. `context` has the kind on the right first.
pub(crate) fn found_in(dfa: &Dfa, first_rule: usize, state: StateId, context: Context) -> Found {
    let holding = dfa.states[state.index()].accepts.iter().filter(|accept| accept.contexts.contains(context));
    holding.fold(0, |found, accept| found | 1 << (accept.rule.index() - first_rule))
}

struct Search<'d> {
    dfa: &'d Dfa,
    first_rule: usize,
    has_assertions: bool,
    known: Map<(StateId, Kind), Rc<Vec<Found>>>,
}

impl Search<'_> {
    /// What can stand to the left of a place: the start of input, or a symbol of some class and kind.
    fn neighbours(&self) -> Vec<(Option<Class>, Kind)> {
        let mut neighbours = Vec::new();
        for (class, &kinds) in self.dfa.alphabet.kinds.iter().enumerate() {
            for kind in if self.has_assertions { kinds } else { Kinds::only(Kind::Other) }.iter() {
                neighbours.push((Some(class), kind));
            }
        }
        neighbours.push((None, Kind::Edge));
        neighbours
    }

    /// What can be found from `state` on, at a place that has the kind `right` on its right.
    fn from(&mut self, state: StateId, right: Kind) -> Option<Rc<Vec<Found>>> {
        if let Some(known) = self.known.get(&(state, right)) {
            return Some(known.clone());
        }
        let mut all = Vec::new();
        for (symbol, left) in self.neighbours() {
            for found in self.past(state, right, symbol, left)? {
                add_in_order(&mut all, found);
            }
            if all.len() > MAX_CLASSES {
                return None;
            }
        }
        let all = Rc::new(all);
        self.known.insert((state, right), all.clone());
        Some(all)
    }

    /// The same, given what is on its left.
    fn past(&mut self, state: StateId, right: Kind, symbol: Option<Class>, left: Kind) -> Option<Vec<Found>> {
        let here = found_in(self.dfa, self.first_rule, state, Context::new(right, left));
        Some(match symbol.map_or(DEAD, |class| self.dfa.target(state, class)) {
            DEAD => vec![here],
            target => self.from(target, left)?.iter().map(|further| here | further).collect(),
        })
    }
}
