//! The command line that the examples share: read the file named, print one token a line.

use std::fmt::Debug;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{Lexer, Lexgen, Position};

const UNMATCHED_TEXT: u8 = 1;
const CANNOT_RUN: u8 = 2;

/// Hands the text of the file to `print`, which returns how many places no rule matched.
pub fn with_file_argument(print: impl FnOnce(&str) -> io::Result<usize>) -> ExitCode {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: {} FILE", env!("CARGO_CRATE_NAME"));
        return ExitCode::from(CANNOT_RUN);
    };
    let (status, problem) = match read_text(path).map(|source| print(&source)) {
        Ok(Ok(0)) => return ExitCode::SUCCESS,
        Ok(Err(error)) if error.kind() == ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Ok(Ok(1)) => (UNMATCHED_TEXT, "unmatched text in 1 place".to_owned()),
        Ok(Ok(places)) => (UNMATCHED_TEXT, format!("unmatched text in {places} places")),
        Ok(Err(error)) => (CANNOT_RUN, format!("cannot print the tokens: {error}")),
        Err(problem) => (CANNOT_RUN, problem),
    };
    eprintln!("error: {}: {problem}", path.display());
    ExitCode::from(status)
}

/// Prints each token's place, kind and text, and returns how many places no rule matched.
pub fn tokens<'s, T>(mut lex: Lexer<'s, T>) -> io::Result<usize>
where
    T: Lexgen<'s, Source = str> + Debug,
{
    let mut out = BufWriter::new(io::stdout().lock());
    let mut unmatched = 0;
    while let Some(token) = lex.next() {
        unmatched += usize::from(token.is_err());
        let kind = token.map_or_else(|_| "<unmatched>".to_owned(), variant_name);
        let Position { line, column } = lex.position();
        writeln!(out, "{line}:{column}\t{kind:<16}{:?}", lex.slice())?;
    }
    out.flush()?;
    Ok(unmatched)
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
