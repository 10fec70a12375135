//! Prints the tokens of a JavaScript file: `cargo run --example javascript -- FILE`.

mod lexers {
    #[expect(dead_code, reason = "only a parser asks to read a token again")]
    pub mod javascript;
    pub mod print;
}

use std::process::ExitCode;

use lexers::{javascript::Token, print};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
