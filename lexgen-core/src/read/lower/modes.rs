//! Modes by number, and which inherits from which.

use lexgen_grammar::wording::{suggestion, visible};
use lexgen_grammar::{Diagnostic, Grammar, Part, Site, Then};

/// A mode is one byte in a lexer.
const MAX_MODES: usize = 256;

#[derive(Clone)]
pub(super) struct Modes {
    /// By mode. They form no circle.
    parents: Vec<Option<usize>>,
    has_heirs: bool,
}

impl Modes {
    pub fn new(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut modes = Self { parents: vec![None; grammar.modes.len().clamp(1, MAX_MODES)], has_heirs: false };
        for (mode, name) in grammar.modes.iter().enumerate().take(MAX_MODES) {
            if grammar.modes[..mode].contains(name) {
                let message = format!("the mode `{}` is declared twice", visible(name));
                diagnostics.push(Diagnostic::error(Site::DeclaredMode(mode), message));
            }
            let (site, parent) = (Site::Parent(mode), grammar.parents[mode].as_deref());
            let Some(parent) = parent.and_then(|parent| number(grammar, parent, site, diagnostics)) else { continue };
            if modes.lineage(parent).any(|ancestor| ancestor == mode) {
                let message = format!(
                    "the mode `{}` would inherit from itself\n\
                     help: put the rules that are shared in a mode without a parent, and inherit from that",
                    visible(name),
                );
                diagnostics.push(Diagnostic::error(site, message));
            } else {
                (modes.parents[mode], modes.has_heirs) = (Some(parent), true);
            }
        }
        if grammar.modes.len() > MAX_MODES {
            let message = format!("a lexer can have at most {MAX_MODES} modes");
            diagnostics.push(Diagnostic::error(Site::DeclaredMode(MAX_MODES), message));
        }
        modes
    }

    pub fn count(&self) -> usize {
        self.parents.len()
    }

    pub fn all(&self) -> Vec<usize> {
        (0..self.count()).collect()
    }

    /// `mode`, its parent, and so on.
    pub fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| self.parents[mode])
    }

    /// `own`, which ascend, and the modes that inherit from one of them.
    pub fn with_heirs(&self, own: &[usize]) -> Vec<usize> {
        if !self.has_heirs {
            return own.to_vec();
        }
        let inherits = |&mode: &usize| self.lineage(mode).any(|ancestor| own.binary_search(&ancestor).is_ok());
        (0..self.count()).filter(inherits).collect()
    }
}

/// The modes called `names`, in ascending order.
pub(super) fn named(
    grammar: &Grammar,
    names: &[String],
    at: impl Fn(Part) -> Site,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<usize> {
    let known = |(index, name): (usize, &String)| number(grammar, name, at(Part::Mode(index)), diagnostics);
    let mut modes: Vec<usize> = names.iter().enumerate().filter_map(known).collect();
    modes.sort_unstable();
    modes.dedup();
    modes
}

pub(super) fn change(grammar: &Grammar, then: &Then, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Then<usize> {
    match then {
        Then::Push(name) => Then::Push(number(grammar, name, site, diagnostics).unwrap_or(0)),
        Then::Switch(name) => Then::Switch(number(grammar, name, site, diagnostics).unwrap_or(0)),
        Then::Pop => {
            if grammar.modes.is_empty() {
                diagnostics.push(Diagnostic::error(site, format!("`pop` needs modes\n{}", declare_modes(grammar))));
            }
            Then::Pop
        }
    }
}

fn number(grammar: &Grammar, name: &str, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<usize> {
    if let Some(index) = grammar.modes.iter().position(|mode| mode == name) {
        return Some(index.min(MAX_MODES - 1));
    }
    let help = match grammar.modes.is_empty() {
        true => declare_modes(grammar),
        false => suggestion(name, grammar.modes.iter().map(String::as_str)),
    };
    diagnostics.push(Diagnostic::error(site, format!("unknown mode `{}`\n{help}", visible(name))));
    None
}

fn declare_modes(grammar: &Grammar) -> String {
    format!("help: declare them with `#[{}(modes(First, Second))]`", grammar.dialect.name())
}
