//! The automata as a library: the public faces of the types in [`automata`](crate::automata).

mod dfa;
mod diagram;
#[cfg(feature = "source")]
pub(crate) mod explain;
mod nfa;
mod parts;
pub(crate) mod render;

use crate::automata::context::{Context, Kind, Kinds};
use crate::automata::symbols::{Symbol, Unit};
pub use dfa::Dfa;
pub use nfa::{Nfa, Run};

/// What an automaton knows besides its states.
#[derive(Clone, Debug, Default)]
pub(crate) struct Legend {
    /// By rule.
    pub rules: Vec<RuleLegend>,
    /// By entry. Empty if there is only one.
    pub entries: Vec<String>,
    pub max_dfa_states: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RuleLegend {
    pub name: String,
    /// Of rules that match the same text, the lowest wins.
    pub rank: usize,
    /// A match of the pattern may still fail, and leave the text to the next rule.
    pub is_conditional: bool,
}

/// The context of the place before `text[at]`.
fn context_at(unit: Unit, text: &[Symbol], at: usize) -> Context {
    let kind = |symbol: Option<&Symbol>| {
        symbol.and_then(|&symbol| Kinds::of_symbol(symbol, unit, true).iter().next()).unwrap_or(Kind::Edge)
    };
    Context::new(kind(text[..at].last()), kind(text.get(at)))
}
