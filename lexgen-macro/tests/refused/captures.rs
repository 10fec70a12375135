use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token<'s> {
    #[regex("a(?<major>[0-9]+)")]
    NoGroup { mayor: u32 },
    #[regex("b(-(?<tag>[a-z]+))?")]
    CanBeAbsent { tag: &'s str },
    #[token("c")]
    Literal { text: &'s str },
}

#[derive(Lexgen)]
enum Unparsable {
    #[regex("(?<bytes>[0-9]+)")]
    List { bytes: Vec<u8> },
}

type Tag<'s> = &'s str;

#[derive(Lexgen)]
enum Aliased<'s> {
    #[regex("b(-(?<tag>[a-z]+))?")]
    CanBeAbsent { tag: Tag<'s> },
}

#[derive(Lexgen)]
#[lexgen(error = u8)]
enum WrongError {
    #[token("\t", error = "a tab")]
    Tab,
}

fn main() {}
