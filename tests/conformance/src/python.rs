//! Python, against the module `tokenize` of CPython.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use lexgen::Lexgen;

use crate::files::output_of;
use crate::lexers::python::Token;
use crate::tally::{Placed, Tally};

const FILES_PER_RUN: usize = 100;

pub fn check_files(files: &[PathBuf]) -> Result<Tally> {
    let mut tally = Tally::default();
    for files in files.chunks(FILES_PER_RUN) {
        let paths: Option<Vec<&str>> = files.iter().map(|path| path.to_str()).collect();
        let paths = paths.context("a path is not UTF-8")?;
        let answers = output_of("python3", &[&["src/tokenize_files.py"], &paths[..]].concat())?;
        ensure!(answers.lines().count() == paths.len(), "`python3` left out a file");
        for (path, answer) in paths.iter().zip(answers.lines()) {
            match serde_json::from_str::<Option<(String, Vec<Placed<String>>)>>(answer)? {
                Some((text, theirs)) => tally.compare(path, &text, &tokens(&text), &theirs),
                None => tally.refused += 1,
            }
        }
    }
    Ok(tally)
}

fn tokens(text: &str) -> Vec<Placed<String>> {
    let named = |(start, token, end): Placed<Token>| (start, format!("{token:?}"), end);
    Token::lexer(text).indented().map(|token| token.map_or_else(|error| (0, error.to_string(), 0), named)).collect()
}
