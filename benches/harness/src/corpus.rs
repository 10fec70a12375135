//! The inputs of the plain grammars.

use sides::Language;

use crate::text::Text;
use crate::texts;

pub struct Corpus {
    pub language: Language,
    pub name: &'static str,
    pub text: Text,
}

pub const CORPORA: &[Corpus] = &[
    Corpus { language: Language::C, name: "SQLite", text: texts::C },
    Corpus { language: Language::Rust, name: "crates", text: texts::RUST },
    Corpus { language: Language::Json, name: "minified", text: texts::MINIFIED_JSON },
    Corpus { language: Language::Json, name: "indented", text: texts::INDENTED_JSON },
    Corpus { language: Language::Json, name: "numbers", text: texts::NUMERIC_JSON },
    Corpus { language: Language::Python, name: "Django", text: texts::PYTHON },
    Corpus { language: Language::JavaScript, name: "libraries", text: texts::JAVASCRIPT },
    Corpus { language: Language::Sql, name: "schemas", text: texts::SQL },
    Corpus { language: Language::Json, name: "strings", text: texts::NON_ASCII_JSON },
    Corpus { language: Language::Python, name: "strings", text: texts::NON_ASCII_PYTHON },
    Corpus { language: Language::Python, name: "names", text: texts::NON_ASCII_NAMES },
    Corpus { language: Language::Sql, name: "names", text: texts::NON_ASCII_NAMES },
];
