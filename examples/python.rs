//! Prints the tokens of a Python file, with indents and dedents: `cargo run --example python -- FILE`.

mod lexers {
    pub mod print;
    pub mod python;
}

use std::process::ExitCode;

use lexers::{print, python::Token};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).indented()))
}
