//! The command line that the examples share: read the file named, print one token a line.

use std::fmt::{Debug, Display};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{ColumnUnit, LineIndex};

const WRONG_TEXT: u8 = 1;
const CANNOT_RUN: u8 = 2;

/// Hands the text of the file to `print`, which returns the number of errors.
pub fn with_file_argument(print: impl FnOnce(&str) -> io::Result<usize>) -> ExitCode {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: {} FILE", env!("CARGO_CRATE_NAME"));
        return ExitCode::from(CANNOT_RUN);
    };
    let (status, problem) = match read_text(path).map(|source| print(&source)) {
        Ok(Ok(0)) => return ExitCode::SUCCESS,
        Ok(Err(error)) if error.kind() == ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Ok(Ok(1)) => (WRONG_TEXT, "1 error".to_owned()),
        Ok(Ok(errors)) => (WRONG_TEXT, format!("{errors} errors")),
        Ok(Err(error)) => (CANNOT_RUN, format!("cannot print the tokens: {error}")),
        Err(problem) => (CANNOT_RUN, problem),
    };
    eprintln!("error: {}: {problem}", path.display());
    ExitCode::from(status)
}

/// Prints each token's place, kind and text, and each error, and returns the number of errors.
pub fn tokens<T: Debug, E: Display>(
    source: &str,
    tokens: impl Iterator<Item = Result<(usize, T, usize), E>>,
) -> io::Result<usize> {
    let (lines, mut out) = (LineIndex::new(source), BufWriter::new(io::stdout().lock()));
    let mut errors = 0;
    for token in tokens {
        errors += usize::from(token.is_err());
        match token {
            Ok((start, token, end)) => {
                let position = lines.position(start, ColumnUnit::Chars);
                writeln!(out, "{position}\t{:<16}{:?}", variant_name(token), &source[start..end])?;
            }
            Err(error) => writeln!(out, "{error}")?,
        }
    }
    out.flush()?;
    Ok(errors)
}

fn read_text(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| error.to_string())?;
    String::from_utf8(bytes).map_err(|error| {
        let offset = error.utf8_error().valid_up_to();
        format!("not UTF-8 at byte {offset}; convert the file to UTF-8 first")
    })
}

fn variant_name(token: impl Debug) -> String {
    let mut name = format!("{token:?}");
    name.truncate(name.find('(').unwrap_or(name.len()));
    name
}
