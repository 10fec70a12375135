use lexgen::Lexgen;

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(modes(Code, Text), skip r"\s+", skip("(*", nested_until = "*)"))]
pub enum Token<'s> {
    #[token("if")]
    If,
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[regex("[a-zé]+", followed_by = r"\(")]
    Call,
    #[token("(")]
    Open,
    #[regex(r"[0-9]+(\.[0-9]+)?", is_short)]
    Number,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    #[token("}", then = pop)]
    Quote,
    #[regex(r#"[^"]+"#, mode = Text)]
    Text,
    #[lexgen(eof)]
    End,
}

fn is_short<'s>(lex: &mut lexgen::Lexer<'s, Token<'s>>) -> bool {
    lex.slice().len() < 20
}
