//! `lexgen show`

use std::io::Write;

use lexgen::dynamic::{Compiled, Rule};
use lexgen_core::Nfa;

use crate::arguments::{DiagramFormat, Show, Stage};
use crate::failure::{Failure, Verdict};
use crate::rules::RuleFile;

pub fn run(options: &Show, out: &mut impl Write) -> Result<Verdict, Failure> {
    let file = RuleFile::open(&options.rules.path, &options.rules.selection)?;
    let nfa = selected(&file.lexer()?.compiled, options).map_err(|cause| Failure::in_file(file.path(), cause))?;
    let dfa = || nfa.determinize().map_err(|error| Failure::in_file(file.path(), error));
    let diagram = match options.stage {
        Stage::Nfa => nfa.diagram(),
        Stage::NfaFree => nfa.without_epsilon().diagram(),
        Stage::Dfa => dfa()?.diagram(),
        Stage::Min => dfa()?.minimize().diagram(),
    };
    let diagram = diagram.state_sets(options.sets).dead_state(options.dead);
    let text = match options.format {
        DiagramFormat::Table => diagram.table(),
        DiagramFormat::Dot => diagram.dot(),
        DiagramFormat::Mermaid => diagram.mermaid(),
    };
    out.write_all(text.as_bytes())?;
    Ok(Verdict::Clean)
}

fn selected(compiled: &Compiled, Show { mode, rule: wanted, .. }: &Show) -> Result<Nfa, String> {
    let name = |rule: &Rule| if rule.name().is_empty() { "skip" } else { rule.name() }.to_owned();
    let mut names: Vec<String> = compiled.rules().iter().map(name).collect();
    if let Some(wanted) = wanted.as_ref().filter(|wanted| !names.contains(wanted)) {
        names.dedup();
        return Err(unknown("rule", wanted, &names));
    }
    let nfa =
        compiled.nfa_of(mode.as_deref(), |rule| wanted.as_ref().is_none_or(|wanted| names[rule.index()] == *wanted));
    nfa.ok_or_else(|| unknown("mode", mode.as_deref().unwrap_or_default(), compiled.modes()))
}

fn unknown(what: &str, name: &str, known: &[String]) -> String {
    format!("there is no {what} `{name}`\n{}", lexgen_core::source::suggestion(name, known.iter().map(String::as_str)))
}
