//! `export_dir`: pictures of the minimal DFA.

use std::path::PathBuf;
use std::{fs, io};

use lexgen_grammar::Lint;
use lexgen_grammar::wording::visible;
use syn::LitStr;

use crate::problem::Problem;

/// Writes `name.dot` and `name.mmd` into a folder, or the one file that `path` names. A failure is only
/// a warning, since the source may be built in a place that cannot be written to.
pub(super) fn export(path: &LitStr, name: &str, diagrams: Result<[String; 2], String>) -> Option<Problem> {
    let written = |diagrams| write(path.value().into(), name, diagrams).map_err(|error| error.to_string());
    let error = diagrams.and_then(written).err()?;
    let message = format!("cannot write to `{}`: {error}", visible(&path.value()));
    Some(Problem { span: path.span(), message, lint: Some(Lint::FailedExport) })
}

fn write(path: PathBuf, name: &str, [dot, mermaid]: [String; 2]) -> io::Result<()> {
    let mut files = vec![("dot", dot), ("mmd", mermaid)];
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
