//! How a command ends.

use std::io;
use std::path::Path;

use crate::report::{self, Level};

/// What a command that ran to its end found.
pub enum Verdict {
    Clean,
    /// An error in the text, or for `check` an error in the rules.
    Faulty,
}

impl Verdict {
    pub fn faulty_if(is_faulty: bool) -> Self {
        if is_faulty { Self::Faulty } else { Self::Clean }
    }
}

/// Why a command could not run.
pub enum Failure {
    Message(String),
    /// The file has no lexer, or none of the name that was asked for.
    NoLexer(String),
    Output(io::Error),
    /// The cause has been shown in its source.
    Reported,
}

impl Failure {
    pub fn in_file(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self::Message(format!("{}: {cause}", path.display()))
    }

    pub fn report(&self) {
        match self {
            Self::Message(message) | Self::NoLexer(message) => report::line(Level::Error, message),
            Self::Output(error) => report::line(Level::Error, &format!("cannot write the output: {error}")),
            Self::Reported => {}
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
