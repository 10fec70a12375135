//! The few parameters of the Language Server Protocol that this server reads.

use serde::{Deserialize, Serialize};

/// Both count from 0, and `character` in UTF-16 code units.
#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

/// What the messages about a document have, each some of it.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub text_document: TextDocument,
    #[serde(default)]
    pub content_changes: Vec<ContentChange>,
    pub range: Option<Range>,
}

#[derive(Deserialize)]
pub struct TextDocument {
    pub uri: String,
    pub version: Option<i32>,
    #[serde(default)]
    pub text: String,
}

#[derive(Deserialize)]
pub struct ContentChange {
    /// `None` for the whole text.
    pub range: Option<Range>,
    pub text: String,
}
