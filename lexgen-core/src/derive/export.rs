//! `export_dir`: pictures of the minimal DFA.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use lexgen_grammar::syn::LitStr;
use lexgen_grammar::wording::visible;
use lexgen_grammar::{Lint, Problem};

use crate::derived::compile::Compiled;

/// Writes `name.dot` and `name.mmd` into a folder, or the one file that `path` names. A failure is only
/// a warning, since the source may be built in a place that cannot be written to.
pub(super) fn export(path: &LitStr, name: &str, compiled: &Compiled) -> Option<Problem> {
    let error = write(path.value().into(), name, compiled).err()?;
    let message = format!("cannot write to `{}`: {error}", visible(&path.value()));
    Some(Problem { span: path.span(), message, lint: Some(Lint::FailedExport) })
}

fn write(path: PathBuf, name: &str, compiled: &Compiled) -> Result<(), Box<dyn Error>> {
    let diagram = compiled.nfa().determinize()?.minimize().diagram();
    let mut files = vec![("dot", diagram.dot()), ("mmd", diagram.mermaid())];
    let is_file = |extension: &str| path.extension().is_some_and(|own| own == extension);
    let names_a_file = files.iter().any(|(extension, _)| is_file(extension));
    files.retain(|(extension, _)| !names_a_file || is_file(extension));
    for (extension, text) in files {
        let file = if names_a_file { path.clone() } else { path.join(format!("{}.{extension}", name.to_lowercase())) };
        // Writing the same text again would wake whatever watches the folder.
        if !fs::read_to_string(&file).is_ok_and(|old| old == text) {
            file.parent().map(fs::create_dir_all).transpose()?;
            fs::write(file, text)?;
        }
    }
    Ok(())
}
