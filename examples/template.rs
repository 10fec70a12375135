//! Prints the tokens of a template: `cargo run --example template -- FILE`.

mod lexers {
    pub mod print;
    pub mod template;
}

use std::process::ExitCode;

use lexers::{print, template::Token};
use lexgen::Lexgen;

fn main() -> ExitCode {
    print::with_file_argument(|source| print::tokens(source, Token::lexer(source).located()))
}
