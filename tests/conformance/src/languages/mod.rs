//! The languages whose independent lexer is another program, in `oracles`.
//!
//! Such a program is given files and prints a line of JSON for each: `null` if it finds an error, and else
//! `[text, tokens]`, where the text is `null` unless the program had to decode it.

pub mod go;
pub mod javascript;
pub mod lua;
pub mod postgres;
pub mod python;

use std::ffi::OsString;
use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use fastrand::Rng;
use lexgen::Span;
use packages::Package;

use crate::files::{output_of, scratch, with_extension};
use crate::tally::{Placed, Tally};

const FILES_PER_RUN: usize = 200;

pub const ALL: [&Language; 5] = [&python::PYTHON, &go::GO, &lua::LUA, &postgres::POSTGRES, &javascript::JAVASCRIPT];

pub struct Language {
    pub name: &'static str,
    pub extension: &'static str,
    /// Where its real files come from.
    pub packages: &'static [Package],
    /// Texts that real files may lack, with the kinds of their tokens. An error is `!` and its name.
    pub corners: &'static [(&'static str, &'static str)],
    /// What random texts are made of, with a blank between each two.
    pieces: &'static str,
    /// Fetches or builds the other program, and gives its command line.
    oracle: fn() -> Result<Vec<OsString>>,
    /// The other program also refuses texts whose tokens are sound.
    refuses_more: bool,
    /// Our tokens. Their tokens stand in for a parser, where a language needs one.
    lex: fn(&str, &[Placed<String>]) -> Lexed,
}

#[derive(Default)]
struct Lexed {
    tokens: Vec<Placed<String>>,
    /// How many tokens the parser had to have lexed again.
    reread: usize,
}

impl Language {
    /// The kinds of our tokens, as [`Self::corners`] has them.
    pub fn kinds(&self, text: &str) -> String {
        Vec::from_iter((self.lex)(text, &[]).tokens.into_iter().map(|(_, kind, _)| kind)).join(" ")
    }

    pub fn check_files(&self, files: &[PathBuf]) -> Result<Tally> {
        let mut tally = Tally::default();
        if files.is_empty() {
            return Ok(tally);
        }
        let command = (self.oracle)()?;
        for files in files.chunks(FILES_PER_RUN) {
            let arguments = command[1..].iter().cloned().chain(files.iter().map(OsString::from));
            let answers = output_of(&command[0], arguments)?;
            let answers = Vec::from_iter(answers.split_terminator('\n'));
            ensure!(answers.len() == files.len(), "the other lexer of {} left out a file", self.name);
            for (path, answer) in files.iter().zip(answers) {
                self.check_file(path, answer, &mut tally)?;
            }
        }
        Ok(tally)
    }

    fn check_file(&self, path: &Path, answer: &str, tally: &mut Tally) -> Result<()> {
        let own_text = String::from_utf8(fs::read(path)?).ok();
        let answer: Option<(Option<String>, Vec<Placed<String>>)> = serde_json::from_str(answer)?;
        match answer.and_then(|(text, theirs)| Some((text.or_else(|| own_text.clone())?, theirs))) {
            Some((text, theirs)) => {
                let ours = (self.lex)(&text, &theirs);
                tally.compare(path.display(), &text, &ours.tokens, &theirs);
                tally.reread += ours.reread;
            }
            None => {
                tally.refused += 1;
                let is_sound = |text: &String| !(self.lex)(text, &[]).tokens.iter().any(|(_, kind, _)| is_error(kind));
                if !self.refuses_more && own_text.as_ref().is_some_and(is_sound) {
                    tally.mismatches.push(format!("{}: only theirs finds an error", path.display()));
                }
            }
        }
        Ok(())
    }

    pub fn check_corners(&self) -> Result<Tally> {
        let tally = self.check_texts("corners", self.corners.iter().map(|(text, _)| text.to_string()))?;
        let faulty = self.corners.iter().filter(|(_, kinds)| kinds.split(' ').any(is_error)).count();
        ensure!(tally.refused == faulty, "{faulty} corners of {} have an error, but: {tally}", self.name);
        Ok(tally)
    }

    pub fn check_random(&self, count: u64) -> Result<Tally> {
        let pieces = Vec::from_iter(self.pieces.split(' ').chain([" ", "\n"]));
        let text = |mut rng: Rng| (0..rng.usize(1..10)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        self.check_texts("random", (0..count).map(Rng::with_seed).map(text))
    }

    fn check_texts(&self, name: &str, texts: impl Iterator<Item = String>) -> Result<Tally> {
        let folder = scratch(&format!("{}-{name}", self.extension))?;
        for (number, text) in texts.enumerate() {
            fs::write(folder.join(format!("{number}.{}", self.extension)), text)?;
        }
        self.check_files(&with_extension(&[folder], self.extension)?)
    }
}

fn is_error(kind: &str) -> bool {
    kind.strip_prefix('!').is_some_and(|name| name.starts_with(char::is_alphabetic))
}

/// A token as the oracles name it: by its variant if that `is_named`, and else by its text.
fn placed<Token: Debug, Error: Debug>(
    text: &str,
    (item, span): (Result<Token, Error>, Span),
    is_named: impl Fn(&Token) -> bool,
) -> Placed<String> {
    let kind = match item {
        Ok(token) if is_named(&token) => format!("{token:?}"),
        Ok(_) => text[span.clone()].to_owned(),
        Err(error) => format!("!{error:?}"),
    };
    (span.start, kind, span.end)
}
