//! What `lexgen-syntax` and the runtime's `dynamic` both ask of a compiled grammar.

use lexgen_grammar::Then;
use lexgen_grammar::matcher::{Matcher, Search};
use lexgen_tables::action::Action;

use super::pack;
use crate::derived::compile::Compiled;
use crate::derived::groups::{always_takes_part, names, walk};

#[doc(hidden)]
impl Matcher for Compiled {
    fn tables(&self, actions: &[Action], unclosed: &[Action], first_plain: Action) -> Vec<u8> {
        pack::tables(self, actions, unclosed, first_plain)
    }

    fn states_and_classes(&self) -> (usize, usize) {
        (self.minimal.states.len() - 1, self.minimal.alphabet.len())
    }

    fn mode_changes(&self, rule: usize) -> &[Then<usize>] {
        &self.lowered.rules[rule].then
    }

    fn last_class_count(&self) -> usize {
        self.entries.last_count
    }

    fn end_holds(&self, end: usize, mode: usize, last: u8) -> bool {
        let end = &self.lowered.ends[end];
        end.modes.contains(&mode) && end.lasts.contains(&last)
    }

    fn has_closer(&self, rule: usize) -> bool {
        self.lowered.rules[rule].closer.is_some()
    }

    fn group_names(&self, rule: usize) -> Vec<&str> {
        names(&self.lowered.rules[rule].pattern)
    }

    fn always_takes_part(&self, rule: usize, group: &str) -> bool {
        always_takes_part(&self.lowered.rules[rule].pattern, group)
    }

    fn search<'a>(&'a self, rule: usize, wanted: Vec<&'a str>) -> Option<Search<'a>> {
        match walk::plan(&self.lowered.rules[rule].pattern, &wanted).filter(|walk| !walk.ascii_only) {
            None if !wanted.is_empty() => {
                let finder = self.groups.finders[rule].as_ref()?;
                Some(Search { names: self.group_names(rule), walk: finder.walk.clone() })
            }
            walk => Some(Search { names: wanted, walk }),
        }
    }
}
