//! Prints the tokens of a Go file: `cargo run --example go -- FILE`.

mod lexers {
    pub mod go;
    pub mod print;
}

use std::process::ExitCode;

use lexers::{go::Token, print};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
