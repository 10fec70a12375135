//! Thompson's construction: from a regular expression to an ε-NFA.
//!
//! Each expression is built in front of the state that follows it, so concatenation needs no
//! ε-edges, and a choice is a state whose ε-edges are in order of preference. For `ab*`:
//!
//! ```text
//! 3 -a-> 1    1 -ε-> 2, 0    2 -b-> 1    0 accepts
//! ```

use lexgen_grammar::RuleId;
use regex_syntax::hir::{Capture, Class, Hir, HirKind, Repetition};

use super::context::Contexts;
use super::nfa::{Cutting, Label, Nfa, StateId};
use super::symbols::{SymbolSet, Unit};
use super::utf8::ByteGraph;
use crate::read::hash::Map;

/// The automaton would have more states than allowed.
#[derive(Debug)]
pub(crate) struct TooLarge;

/// Adds `pattern` to `nfa` as its next rule, and gives that rule and its start state.
pub(crate) fn add_rule(
    nfa: &mut Nfa,
    pattern: &Hir,
    lazy: bool,
    max_states: usize,
) -> Result<(RuleId, StateId), TooLarge> {
    add(nfa, pattern, lazy, max_states, None)
}

/// The name of a group, and the ε-states that open and close one copy of it.
pub(crate) type GroupStates = (Box<str>, StateId, StateId);

/// Adds a `pattern` that is known not to be too large, and gives its start state and its named groups.
pub(crate) fn add_rule_with_groups(nfa: &mut Nfa, pattern: &Hir) -> (StateId, Vec<GroupStates>) {
    let mut groups = Vec::new();
    let (_, start) = add(nfa, pattern, false, usize::MAX, Some(&mut groups)).expect("there is no limit to pass");
    (start, groups)
}

fn add(
    nfa: &mut Nfa,
    pattern: &Hir,
    lazy: bool,
    max_states: usize,
    groups: Option<&mut Vec<GroupStates>>,
) -> Result<(RuleId, StateId), TooLarge> {
    let rule = RuleId(nfa.rules.len() as u32);
    nfa.rules.push(Cutting { is_lazy: lazy, ..Cutting::default() });
    let looks = pattern.properties().look_set();
    nfa.has_assertions |= !looks.is_empty();
    nfa.has_unicode_word_boundary |= looks.contains_word_unicode();

    let mut builder = Builder { nfa, rule, max_states, groups, repeated_classes: Map::default(), repeating: false };
    let accept = builder.state(Vec::new())?;
    builder.nfa.states[accept.index()].accepting = true;
    Ok((rule, builder.build(pattern, accept)?))
}

struct Builder<'n> {
    nfa: &'n mut Nfa,
    rule: RuleId,
    max_states: usize,
    /// `None` if groups get no states.
    groups: Option<&'n mut Vec<GroupStates>>,
    /// By address, so that `\w{1000}` reads the ranges of `\w` once.
    repeated_classes: Map<*const Class, ByteGraph>,
    repeating: bool,
}

impl Builder<'_> {
    fn state(&mut self, edges: Vec<(Label, StateId)>) -> Result<StateId, TooLarge> {
        if self.nfa.states.len() >= self.max_states {
            return Err(TooLarge);
        }
        Ok(self.nfa.push_state(Some(self.rule), edges))
    }

    /// The start of an automaton that matches `pattern` and goes on to `next`.
    fn build(&mut self, pattern: &Hir, mut next: StateId) -> Result<StateId, TooLarge> {
        match pattern.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Capture(Capture { name: Some(name), sub, .. }) if self.groups.is_some() => {
                let close = self.state(vec![(Label::Epsilon, next)])?;
                let inner = self.build(sub, close)?;
                let open = self.state(vec![(Label::Epsilon, inner)])?;
                self.groups.iter_mut().for_each(|groups| groups.push((name.clone(), open, close)));
                Ok(open)
            }
            HirKind::Capture(group) => self.build(&group.sub, next),
            HirKind::Look(look) => self.state(vec![(Label::Assertion(Contexts::of_look(*look)), next)]),
            HirKind::Class(class) => self.class(class, next),
            HirKind::Repetition(repetition) => {
                let outer = std::mem::replace(&mut self.repeating, true);
                let start = self.repetition(repetition, next);
                self.repeating = outer;
                start
            }
            HirKind::Literal(literal) => {
                for symbol in self.nfa.unit.symbols(&literal.0).into_iter().rev() {
                    let label = self.nfa.label(&[(symbol, symbol)]);
                    next = self.state(vec![(label, next)])?;
                }
                Ok(next)
            }
            HirKind::Concat(parts) => parts.iter().try_rfold(next, |next, part| self.build(part, next)),
            HirKind::Alternation(choices) => {
                let edges = choices.iter().map(|choice| Ok((Label::Epsilon, self.build(choice, next)?)));
                let edges = edges.collect::<Result<_, _>>()?;
                self.state(edges)
            }
        }
    }

    fn repetition(&mut self, repetition: &Repetition, next: StateId) -> Result<StateId, TooLarge> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        let choice = |again| match greedy {
            true => vec![(Label::Epsilon, again), (Label::Epsilon, next)],
            false => vec![(Label::Epsilon, next), (Label::Epsilon, again)],
        };
        let mut start = next;
        let mut copies = min;
        if let Some(max) = max {
            for _ in min..max {
                let again = self.build(sub, start)?;
                start = self.state(choice(again))?;
            }
        } else {
            let turn = self.state(Vec::new())?;
            let again = self.build(sub, turn)?;
            self.nfa.states[turn.index()].edges = choice(again);
            copies = min.saturating_sub(1);
            start = match min {
                // `x*` is built as `(x+)?` if `x` can be empty, or leaving the loop by an empty `x`
                // would rank below paths that it should beat.
                0 if sub.properties().minimum_len().is_none_or(|length| length == 0) => self.state(choice(again))?,
                0 => turn,
                _ => again,
            };
        }
        (0..copies).try_fold(start, |next, _| self.build(sub, next))
    }

    fn class(&mut self, class: &Class, next: StateId) -> Result<StateId, TooLarge> {
        let key = std::ptr::from_ref(class);
        let known = if self.repeating { self.repeated_classes.swap_remove(&key) } else { None };
        let graph = known.unwrap_or_else(|| {
            let set = SymbolSet::of_class(class);
            match (class, self.nfa.unit) {
                (Class::Unicode(_), Unit::Byte) => ByteGraph::encoding(&set, self.nfa),
                _ => ByteGraph::single(self.nfa.label(set.ranges())),
            }
        });
        let mut states = vec![next];
        for node in &graph.nodes {
            let edges = node.iter().map(|&(label, child)| (label, states[child])).collect();
            states.push(self.state(edges)?);
        }
        if self.repeating {
            self.repeated_classes.insert(key, graph);
        }
        Ok(states[states.len() - 1])
    }
}
