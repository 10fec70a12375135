#![deny(deprecated)]

use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(Code, Empty), subpattern blank = r"[ \t]")]
enum Token {
    #[regex("#[*]", nested_until = "*#")]
    Plain,
    #[regex("(?x) a (?&blank)+ b", then = push(Empty))]
    Spaced,
    #[regex(r#""[^"]*"|""".*?""""#)]
    Text,
    #[token("/*", nested_until = "*/")]
    Comment,
    #[token("/**", nested_until = "*/")]
    Documentation,
}

fn main() {}
