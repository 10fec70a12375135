use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[token("a", until = "x", nested_until = "y")]
    Both,
    #[token("b", nested_from = "x")]
    OnlyInner,
    #[token("c", unclosed = ())]
    NoCloser,
    #[regex("d(?<level>=*)", until = r"\]\k<levl>")]
    UnknownGroup,
    #[regex("e(?<level>=+)", until = r"\k<level>|x")]
    Choice,
    #[regex("f(?<level>=+)", until = r"[\k<level>]")]
    InClass,
    #[regex("g", until = "x*")]
    Empty,
}

fn main() {}
