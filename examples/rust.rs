//! Prints the tokens of a Rust file: `cargo run --example rust -- FILE`.

mod lexers {
    pub mod print;
    pub mod rust;
}

use std::process::ExitCode;

use lexers::{print, rust::Token};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
