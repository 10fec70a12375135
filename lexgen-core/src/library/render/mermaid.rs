//! Mermaid.

use super::Diagram;

impl Diagram {
    /// The automaton as a Mermaid flowchart. Accepting states have a double outline, and their rules below
    /// their names.
    pub fn mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        for (index, state) in self.shown_states().iter().enumerate() {
            let name = escaped(self.name(state));
            chart += &match state.accepts.as_deref() {
                None => format!("  s{index}((\"{name}\"))\n"),
                Some("") => format!("  s{index}(((\"{name}\")))\n"),
                Some(rules) => format!("  s{index}(((\"{name}<br>{}\")))\n", escaped(rules)),
            };
            if !state.starts.is_empty() {
                let modes = escaped(format!("start {}", state.starts.join(", ")).trim_end());
                chart += &format!("  start{index}[\"{modes}\"] --> s{index}\n");
            }
            for (target, label) in self.edges(state) {
                chart += &format!("  s{index} -->|\"{}\"| s{target}\n", escaped(&label));
            }
        }
        chart
    }
}

/// A label may be read as HTML, Markdown or a directive, so punctuation becomes entity codes. A dash
/// within a label is harmless, and keeps ranges readable.
fn escaped(text: &str) -> String {
    let spell = |(at, character): (usize, char)| match character {
        '-' if at > 0 => "-".into(),
        '[' | ']' | ',' | '?' | '^' => character.into(),
        _ if character.is_ascii_punctuation() => format!("#{};", u32::from(character)),
        _ => character.to_string(),
    };
    text.char_indices().map(spell).collect()
}
