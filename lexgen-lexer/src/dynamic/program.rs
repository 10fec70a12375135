//! What stands in for the generated code of a derived lexer.

use std::string::String;
use std::vec::Vec;

use lexgen_core::{Compiled, Matcher as _, ModeChange};
use lexgen_tables::action::{Action, FIRST_RULE, SKIP, UNMATCHED};

use super::item::Cause;
use crate::engine::Situation;

#[derive(Clone)]
pub(super) struct Program {
    pub tables: Vec<u8>,
    /// By action, from `FIRST_RULE` on: one for each rule, and then one for each `unclosed`.
    pub arms: Vec<Arm>,
    pub ends: Vec<End>,
    pub modes: Vec<String>,
    pub mode_depth: usize,
}

/// What to do about a match.
#[derive(Clone, Default)]
pub(super) struct Arm {
    pub rule: usize,
    pub name: String,
    /// It is a token, and changes the mode by one switch at most.
    pub is_plain: bool,
    pub is_skip: bool,
    pub has_closer: bool,
    pub changes: Vec<ModeChange<usize>>,
    pub error: Option<Cause>,
}

/// An `eof` variant.
#[derive(Clone)]
pub(super) struct End {
    pub name: String,
    pub error: Option<String>,
    pub due_in: Vec<Situation>,
}

impl Program {
    pub fn new(compiled: &Compiled) -> Self {
        let mut arms: Vec<Arm> = (0..compiled.rules().len()).map(|rule| Arm::of_match(compiled, rule)).collect();
        let only_skips = |arm: &Arm| arm.is_skip && arm.changes.is_empty() && arm.error.is_none();
        let actions: Vec<Action> =
            (FIRST_RULE..).zip(&arms).map(|(action, arm)| if only_skips(arm) { SKIP } else { action }).collect();
        let mut unclosed = std::vec![UNMATCHED; actions.len()];
        for (rule, action) in unclosed.iter_mut().enumerate() {
            if let Some(name) = compiled.unclosed_name(rule) {
                *action = FIRST_RULE + arms.len() as Action;
                arms.push(Arm { rule, has_closer: true, error: Some(Cause::Unclosed(name.into())), ..Arm::default() });
            }
        }
        let end = |(index, (name, error)): (usize, (&str, Option<&str>))| {
            let in_mode = |mode| (0..compiled.last_class_count()).map(move |last| Situation { mode, last: last as u8 });
            let situations = (0..compiled.modes().len().max(1)).flat_map(|mode| in_mode(mode as u8));
            let due_in = situations.filter(|now| compiled.end_holds(index, now.mode.into(), now.last)).collect();
            End { name: name.into(), error: error.map(String::from), due_in }
        };
        Self {
            tables: compiled.tables(&actions, &unclosed, FIRST_RULE),
            arms,
            ends: compiled.end_names().enumerate().map(end).collect(),
            modes: compiled.modes().to_vec(),
            mode_depth: compiled.mode_depth(),
        }
    }
}

impl Arm {
    fn of_match(compiled: &Compiled, rule: usize) -> Self {
        let (written, changes) = (&compiled.rules()[rule], compiled.mode_changes(rule));
        let error = compiled.error_name(rule).map(|name| Cause::Error(name.into()));
        Self {
            rule,
            name: written.name().into(),
            is_plain: !written.is_skip() && error.is_none() && matches!(changes, [] | [ModeChange::Switch(_)]),
            is_skip: written.is_skip(),
            has_closer: compiled.has_closer(rule),
            changes: changes.to_vec(),
            error,
        }
    }
}
