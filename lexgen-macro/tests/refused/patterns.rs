use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip r"\s*")]
enum Token {
    #[regex("[0-9]+(\\.[0-9]+")]
    Unclosed,
    #[regex(r"é[z-a]")]
    Range,
    #[regex(r"\p{Greeek}+")]
    Property,
    #[regex(r"[a-z]+(?=\()")]
    Call,
    #[regex(r"[0-9]+\.(?!\.)")]
    Float,
    #[regex(r"(?<=a)b")]
    Behind,
    #[regex(r#"(['"]).*\1"#)]
    Quoted,
    #[token("")]
    Empty,
    #[regex(r"(?-u)[\x80-\xFF]+")]
    High,
    #[token(b"\xFF")]
    Byte,
    #[token("x", followed_by = "(")]
    Lookahead,
}

// The lexer still exists, so this adds no error.
fn count(text: &str) -> usize {
    Token::lexer(text).count()
}

fn main() {}
