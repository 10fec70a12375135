//! Reads a text out of the files of pinned packages.

use std::fs;

use anyhow::{Context, Result, ensure};
use glob::Pattern;
use packages::Package;

#[derive(Clone, Copy)]
pub struct Text {
    pub(crate) selection: Selection,
    files: &'static [(Package, &'static str)],
    limit: usize,
}

/// Which text of the files is kept.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Selection {
    Everything,
    /// The files in which most bytes are not ASCII.
    NonAsciiFiles,
    /// The words of gettext translations, which a lexer takes for names. Little published code has
    /// non-ASCII names, and these have the letters and lengths that such names would have.
    TranslatedWords,
}

impl Text {
    pub(crate) const fn of(files: &'static [(Package, &'static str)]) -> Self {
        Self { selection: Selection::Everything, files, limit: usize::MAX }
    }

    pub(crate) const fn keeping(self, selection: Selection) -> Self {
        Self { selection, ..self }
    }

    pub const fn first(self, bytes: usize) -> Self {
        Self { limit: bytes, ..self }
    }

    /// The selected text of all the files, one after another in the order of their paths.
    /// It ends with the last whole line before the limit in bytes, if it has lines.
    pub(crate) fn read(&self, limit: Option<usize>) -> Result<String> {
        let mut text = String::new();
        for (package, pattern) in self.files {
            let home = Pattern::escape(&package.fetch()?.to_string_lossy());
            let paths = glob::glob(&format!("{home}/{pattern}"))?.collect::<Result<Vec<_>, _>>()?;
            ensure!(!paths.is_empty(), "no file matches {pattern} in {home}");
            for path in paths {
                let file = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
                match self.selection {
                    Selection::NonAsciiFiles if !is_mostly_non_ascii(&file) => continue,
                    Selection::TranslatedWords => push_translated_words(&file, &mut text),
                    _ => text.push_str(&file),
                }
                text.push('\n');
            }
        }
        if let Some(head) = text.as_bytes().get(..self.limit.min(limit.unwrap_or(usize::MAX))) {
            let ascii = || head.iter().rposition(u8::is_ascii);
            text.truncate(head.iter().rposition(|&byte| byte == b'\n').or_else(ascii).map_or(0, |last| last + 1));
        }
        Ok(text)
    }
}

fn is_mostly_non_ascii(text: &str) -> bool {
    2 * text.bytes().filter(|byte| !byte.is_ascii()).count() > text.len()
}

fn push_translated_words(catalogue: &str, text: &mut String) {
    let messages = catalogue.lines().filter_map(|line| line.split_once('"'));
    for (_, message) in messages.filter(|(_, message)| is_mostly_non_ascii(message)) {
        let words = message.split(|c: char| !c.is_alphabetic());
        text.push_str(&words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "));
        text.push('\n');
    }
}
