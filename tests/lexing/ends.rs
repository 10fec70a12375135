//! The `eof` variants.

use lexgen::{Lexer, Lexgen, Stream};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(error = u8, modes(Code, Text, Inner: Text), skip(" ", mode(*)))]
enum Token {
    #[lexgen(eof)]
    End,
    #[regex("[a-z]+", mode(*))]
    Name,
    #[token("#")]
    #[lexgen(trivia)]
    Note,
    #[token("'", then(push(Text)))]
    #[token("`", then(push(Inner)))]
    Quote,
    #[lexgen(eof, mode = Text, error = 7)]
    Unterminated,
    #[token(";")]
    #[lexgen(eof, after(Name))]
    Semicolon,
    #[lexgen(eof, mode = Code, not_after(Name, Semicolon))]
    Empty,
}

use Token::{Empty, End, Name, Note, Quote, Semicolon};

fn all(text: &str) -> Vec<Result<Token, u8>> {
    Token::lexer(text).collect()
}

#[test]
fn each_that_holds_comes_once_in_order_before_the_plain_one() {
    assert_eq!(all(""), [Ok(Empty), Ok(End)]);
    assert_eq!(all("a # "), [Ok(Name), Ok(Note), Ok(Semicolon), Ok(End)]);
    assert_eq!(all("a;"), [Ok(Name), Ok(Semicolon), Ok(End)]);
    assert_eq!(all("'a"), [Ok(Quote), Ok(Name), Err(7), Ok(Semicolon), Ok(End)]);
    assert_eq!(all("a?"), [Ok(Name), Err(0), Ok(Empty), Ok(End)]);
}

#[test]
fn a_mode_inherits_them() {
    assert_eq!(all("`"), [Ok(Quote), Err(7), Ok(End)]);
}

#[test]
fn none_comes_behind_the_end() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(Code, Text), allow(unused_mode))]
    enum Token {
        #[lexgen(eof, mode = Text)]
        Open,
    }
    let mut lex = Token::lexer("");
    assert_eq!(lex.next(), None);
    lex.switch_mode(TokenMode::Text);
    assert_eq!(lex.next(), None);
}

#[test]
fn a_checkpoint_between_them_resumes_there() {
    let (mut lex, expected) = (Token::lexer("'a"), all("'a"));
    for taken in 0..=expected.len() {
        let here = lex.checkpoint();
        assert_eq!(lex.peek(), expected.get(taken).copied());
        assert_eq!(Vec::from_iter(lex.by_ref()), expected[taken..]);
        assert_eq!(lex.span(), 2..2);
        lex.restore(here);
        lex.next();
    }
}

#[test]
fn a_partial_lexer_gives_none_of_them() {
    assert_eq!(Vec::from_iter(Lexer::<Token>::new_partial("'a ")), [Ok(Quote), Ok(Name)]);
}

#[test]
fn a_stream_gives_them_at_its_end() {
    for text in [String::new(), "a ".repeat(50_000) + "'a "] {
        let streamed = Stream::<Token, _>::new(text.as_bytes()).map(Result::unwrap);
        assert!(streamed.eq(all(&text)));
    }
}
