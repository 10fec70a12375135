//! How each rule finds its named groups, once its lexeme is fixed.
//!
//! Most patterns get a [walk]. The others, and the non-ASCII lexemes of a walk that holds only for ASCII, get a
//! [tagged DFA](crate::automata::tagged). Those are built from one NFA, and share its alphabet.

mod outline;
mod separator;
mod stops;
pub(crate) mod walk;

use lexgen_grammar::matcher::Walk;
use lexgen_grammar::{Diagnostic, Grammar, Lint, Part, RuleId, Site, groups_too_hard};
use regex_syntax::hir::{Hir, HirKind};

use crate::automata::alphabet::Alphabet;
use crate::automata::nfa::Nfa;
use crate::automata::symbols::Unit;
use crate::automata::tagged::{TaggedDfa, TaggedPattern, determinize};
use crate::automata::thompson;
use crate::read::lower::Lowered;

/// The steps that the construction of one tagged DFA may take, for each state that the limit `dfa_states` allows.
const STEPS_PER_STATE: usize = 20;

#[derive(Clone, Default)]
pub(crate) struct Groups {
    /// By rule. `None` if it has no groups, if nothing can ask for them, or if they are too hard to find.
    pub finders: Vec<Option<Finder>>,
    /// That of the tagged DFAs, if there are any.
    pub alphabet: Option<Alphabet>,
}

#[derive(Clone)]
pub(crate) struct Finder {
    pub names: Vec<String>,
    pub walk: Option<Walk>,
    pub dfa: Option<TaggedDfa>,
}

impl Groups {
    /// Whether what follows a match of `rule` can decide its groups.
    pub fn look_ahead(&self, rule: usize) -> bool {
        self.finders.get(rule).and_then(|finder| finder.as_ref()?.dfa.as_ref()).is_some_and(TaggedDfa::looks_ahead)
    }

    /// The patterns must have passed the limit on the size of the NFA.
    pub fn new(grammar: &Grammar, lowered: &Lowered, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut nfa = Nfa::over(if grammar.utf8 { Unit::Char } else { Unit::Byte });
        let (mut finders, mut pending, mut tags) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (rule, lowered)) in grammar.rules.iter().zip(&lowered.rules).enumerate() {
            let names =
                if rule.finds_groups || lowered.has_references() { names(&lowered.pattern) } else { Vec::new() };
            if names.is_empty() {
                finders.push(None);
                continue;
            }
            let walk = walk::plan(&lowered.pattern, &names);
            if walk.as_ref().is_none_or(|walk| walk.ascii_only) {
                let (start, groups) = thompson::add_rule_with_groups(&mut nfa, &lowered.pattern);
                tags.resize(nfa.states.len(), None);
                for (name, open, close) in groups {
                    let first = names.iter().position(|known| **known == *name).map(|group| 2 * group);
                    (tags[open.index()], tags[close.index()]) = (first, first.map(|tag| tag + 1));
                }
                pending.push((index, start, 2 * names.len()));
            }
            finders.push(Some(Finder { names: names.into_iter().map(String::from).collect(), walk, dfa: None }));
        }
        if pending.is_empty() {
            return Self { finders, alphabet: None };
        }
        let (alphabet, budget) = (Alphabet::new(&nfa, true), grammar.limits.dfa_states.saturating_mul(STEPS_PER_STATE));
        for (index, start, tag_count) in pending {
            let has_assertions = !lowered.rules[index].pattern.properties().look_set().is_empty();
            let pattern =
                TaggedPattern { nfa: &nfa, alphabet: &alphabet, tags: &tags, start, tag_count, has_assertions };
            let dfa = determinize(&pattern, budget);
            if dfa.is_none() {
                diagnostics.push(unavailable(grammar, lowered, RuleId(index as u32)));
            }
            finders[index] = finders[index].take().zip(dfa).map(|(finder, dfa)| Finder { dfa: Some(dfa), ..finder });
        }
        Self { finders, alphabet: Some(alphabet) }
    }
}

fn unavailable(grammar: &Grammar, lowered: &Lowered, id: RuleId) -> Diagnostic {
    match lowered.rules[id.index()].has_references() {
        true => Diagnostic::error(Site::Rule(id, Part::Pattern), groups_too_hard(grammar, id.index(), "")),
        false => {
            let message = groups_too_hard(grammar, id.index(), ", so `capture` gives `None` for each");
            Diagnostic::warning(Lint::UnavailableGroups, id, message)
        }
    }
}

/// The names of the groups, in the order in which they open. A group's number is its index.
pub(crate) fn names(pattern: &Hir) -> Vec<&str> {
    let (mut names, mut stack) = (Vec::new(), vec![pattern]);
    while let Some(part) = stack.pop() {
        if let HirKind::Capture(group) = part.kind() {
            names.extend(group.name.as_deref());
        }
        stack.extend(part.kind().subs().iter().rev().filter(|inner| inner.properties().explicit_captures_len() > 0));
    }
    names
}

/// Whether the group takes part in every match of `pattern`.
pub(crate) fn always_takes_part(pattern: &Hir, name: &str) -> bool {
    let mut inner = pattern.kind().subs().iter().map(|part| always_takes_part(part, name));
    match pattern.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(name) => true,
        HirKind::Repetition(repetition) if repetition.min == 0 => false,
        HirKind::Alternation(_) => inner.all(|takes_part| takes_part),
        _ => inner.any(|takes_part| takes_part),
    }
}
