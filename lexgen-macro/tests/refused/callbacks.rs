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

fn main() {}
