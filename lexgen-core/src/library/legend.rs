//! The names and ranks that go with the states of an automaton.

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
