//! A nesting opener that takes a bite out of the closer of a shorter one.
//!
//! With `/*` and `/**`, the empty comment `/**/` also opens a `/**`, which then reaches to the end of the next comment.
//! The search walks on from the shorter opener through the DFA and through its closer together.

use super::report::quoted;
use crate::automata::alphabet::{Class, ClassSet};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::hash::Map;
use crate::automata::join::{Delimiters, Joined};
use crate::automata::nfa::StateId;
use crate::automata::symbols::Symbol;
use crate::read::diagnostic::{Diagnostic, Lint};
use crate::read::grammar::{Grammar, RuleId};
use crate::read::lower::{Closer, Lowered};
use crate::read::wording::excerpt;

/// The places that one search may visit. Past them there is no warning.
const BUDGET: usize = 2_000;

/// A state of the rules, a state of the delimiters, and the longer opener if one has been passed.
type Place = (StateId, StateId, Option<RuleId>);

pub(crate) fn overlapping_openers(grammar: &Grammar, lowered: &Lowered, joined: &Joined, dfa: &Dfa) -> Vec<Diagnostic> {
    let nesting = (0..).map(RuleId).zip(&joined.delimiters).filter_map(|(rule, delimiters)| match delimiters {
        Some(Delimiters::Balancing { entry, closer }) => Some((rule, *entry, *closer)),
        _ => None,
    });
    let nesting: Vec<_> = nesting.collect();
    if nesting.len() < 2 {
        return Vec::new();
    }
    let reach = dfa.reach(dfa.starts.iter().flatten().copied());
    let mut warnings = Map::default();
    for (shorter, entry, closer) in nesting {
        let search = Search { grammar, lowered, dfa, shorter, closer };
        let opened = reach.states.iter().filter(|&&state| search.accepts(state).any(|rule| rule == shorter));
        let starts = opened.flat_map(|&state| dfa.starts[entry].iter().map(move |&start| (state, start, None)));
        let Some((longer, opened, rest)) = search.run(starts) else { continue };
        let [long, short] = [longer, shorter].map(|rule| &grammar.rules[rule.index()]);
        let message = format!(
            "{} also opens at {}, which is a whole lexeme of {}, and then reaches to a later closer\n\
             help: give it `nested_from = {:?}`, or make its opener a pattern that cannot end inside the closer",
            long.describe(),
            quoted(grammar, &[reach.word_to(dfa, opened), rest].concat()),
            short.describe(),
            excerpt(&short.pattern.as_regex_source()),
        );
        warnings.entry(longer).or_insert(Diagnostic::warning(Lint::OverlappingOpeners, longer, message));
    }
    warnings.into_values().collect()
}

struct Search<'a> {
    grammar: &'a Grammar,
    lowered: &'a Lowered,
    dfa: &'a Dfa,
    shorter: RuleId,
    /// The rule that stands for its closer.
    closer: RuleId,
}

impl Search<'_> {
    /// The longer opener, the state behind the shorter one, and the closer that they overlap in.
    fn run(&self, starts: impl Iterator<Item = Place>) -> Option<(RuleId, StateId, Vec<Symbol>)> {
        // With the number of the place before it, and the class between them.
        let mut places: Map<Place, Option<(usize, Class)>> = starts.map(|start| (start, None)).collect();
        for number in 0..BUDGET {
            let (&(state, delimiter, longer), _) = places.get_index(number)?;
            if self.accepts(delimiter).any(|rule| rule == self.closer) {
                let Some(longer) = longer else { continue };
                let (opened, text) = self.way_to(&places, number);
                return Some((longer, opened, text));
            }
            for (classes, delimiter) in &self.dfa.states[delimiter.index()].edges {
                for class in classes.iter() {
                    let state = self.dfa.target(state, class);
                    let longer = longer.or_else(|| self.accepts(state).find(|&rule| self.is_rival(rule)));
                    let longer = longer.filter(|&longer| !self.accepts(state).any(|rule| self.drops(rule, longer)));
                    if state != DEAD || longer.is_some() {
                        places.entry((state, *delimiter, longer)).or_insert(Some((number, class)));
                    }
                }
            }
        }
        None
    }

    fn way_to(&self, places: &Map<Place, Option<(usize, Class)>>, mut number: usize) -> (StateId, Vec<Symbol>) {
        let (alphabet, mut text) = (&self.dfa.alphabet, Vec::new());
        while let Some((before, class)) = places[number] {
            text.extend(alphabet.example(&ClassSet::new(alphabet, [class])));
            number = before;
        }
        text.reverse();
        (places.get_index(number).map_or(DEAD, |(place, _)| place.0), text)
    }

    fn accepts(&self, state: StateId) -> impl Iterator<Item = RuleId> {
        self.dfa.states[state.index()].accepts.iter().map(|accept| accept.rule)
    }

    /// Whether `rule` has the closer of the shorter opener, and does not count that opener in its own lexeme.
    fn is_rival(&self, rule: RuleId) -> bool {
        let closer = |rule: RuleId| match &self.lowered.rules[rule.index()].closer {
            Some(Closer::Balancing { closer, .. }) => Some(closer),
            _ => None,
        };
        rule != self.shorter
            && closer(rule) == closer(self.shorter)
            && self.grammar.rules[rule.index()].nested_from.is_none()
    }

    fn drops(&self, rule: RuleId, opener: RuleId) -> bool {
        let [rule, opener] = [rule, opener].map(|rule| &self.lowered.rules[rule.index()]);
        rule.commit && rule.priority > opener.priority
    }
}
