//! Prints the tokens of a C file: `cargo run --example c -- FILE`.

mod lexers {
    pub mod c;
    pub mod print;
}

use std::process::ExitCode;

use lexers::{c::Token, print};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
