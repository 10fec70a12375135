#![deny(deprecated)]

use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex("[a-z]+", priority = 20)]
    Name,
    #[token("while")]
    While,
    #[token("for", allow(hidden_rule))]
    Allowed,
    #[regex("//.*?")]
    Comment,
    #[regex("#.*?")]
    #[lexgen(allow(trailing_lazy))]
    AlsoAllowed,
}

fn main() {}
