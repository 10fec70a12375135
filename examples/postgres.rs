//! Prints the tokens of a file of PostgreSQL: `cargo run --example postgres -- FILE`.

mod lexers {
    pub mod postgres;
    pub mod print;
}

use std::process::ExitCode;

use lexers::{postgres::Token, print};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
