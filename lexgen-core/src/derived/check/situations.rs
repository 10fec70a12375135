//! Which rules of a state can match at the same time.
//!
//! A rule with an assertion or a lookahead matches only in some *situations*: a context, and for each
//! lookahead whether it is found. Running the lookaheads' automata side by side lists the situations
//! that some text brings about, so `a` before `1` and `a` before `2` are known never to tie.

use std::rc::Rc;

use lexgen_grammar::RuleId;

use crate::automata::context::{Context, Contexts, KINDS, Kind, Kinds};
use crate::automata::dfa::{Accept, DEAD, Dfa};
use crate::automata::nfa::StateId;
use crate::read::hash::{Map, Set};
use crate::read::lower::Lowered;
use crate::read::short_list::add_in_order;

/// Steps of all searches together. Past it ties go by the order of the rules, and nothing is called hidden.
const BUDGET: usize = 2_000_000;

/// Stands for a lookahead that has been found, as the dead state does for one that never will be.
const FOUND: StateId = StateId(u32::MAX);

/// A context, and by lookahead whether it is found.
type Situation = (usize, Vec<bool>);

/// Whether reaching the state is all it takes for this match.
pub(crate) fn is_certain(lowered: &Lowered, accept: &Accept) -> bool {
    accept.contexts.0 == Contexts::ALL.0 && lowered.rules.get(accept.rule.index()).is_none_or(|rule| rule.is_plain())
}

pub(super) struct Situations<'a> {
    lowered: &'a Lowered,
    dfa: &'a Dfa,
    /// By state, the kinds of symbol that lead to it. Empty if no assertion asks.
    kinds_before: Vec<Kinds>,
    by_lookaheads: Map<(Vec<usize>, Kinds), Rc<[Situation]>>,
    by_state: Vec<Option<Rc<[Vec<RuleId>]>>>,
    steps: usize,
}

impl<'a> Situations<'a> {
    pub fn new(lowered: &'a Lowered, dfa: &'a Dfa) -> Self {
        let kinds_before = if dfa.has_assertions() { dfa.kinds_before() } else { Vec::new() };
        Self {
            lowered,
            dfa,
            kinds_before,
            by_lookaheads: Map::default(),
            by_state: vec![None; dfa.states.len()],
            steps: 0,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.steps <= BUDGET
    }

    /// Each set of rules that can match together in `state`.
    pub fn matching_sets(&mut self, state: StateId) -> Rc<[Vec<RuleId>]> {
        let (lowered, accepts) = (self.lowered, &self.dfa.states[state.index()].accepts);
        if accepts.iter().all(|accept| is_certain(lowered, accept)) {
            return Rc::new([accepts.iter().map(|accept| accept.rule).collect()]);
        }
        if let Some(known) = &self.by_state[state.index()] {
            return known.clone();
        }
        // The lookahead of a rule with a closer is judged behind that, not here.
        let guards = |accept: &Accept| match &lowered.rules[accept.rule.index()] {
            rule if rule.closer.is_some() => [None, None],
            rule => [rule.followed_by, rule.not_followed_by],
        };
        let mut lookaheads = Vec::new();
        for accept in accepts {
            guards(accept).into_iter().flatten().for_each(|lookahead| add_in_order(&mut lookaheads, lookahead));
        }
        let before = self.kinds_before.get(state.index()).copied().unwrap_or(Kinds::only(Kind::Other));

        let mut sets = Set::default();
        for (context, found) in self.situations(&lookaheads, before).iter() {
            let is_found = |lookahead| lookaheads.binary_search(&lookahead).is_ok_and(|index| found[index]);
            let holds = |accept: &&Accept| {
                let [wanted, unwanted] = guards(accept);
                accept.contexts.contains(Context(*context))
                    && wanted.is_none_or(is_found)
                    && !unwanted.is_some_and(is_found)
            };
            sets.insert(accepts.iter().filter(holds).map(|accept| accept.rule).collect());
        }
        self.by_state[state.index()].insert(Vec::from_iter(sets).into()).clone()
    }

    fn situations(&mut self, lookaheads: &[usize], before: Kinds) -> Rc<[Situation]> {
        let key = (lookaheads.to_vec(), before);
        if let Some(known) = self.by_lookaheads.get(&key) {
            return known.clone();
        }
        let after = self.dfa.alphabet.kinds.iter().fold(Kinds::only(Kind::Edge).0, |all, kinds| all | kinds.0);
        let mut situations = Vec::new();
        for before in before.iter() {
            for after in Kinds(after).iter() {
                for found in self.outcomes(lookaheads, before, after) {
                    situations.push((Context::new(before, after).0, found));
                }
            }
        }
        let situations: Rc<[Situation]> = situations.into();
        self.by_lookaheads.insert(key, situations.clone());
        situations
    }

    /// Which of `lookaheads` are found, for every text that starts with the kind `first`.
    fn outcomes(&mut self, lookaheads: &[usize], before: Kind, first: Kind) -> Set<Vec<bool>> {
        let dfa = self.dfa;
        let start = |&index: &usize| dfa.start_in(self.lowered.lookahead_entry(index), Context::new(before, first));
        let starts: Vec<StateId> = lookaheads.iter().map(start).collect();
        let mut waiting = vec![(starts, before, Kinds::only(first))];
        let (mut seen, mut outcomes) = (Set::default(), Set::default());
        while let Some((states, before, next_kinds)) = waiting.pop() {
            for after in KINDS.into_iter().filter(|&after| next_kinds.contains(after)) {
                let is_found = |state| state == FOUND || dfa.accepts_in(state, Context::new(before, after));
                let judged: Vec<_> = states.iter().map(|&state| if is_found(state) { FOUND } else { state }).collect();
                if after == Kind::Edge || judged.iter().all(|&state| state == FOUND || state == DEAD) {
                    outcomes.insert(judged.iter().map(|&state| state == FOUND).collect());
                    continue;
                }
                for class in (0..dfa.alphabet.len()).filter(|&class| dfa.alphabet.kinds[class].contains(after)) {
                    self.steps += judged.len();
                    let step = |&state: &StateId| if state == FOUND { FOUND } else { dfa.target(state, class) };
                    let next: Vec<_> = judged.iter().map(step).collect();
                    let kind = if self.kinds_before.is_empty() { Kind::Other } else { after };
                    if self.steps <= BUDGET && seen.insert((next.clone(), kind)) {
                        waiting.push((next, kind, Kinds::ANY));
                    }
                }
            }
        }
        outcomes
    }
}
