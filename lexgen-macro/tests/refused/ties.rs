use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
    #[token("=>")]
    Arrow,
    #[token("=>")]
    Implies,
}

#[derive(Lexgen)]
#[lexgen(modes(Code, Text))]
enum OnlyWithinAMode {
    #[token("\n")]
    Newline,
    #[regex("[\n ]", mode = Text)]
    Blank,
    #[regex("[\n.]", mode = Text)]
    Stop,
}

fn main() {}
