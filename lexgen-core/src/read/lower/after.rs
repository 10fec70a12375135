//! Classes of the last token. Variants that stand in the same lists of `after` and `not_after` share one.
//!
//! With `after(Name, Number)` and `not_after(Name, Number, Dot)` there are three: `Name` and `Number`, `Dot`, and
//! class 0, which holds every other token as well as errors and the start of input.

use lexgen_grammar::wording::{suggestion, visible};
use lexgen_grammar::{Diagnostic, Grammar, Part, Rule, Site};

use crate::read::hash::{Map, Set};

/// A class is one byte in a lexer.
const MAX_CLASSES: usize = 256;

pub(super) struct LastClasses<'g> {
    grammar: &'g Grammar,
    /// By name that stands in a list.
    classes: Map<&'g str, u8>,
    all: Vec<u8>,
}

impl<'g> LastClasses<'g> {
    pub fn new(grammar: &'g Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut lists_by_name: Map<&str, Vec<usize>> = Map::default();
        let mut number = 0;
        let mut add = |after: &'g [String], not_after: &'g [String]| {
            for list in [after, not_after] {
                list.iter().for_each(|name| lists_by_name.entry(name).or_default().push(number));
                number += 1;
            }
        };
        grammar.rules.iter().for_each(|rule| add(&rule.after, &rule.not_after));
        grammar.ends.iter().for_each(|end| add(&end.after, &end.not_after));
        let mut distinct = Set::from_iter([Vec::new()]);
        let classes = lists_by_name.into_iter().map(|(name, lists)| (name, distinct.insert_full(lists).0 as u8));
        let classes = classes.collect();
        if distinct.len() > MAX_CLASSES {
            let message = format!(
                "`after` and `not_after` tell {} sets of variants apart, and can tell at most {}\n\
                 help: use modes for some of them",
                distinct.len() - 1,
                MAX_CLASSES - 1,
            );
            diagnostics.push(Diagnostic::error(Site::Grammar, message));
        }
        Self { grammar, classes, all: (0..=u8::MAX).take(distinct.len()).collect() }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The class once `rule` has matched. `None` if it stays as it was.
    pub fn of(&self, rule: &Rule) -> Option<u8> {
        match rule.error {
            Some(_) => Some(0),
            None => counts(rule).then(|| self.classes.get(&*rule.name).copied().unwrap_or(0)),
        }
    }

    /// The classes for which both conditions hold, in ascending order.
    pub fn allowed(
        &self,
        after: &[String],
        not_after: &[String],
        at: impl Fn(Part) -> Site,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<u8> {
        if after.is_empty() && not_after.is_empty() {
            return self.all.clone();
        }
        let wanted = after.iter().enumerate().map(|(index, name)| (name, Part::After(index)));
        let unwanted = not_after.iter().enumerate().map(|(index, name)| (name, Part::NotAfter(index)));
        for (name, part) in wanted.chain(unwanted) {
            diagnostics.extend(self.mistake(name).map(|message| Diagnostic::error(at(part), message)));
        }
        let [wanted, unwanted]: [Vec<u8>; 2] =
            [after, not_after].map(|names| names.iter().map(|name| self.classes[name.as_str()]).collect());
        let holds = |class: &u8| (wanted.is_empty() || wanted.contains(class)) && !unwanted.contains(class);
        self.all.iter().copied().filter(holds).collect()
    }

    /// Why no last token can be called `name`.
    fn mistake(&self, name: &str) -> Option<String> {
        let mut rules = self.grammar.rules.iter().filter(|rule| !name.is_empty() && rule.name == name);
        if rules.clone().any(counts) {
            return None;
        }
        let shown = visible(name);
        Some(match rules.next() {
            Some(rule) if rule.error.is_some() => format!(
                "`{shown}` is always an error, and behind an error there is no last token\n\
                 help: remove it from the list"
            ),
            Some(rule) => format!(
                "`{shown}` is {}, so it is never the last token\n\
                 help: name the tokens that come before it, or look at the text with `preceded_by`",
                if rule.trivia { "trivia" } else { "skipped" },
            ),
            None => {
                let known = self.grammar.rules.iter().filter(|rule| counts(rule) && !rule.name.is_empty());
                let known: Set<&str> = known.map(|rule| &*rule.name).collect();
                format!("no variant with a rule is called `{shown}`\n{}", suggestion(name, known))
            }
        })
    }
}

/// Whether a match of `rule` becomes the last token.
fn counts(rule: &Rule) -> bool {
    !rule.skip && !rule.trivia && rule.error.is_none()
}
