//! Prints the tokens of a JSON file: `cargo run --example json -- FILE`.

mod lexers {
    pub mod json;
    pub mod print;
}

use std::process::ExitCode;

use lexers::{json::Token, print};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
