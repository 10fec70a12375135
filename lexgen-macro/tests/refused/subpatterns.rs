use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern digit = "0-9", subpattern list = "a(?&tail)", subpattern tail = ",(?&list)")]
#[lexgen(subpattern broken = "(a")]
enum Token {
    #[regex("(?&digits)+")]
    Unknown,
    #[regex("[^(?&digit)]")]
    InClass,
    #[regex("(?&list)")]
    Recursive,
    #[regex("(?&broken)")]
    Broken,
}

fn main() {}
