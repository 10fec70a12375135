//! Classes of the last token. Variants that stand in the same lists of `after` and `not_after` share one.
//!
//! With `after(Name, Number)` and `not_after(Name, Number, Dot)` there are three: `Name` and `Number`, `Dot`, and
//! class 0, which holds every other token as well as errors and the start of input.

use lexgen_grammar::wording::{suggestion, visible};
use lexgen_grammar::{Diagnostic, Grammar, Part, Rule, Site};

use crate::read::hash::Map;
use crate::read::short_list::number_in;

/// A class is one byte in a lexer.
const MAX_CLASSES: usize = 256;

pub(super) struct LastClasses<'g> {
    grammar: &'g Grammar,
    listed: Map<&'g str, Listed>,
    all: Vec<u8>,
}

/// A name that stands in some lists.
#[derive(Default)]
struct Listed {
    lists: Vec<usize>,
    class: u8,
}

impl<'g> LastClasses<'g> {
    pub fn new(grammar: &'g Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut listed: Map<&str, Listed> = Map::default();
        let mut number = 0;
        let mut add = |after: &'g [String], not_after: &'g [String]| {
            for list in [after, not_after] {
                list.iter().for_each(|name| listed.entry(name).or_default().lists.push(number));
                number += 1;
            }
        };
        grammar.rules.iter().for_each(|rule| add(&rule.after, &rule.not_after));
        grammar.ends.iter().for_each(|end| add(&end.after, &end.not_after));
        let mut distinct = vec![Vec::new()];
        for name in listed.values_mut() {
            name.class = number_in(&mut distinct, name.lists.clone()) as u8;
        }
        if distinct.len() > MAX_CLASSES {
            let message = format!(
                "`after` and `not_after` tell {} sets of variants apart, and can tell at most {}\n\
                 help: use modes for some of them",
                distinct.len() - 1,
                MAX_CLASSES - 1,
            );
            diagnostics.push(Diagnostic::error(Site::Grammar, message));
        }
        Self { grammar, listed, all: (0..=u8::MAX).take(distinct.len()).collect() }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The class once `rule` has matched. `None` if it stays as it was.
    pub fn of(&self, rule: &Rule) -> Option<u8> {
        match rule.error {
            Some(_) => Some(0),
            None => counts(rule).then(|| self.class_of(&rule.name)),
        }
    }

    fn class_of(&self, name: &str) -> u8 {
        self.listed.get(name).map_or(0, |listed| listed.class)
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
        let mut classes_of = |names: &[String], part: fn(usize) -> Part| {
            let mut classes = Vec::new();
            for (index, name) in names.iter().enumerate() {
                if let Some(message) = self.mistake(name) {
                    diagnostics.push(Diagnostic::error(at(part(index)), message));
                }
                classes.push(self.class_of(name));
            }
            classes
        };
        let (wanted, unwanted) = (classes_of(after, Part::After), classes_of(not_after, Part::NotAfter));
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
                let mut known = Vec::new();
                for rule in self.grammar.rules.iter().filter(|rule| counts(rule) && !rule.name.is_empty()) {
                    number_in(&mut known, &*rule.name);
                }
                format!("no variant with a rule is called `{shown}`\n{}", suggestion(name, known))
            }
        })
    }
}

/// Whether a match of `rule` becomes the last token.
fn counts(rule: &Rule) -> bool {
    !rule.skip && !rule.trivia && rule.error.is_none()
}
