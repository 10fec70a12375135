//! Prints the tokens of a Lua file: `cargo run --example lua -- FILE`.

mod lexers {
    pub mod lua;
    pub mod print;
}

use std::process::ExitCode;

use lexers::{lua::Token, print};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
