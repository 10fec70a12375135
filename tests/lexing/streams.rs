//! Lexing from a reader, and from input that is pushed.

use std::io::{self, ErrorKind, Read};

use fastrand::Rng;
use lexgen::{ColumnUnit, Feed, Lexgen, LineIndex, Stream, StreamErrorKind};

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
fn an_invalid_byte_ends_merged_text_and_does_not_leave_an_opener_unclosed() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(error = u8)]
    enum Template {
        #[token("{{", until = "}}", unclosed = 1)]
        Tag,
        #[lexgen(unmatched, merge)]
        Text,
    }
    let of = |bytes: &[u8]| Vec::from_iter(Stream::new(bytes).map(|item| item.map_err(|error| error.offset)));
    assert_eq!(of(b"{{}}caf\xE9"), [Ok(Ok(Template::Tag)), Ok(Ok(Template::Text)), Err(7)]);
    assert_eq!(of(b"a {{caf\xE9}}"), [Ok(Ok(Template::Text)), Err(7)]);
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

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " +", skip("#", |lex| lex.bump(lex.remainder().find('\n').map_or(0, |at| at + 1))))]
enum Tag {
    #[token("<", |lex| lex.remainder().find('>').map(|at| lex.bump(at + 1)))]
    Whole,
    #[token("^", |lex| lex.span().start)]
    Seen(usize),
    #[token(";")]
    Semicolon,
}

#[test]
fn reading_ahead_counts_from_the_token_whatever_was_skipped() {
    for skipped in [" ".repeat(65_534), " ".repeat(200_000), "#a\n".repeat(30_000)] {
        let text = skipped + "<bc>";
        let stream = Stream::<Tag, _>::new(text.as_bytes()).read_ahead(4096);
        assert!(stream.map(Result::unwrap).eq([Ok(Tag::Whole)]));
    }
}

#[test]
fn only_a_callback_waits_for_what_is_read_ahead() {
    let mut feed = Feed::<Tag>::new().read_ahead(3);
    feed.push(b";<bc");
    assert!(feed.by_ref().map(Result::unwrap).eq([Ok(Tag::Semicolon)]));
    feed.push(b">");
    assert!(feed.map(Result::unwrap).eq([Ok(Tag::Whole)]));
}

#[test]
fn a_callback_sees_1024_bytes_before_its_token() {
    let text = ";".repeat(1024) + &"^".repeat(5000);
    let stream = Stream::<Tag, _>::new(Cut(text.as_bytes(), 50, Rng::with_seed(0))).skip(1024);
    assert!(stream.map(Result::unwrap).all(|token| matches!(token, Ok(Tag::Seen(1024..3000)))));
}

/// Fails before every read.
struct Hesitant<R>(R, ErrorKind, bool);

impl<R: Read> Read for Hesitant<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.2 = !self.2;
        if self.2 { Err(self.1.into()) } else { self.0.read(buffer) }
    }
}

#[test]
fn a_stream_resumes_with_no_text_lost() {
    let text = "é語 (* a *) if\r\n\"text\" call (";
    for (kind, ahead) in [(ErrorKind::WouldBlock, 0), (ErrorKind::TimedOut, 5), (ErrorKind::Other, 5)] {
        let reader = Hesitant(Cut(text.as_bytes(), 1, Rng::with_seed(0)), kind, false);
        let (mut stream, mut whole) = (Stream::<Token, _>::new(reader).read_ahead(ahead), Token::lexer(text));
        while let Some(read) = stream.next_with(|token, mut lexeme| {
            assert_eq!(
                (Some(token), lexeme.slice(), lexeme.position()),
                (whole.next(), whole.slice(), whole.position())
            );
        }) {
            if let Err(error) = &read {
                let before = LineIndex::new(&text[..error.offset as usize]);
                assert_eq!(error.position, before.position(usize::MAX, ColumnUnit::Chars));
                assert!(stream.next_with(|_, _| ()).is_none());
            }
            assert_eq!(stream.resume(), read.is_err());
        }
        assert_eq!(whole.next(), None);
    }

    let mut invalid = Stream::<Tag, _>::new(&b"\xFF;"[..]);
    assert!(invalid.next().unwrap().is_err() && !invalid.resume() && invalid.next().is_none());
}

#[test]
fn a_callback_waits_for_late_text_but_not_for_a_broken_reader() {
    let late = b"<b".chain(Hesitant(&b"c>"[..], ErrorKind::WouldBlock, false));
    let mut stream = Stream::<Tag, _>::new(late).read_ahead(3);
    assert!(stream.next().unwrap().is_err() && stream.resume());
    assert_eq!(stream.next().unwrap().unwrap(), Ok(Tag::Whole));

    let stream = Stream::<Tag, _>::new(b"<a><b>".chain(Broken)).read_ahead(100);
    assert!(stream.map(Result::ok).eq([Some(Ok(Tag::Whole)), Some(Ok(Tag::Whole)), None]));
}

fn pushed(bytes: &[u8], size: usize, limit: usize) -> Vec<String> {
    let (mut feed, mut items) = (Feed::<Token>::new().token_limit(limit), Vec::new());
    for piece in bytes.chunks(size).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.finish(),
        }
        while let Some(item) = feed.next_with(|_, lexeme| lexeme.slice().to_owned()) {
            items.push(item.unwrap_or_else(|error| error.to_string()));
        }
    }
    items
}

#[test]
fn a_feed_has_the_limit_and_the_errors_of_a_stream_however_it_is_cut() {
    let long = "if;語語語;".repeat(300) + "abcdefghijk;if";
    for bytes in [long.as_bytes(), b"a\nbc\xFFd", b"a \xE8\xAA", b"0 <caf\xE9>", b"if;abcdefghij", b""] {
        for limit in [9, 10, 11, 12, 1000] {
            let expected = texts(Stream::new(bytes).token_limit(limit));
            [1, 2, 7, 10_000].into_iter().for_each(|size| assert_eq!(pushed(bytes, size, limit), expected));
        }
    }
    let error = "1:2101: the token at byte 3900 is longer than the stream's `token_limit`";
    assert_eq!(pushed(long.as_bytes(), 10_000, 11).last().unwrap(), error);
}

#[test]
fn a_parser_changes_the_mode_even_while_a_token_is_undecided() {
    let mut feed = Feed::<Token>::new();
    let next =
        |feed: &mut Feed<Token<'static>>| feed.next_with(|_, lexeme| lexeme.slice().to_owned()).map(Result::unwrap);
    feed.push(b"<a\"b");
    assert_eq!(next(&mut feed), None);
    assert!(feed.push_mode(TokenMode::Text));
    assert_eq!((feed.mode(), feed.mode_depth()), (TokenMode::Text, 1));
    assert_eq!(next(&mut feed).unwrap(), "<a");

    let mut stream = Stream::<Token, _>::new(&b"a b c"[..]);
    stream.next_with(|_, _| ());
    assert!(!stream.pop_mode());
    stream.switch_mode(TokenMode::Text);
    assert_eq!((stream.mode(), stream.mode_depth()), (TokenMode::Text, 0));
    assert_eq!(texts(stream), [" b c", ""]);
}

#[test]
fn asking_for_the_position_between_cr_and_lf_counts_one_line() {
    #[derive(Lexgen)]
    #[lexgen(skip r"\s")]
    enum Letter {
        #[token("x")]
        X,
    }
    let mut feed = Feed::<Letter>::new();
    feed.push(b"\r");
    assert!(feed.next().is_none() && feed.lexeme().position().line == 2);
    feed.push(b"\nx");
    assert!(feed.next().is_some() && feed.lexeme().position().line == 2);
}

#[test]
#[should_panic = "input was pushed to a `Feed` after `finish`"]
fn pushing_after_the_end_is_refused() {
    let mut feed = Feed::<Tag>::new();
    feed.finish();
    feed.push(b";");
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
