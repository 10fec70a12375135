//! Prints the tokens of a Rust file, as rustc cuts them: `cargo run --example rustc -- FILE`.

mod lexers {
    pub mod print;
    pub mod rustc;
}

use std::process::ExitCode;

use lexers::{print, rustc::Token};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
