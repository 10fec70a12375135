extern crate lexgen as logos;

#[derive(logos::Logos)]
#[logos(source = [u8])]
enum Token {
    #[error]
    Error,
    #[regex("[ab]*a[ab]{8}")]
    Large,
    #[regex(r#""[^"]*""#)]
    Text,
}

#[derive(logos::Logos)]
#[logos(limits(dfa_states = 9))]
enum Limited {
    #[regex("[ab]*a[ab]{8}")]
    Large,
}

fn main() {}
