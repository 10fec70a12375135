//! Lexing from a reader.

use std::io::{self, ErrorKind, Read};

use fastrand::Rng;
use lexgen::{Lexgen, Stream, StreamErrorKind};

#[derive(Lexgen, Debug, PartialEq, Clone)]
#[lexgen(modes(Code, Text), extras = usize, skip " +", skip("(*", nested_until = "*)"))]
enum Token<'s> {
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[regex(r"\p{L}+", followed_by = r" *\(")]
    Call,
    #[token("if", ignore(case))]
    If,
    #[regex(r"(?m)^#|\b_\b|;$", priority = 9)]
    Anchored,
    #[regex("(01)+2|(?s)<.*?>")]
    Long,
    #[regex(r"[01#_;<(*)😆]")]
    Sign,
    #[regex(r"\r\n?|\n", |lex| { lex.extras += 1; lexgen::Skip })]
    Newline,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    Quote,
    #[regex(r#"[^"]+"#, |lex| lex.position().column, mode = Text)]
    Text(usize),
    #[lexgen(eof)]
    End,
}

/// Gives at most so many bytes a read, and is sometimes interrupted.
struct Cut<'t>(&'t [u8], usize, Rng);

impl Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.2.usize(0..=self.1).min(buffer.len());
        if length == 0 { Err(ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..length]) }
    }
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("cable cut"))
    }
}

fn texts(mut stream: Stream<Token<'static>, impl Read>) -> Vec<String> {
    let next = || stream.next_with(|_, lexeme| lexeme.slice().to_owned());
    std::iter::from_fn(next).map(|item| item.unwrap_or_else(|error| error.to_string())).collect()
}

#[test]
fn every_way_of_cutting_gives_the_tokens_of_the_whole() {
    let (pairs, blanks) = ("01".repeat(25), " ".repeat(70));
    #[rustfmt::skip]
    let pieces = [
        "if", "IF", "word", "é語", "😆", " ", " ", "\n", "\r", "\r\n", "#", "_", ";", "(", "(*", "*)", "*)", "<", ">", "\"",
        "2", "?", "\u{FEFF}", &pairs, &blanks,
    ];
    for mut rng in (0..600).map(Rng::with_seed) {
        let text: String = (0..rng.usize(..60)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let (most, ahead) = ([1, 3, 20, 500][rng.usize(..4)], [0, 0, 9][rng.usize(..3)]);
        let mut stream = Stream::<Token, _>::new(Cut(text.as_bytes(), most, rng.fork())).read_ahead(ahead);
        let mut whole = Token::lexer(&text);
        while let Some(expected) = whole.next() {
            let visited = stream.next_with(|token, mut lexeme| {
                let span = whole.span().start as u64..whole.span().end as u64;
                assert_eq!((token, lexeme.span(), lexeme.slice()), (expected, span, whole.slice()), "{text:?}");
                // Not always, so that lines are also counted when text is dropped.
                assert!(rng.usize(..4) > 0 || lexeme.position() == whole.position(), "{text:?}");
            });
            visited.expect("a token").expect("no failure");
        }
        assert!(stream.next_with(|_, _| ()).is_none());
        assert_eq!(*stream.extras(), whole.extras);
    }
}

#[test]
fn failures_come_after_the_tokens_before_them() {
    for most in [1, 100] {
        let of = |bytes| texts(Stream::new(Cut(bytes, most, Rng::with_seed(0))));
        assert_eq!(of(b"a\nbc\xFFd"), ["a", "bc", "2:3: invalid UTF-8 at byte 4"]);
        assert_eq!(of(b"a \xE8\xAA"), ["a", "1:3: invalid UTF-8 at byte 2"]);
        assert_eq!(of(b"0 <caf\xE9>"), ["0", "1:7: invalid UTF-8 at byte 6"]);
    }
    assert_eq!(texts(Stream::new(b"a;bc".chain(Broken))), ["a", ";", "1:5: cannot read byte 4: cable cut"]);
}

#[test]
fn the_limit_is_on_one_token() {
    let text = "word ".repeat(1000) + &"x".repeat(100);
    let last = |limit| texts(Stream::new(text.as_bytes()).token_limit(limit)).split_off(1000);
    assert_eq!(last(50), ["1:5001: the token at byte 5000 is longer than the stream's `token_limit`"]);
    assert_eq!(last(101), [&text[5000..], ""]);

    let mut endless = Stream::<Token, _>::new(io::repeat(b'x')).token_limit(100_000);
    assert!(
        matches!(endless.next_with(|_, _| ()), Some(Err(error)) if matches!(error.kind, StreamErrorKind::TokenTooLong))
    );
}

#[test]
fn a_finished_token_does_not_wait_for_more_input() {
    let mut stream = Stream::<Token, _>::new(b"0(x".chain(Broken));
    assert!(stream.next_with(|token, _| token == Ok(Token::Sign)).unwrap().unwrap());
}

#[test]
fn callbacks_see_what_was_read_ahead() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Record {
        #[regex("[0-9]", |lex| lex.bump(usize::from(lex.slice()[0] - b'0')))]
        Counted,
    }
    let stream = Stream::<Record, _>::new(Cut(b"3\xFF\xFE109abcdefghi", 1, Rng::with_seed(0))).read_ahead(10);
    assert!(stream.map(Result::unwrap).eq([0; 3].map(|_| Ok(Record::Counted))));
}

#[test]
#[cfg_attr(debug_assertions, ignore = "reads 4 GB, so it runs with --release")]
fn offsets_past_4_gb() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Far {
        #[token("x")]
        X,
    }
    const GAP: u64 = (1 << 32) + 5;
    let mut stream = Stream::<Far, _>::new(io::repeat(b' ').take(GAP).chain(&b"x"[..]));
    assert_eq!(stream.next().unwrap().unwrap(), Ok(Far::X));
    assert_eq!((stream.lexeme().span(), stream.lexeme().position().column as u64), (GAP..GAP + 1, GAP + 1));
}
