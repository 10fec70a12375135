//! The transition table.

use super::{Diagram, State, labels};

impl Diagram {
    /// A row for each state and a column for each class of symbols. `→` marks a start and `*` an
    /// accepting state, whose rules end the row, the winner first.
    #[inline]
    pub fn table(&self) -> String {
        let heads = self.columns.iter().map(|column| labels::of_columns([column].into_iter(), self.unit));
        let mut rows: Vec<Vec<String>> = vec![[String::new()].into_iter().chain(heads).collect()];
        rows.extend(self.shown_states().iter().map(|state| self.row(state)));

        let width =
            |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max();
        let widths: Vec<usize> = (0..).map_while(width).collect();
        let line = |row: &Vec<String>| {
            let cells: String = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
            format!("{}\n", cells.trim_end())
        };
        rows.iter().map(line).collect()
    }

    #[inline]
    fn row(&self, state: &State) -> Vec<String> {
        let start = if state.starts.is_empty() { ' ' } else { '→' };
        let mut row = vec![format!("{start} {}{}", if state.accepts.is_some() { '*' } else { ' ' }, self.name(state))];
        let mut targets = vec![Vec::new(); self.columns.len()];
        for &(column, target) in &state.moves {
            targets[column].push(self.name(&self.states[target]).to_owned());
        }
        let is_a_set = self.is_deterministic || (self.shows_sets && state.set.is_some());
        row.extend(
            targets.into_iter().map(|names| if is_a_set && !names.is_empty() { names.join(" ") } else { set(names) }),
        );
        let modes = state.starts.iter().filter(|mode| !mode.is_empty()).map(|mode| format!("start of {mode}"));
        row.push(modes.chain(state.accepts.clone()).collect::<Vec<_>>().join(", "));
        row
    }
}

pub(crate) fn set(members: Vec<String>) -> String {
    if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(",")) }
}
