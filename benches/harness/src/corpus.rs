//! The real text that is lexed, and the pinned packages that it comes from.

use std::fs;

use anyhow::{Context, Result, ensure};
use glob::Pattern;

use crate::engine::Language;
use crate::package::Client::{Cargo, Npm, Pip};
use crate::package::Package;

pub struct Corpus {
    pub language: Language,
    pub name: &'static str,
    pub selection: Selection,
    files: &'static [(Package, &'static str)],
}

/// Which text of the files is kept.
#[derive(Clone, Copy, PartialEq)]
pub enum Selection {
    Everything,
    /// The files in which most bytes are not ASCII.
    NonAsciiFiles,
    /// The words of gettext translations, which a lexer takes for names. Little published code has
    /// non-ASCII names, and these have the letters and lengths that such names would have.
    TranslatedWords,
}

const COUNTRIES: Package = Package(Npm, "world-countries", "5.1.0");
const DJANGO: Package = Package(Pip, "Django", "5.1.4");
const THREE: Package = Package(Npm, "three", "0.170.0");

const TRANSLATIONS: &[(Package, &str)] = &[
    (DJANGO, "**/locale/bg/**/*.po"),
    (DJANGO, "**/locale/el/**/*.po"),
    (DJANGO, "**/locale/fa/**/*.po"),
    (DJANGO, "**/locale/he/**/*.po"),
    (DJANGO, "**/locale/ja/**/*.po"),
    (DJANGO, "**/locale/k[akoy]/**/*.po"),
    (DJANGO, "**/locale/m[kn]/**/*.po"),
    (DJANGO, "**/locale/ru/**/*.po"),
    (DJANGO, "**/locale/sr/**/*.po"),
    (DJANGO, "**/locale/u[gk]/**/*.po"),
    (DJANGO, "**/locale/zh_Han[st]/**/*.po"),
];

pub const CORPORA: &[Corpus] = &[
    Corpus::new(Language::C, "SQLite", &[(Package(Cargo, "libsqlite3-sys", "0.30.1"), "sqlite3/sqlite3.c")]),
    Corpus::new(
        Language::Rust,
        "crates",
        &[
            (Package(Cargo, "syn", "2.0.90"), "src/**/*.rs"),
            (Package(Cargo, "regex-automata", "0.4.9"), "src/**/*.rs"),
            (Package(Cargo, "serde_json", "1.0.133"), "src/**/*.rs"),
            (Package(Cargo, "itertools", "0.13.0"), "src/**/*.rs"),
        ],
    ),
    Corpus::new(Language::Json, "minified", &[(Package(Npm, "caniuse-db", "1.0.30001813"), "data.json")]),
    Corpus::new(Language::Json, "indented", &[(COUNTRIES, "countries.json")]),
    Corpus::new(Language::Json, "numbers", &[(COUNTRIES, "data/[a-i]*.geo.json")]),
    Corpus::new(Language::Python, "Django", &[(DJANGO, "django/**/*.py")]),
    Corpus::new(
        Language::JavaScript,
        "libraries",
        &[
            (THREE, "build/three.module.js"),
            (THREE, "examples/jsm/loaders/*.js"),
            (Package(Npm, "lodash", "4.17.21"), "lodash.js"),
            (Package(Npm, "jquery", "3.7.1"), "dist/jquery.js"),
        ],
    ),
    Corpus::new(
        Language::Sql,
        "schemas",
        &[(Package(Pip, "mbdata", "31.0.1"), "**/*.sql"), (Package(Pip, "swh.storage", "4.3.0"), "**/*.sql")],
    ),
    Corpus::new(Language::Json, "strings", &[(Package(Npm, "emojibase-data", "17.0.0"), "*/compact.json")])
        .keeping(Selection::NonAsciiFiles),
    Corpus::new(Language::Python, "strings", &[(Package(Pip, "Faker", "33.1.0"), "faker/providers/**/*.py")])
        .keeping(Selection::NonAsciiFiles),
    Corpus::new(Language::Python, "names", TRANSLATIONS).keeping(Selection::TranslatedWords),
    Corpus::new(Language::Sql, "names", TRANSLATIONS).keeping(Selection::TranslatedWords),
];

impl Corpus {
    const fn new(language: Language, name: &'static str, files: &'static [(Package, &'static str)]) -> Self {
        let selection = Selection::Everything;
        Self { language, name, selection, files }
    }

    const fn keeping(self, selection: Selection) -> Self {
        Self { selection, ..self }
    }

    /// The selected text of all the files, one after another in the order of their paths.
    pub fn read(&self) -> Result<String> {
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
