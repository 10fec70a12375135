//! Graphviz DOT.

use super::Diagram;

impl Diagram {
    /// The automaton for Graphviz. Accepting states have a double outline, and their rules below their names.
    pub fn dot(&self) -> String {
        let mut dot = String::from("digraph {\n  rankdir=LR\n  node [shape=ellipse, width=0.5]\n");
        for (index, state) in self.shown_states().iter().enumerate() {
            let mut label = escaped(self.name(state));
            label.extend(
                state.accepts.iter().filter(|rules| !rules.is_empty()).map(|rules| format!("\\n{}", escaped(rules))),
            );
            let outline = if state.accepts.is_some() { ", peripheries=2" } else { "" };
            dot += &format!("  s{index} [label=\"{label}\"{outline}]\n");
            if !state.starts.is_empty() {
                let modes = escaped(&state.starts.join(", "));
                dot +=
                    &format!("  start{index} [shape=none, width=0.1, label=\"{modes}\"]\n  start{index} -> s{index}\n");
            }
            for (target, label) in self.edges(state) {
                dot += &format!("  s{index} -> s{target} [label=\"{}\"]\n", escaped(&label));
            }
        }
        dot + "}\n"
    }
}

/// Graphviz reads entities in a quoted label too.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
