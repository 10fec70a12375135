use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().to_owned())]
    Number(u32),
    #[token("a", |lex| lex.slice().len())]
    Unit,
    #[token("b")]
    WithoutCallback(u32),
}

#[derive(Lexgen)]
#[lexgen(skip(" ", |_| 7_u8))]
enum Skipping {
    #[token("a")]
    A,
}

#[derive(Lexgen)]
enum Borrowed {
    #[regex("[a-z]+", |lex| lex.slice())]
    Name(String),
}

// Its one mistake brings no other.
#[derive(Lexgen)]
enum Mistaken {
    #[regex("[0-9", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex("[a-z]+", |lex| lex.slice().to_owned())]
    Name(String),
}

fn main() {}
