//! Derived lexers on any bytes: spans are in order and whole, going back gives the same tokens again, and
//! a stream gives the tokens of the whole.
#![no_main]

#[path = "../../../examples/lexers"]
mod lexers {
    pub mod c;
    pub mod json;
    pub mod python;
    pub mod template;
}

use std::fmt::Debug;
use std::io::{self, Read};

use lexgen::{ColumnUnit, Lexgen, LineIndex, Stream, Streamable};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(utf8 = false, skip " +", skip("(", nested_until = ")"))]
enum Bytes {
    #[regex(r"\p{Greek}+|(ab)+c|(?s-u)<.*?>")]
    Long,
    #[regex(r"(?m-u)^[\x80-\xFF]\b", not_followed_by = "a*!")]
    High,
    #[regex("[ab<]")]
    Short,
}

/// Gives this many bytes a read.
struct Cut<'t>(&'t [u8], usize);

impl Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(self.1 as u64).read(buffer)
    }
}

/// The stream's tokens are `whole`, or if `bytes` are not all valid, end in an error.
fn check_stream<Token: Streamable>(bytes: &[u8], cut: usize, whole: Option<Vec<String>>)
where
    for<'b> Token::Lent<'b>: Debug,
    Token::Extras: Default,
{
    let mut stream = Stream::<Token, _>::new(Cut(bytes, cut));
    let next = || stream.next_with(|token, lexeme| format!("{:?}", (token, lexeme.span())));
    assert_eq!(std::iter::from_fn(next).collect::<Result<Vec<_>, _>>().ok(), whole);
}

fn shown<'s, Token: Lexgen<'s, Extras = ()> + Debug>(source: &'s Token::Source) -> Vec<String> {
    Token::lexer(source).spanned().map(|token| format!("{token:?}")).collect()
}

fn check_moves<'s, Token: Lexgen<'s, Source = str, Extras = ()> + Debug + PartialEq>(text: &'s str, cut: usize) {
    let (mut lexer, lines, mut end) = (Token::lexer(text), LineIndex::new(text), 0);
    for step in 0.. {
        let (before, peeked) = (lexer.checkpoint(), lexer.peek());
        let (token, span) = (lexer.next(), lexer.span());
        assert!(token == peeked && end <= span.start && lexer.slice() == &text[span.clone()]);
        assert_eq!(lexer.position(), lines.position(span.start, ColumnUnit::Chars));
        if token.is_none() {
            break;
        }
        match (step + cut) % 7 {
            0 => lexer.truncate(lexer.slice().chars().next().map_or(0, char::len_utf8)),
            1 => lexer.bump(lexer.remainder().chars().take(cut).map(char::len_utf8).sum()),
            2 => {
                lexer.nth(cut);
                lexer.restore(before);
                assert_eq!((lexer.next(), lexer.span()), (token, span));
            }
            _ => {}
        }
        end = lexer.span().end;
    }
}

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let (cut, bytes) = (usize::from(input.0) + 1, input.1);
    let (valid, text) = (str::from_utf8(bytes).ok(), String::from_utf8_lossy(bytes));
    macro_rules! check {
        ($($language:ident)*) => {$(
            check_moves::<lexers::$language::Token>(&text, cut);
            check_stream::<lexers::$language::Token>(bytes, cut, valid.map(shown::<lexers::$language::Token>));
        )*};
    }
    check!(c json python template);
    check_stream::<Bytes>(bytes, cut, Some(shown::<Bytes>(bytes)));

    let depth = lexers::python::Token::lexer(&text).indented().flatten().map(|(_, token, _)| match token {
        lexers::python::Token::Indent => 1,
        lexers::python::Token::Dedent => -1,
        _ => 0,
    });
    assert_eq!(depth.sum::<isize>(), 0);
});
