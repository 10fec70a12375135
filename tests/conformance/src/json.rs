//! JSON from a stream, against serde_json. The two read in step, so that neither holds a document.

use std::fmt;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::PathBuf;

use anyhow::{Context, Result};
use lexgen::Stream;
use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use crate::lexers::json::Token;
use crate::tally::Tally;

pub fn check_files(files: &[PathBuf]) -> Result<Tally> {
    let mut tally = Tally::default();
    for path in files {
        let open = || File::open(path).with_context(|| format!("cannot read {}", path.display()));
        let is_json = serde_json::from_reader::<_, IgnoredAny>(BufReader::new(open()?)).is_ok();
        match is_json {
            true => check(&path.to_string_lossy(), open()?, open()?, &mut tally),
            false => tally.refused += 1,
        }
    }
    Ok(tally)
}

/// Checks one array of at least `bytes` bytes, whose elements are all `document`.
pub fn check_repeated(document: &str, bytes: usize) -> Tally {
    let element = format!("{document},");
    let reader = || {
        let elements = Repeated { text: element.as_bytes(), rest: &[], times: bytes.div_ceil(element.len()) };
        b"[".chain(elements).chain(&b"null]"[..])
    };
    let mut tally = Tally::default();
    check("the long stream", reader(), reader(), &mut tally);
    tally
}

struct Repeated<'t> {
    text: &'t [u8],
    rest: &'t [u8],
    times: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.times > 0 {
            (self.rest, self.times) = (self.text, self.times - 1);
        }
        self.rest.read(buffer)
    }
}

pub fn check(name: &str, ours: impl Read, theirs: impl Read, tally: &mut Tally) {
    let mut pair = InStep { stream: Stream::new(ours), tokens: 0 };
    let outcome =
        Expect(&mut pair, None).deserialize(&mut serde_json::Deserializer::from_reader(BufReader::new(theirs)));
    match outcome {
        Err(mismatch) => tally.mismatches.push(format!("{name}: {mismatch}")),
        Ok(()) if pair.stream.next_with(|_, _| ()).is_some() => tally.mismatches.push(format!("{name}: ours goes on")),
        Ok(()) => {}
    }
    tally.files += 1;
    tally.tokens += pair.tokens;
}

struct InStep<R> {
    stream: Stream<Token<'static>, R>,
    tokens: usize,
}

impl<R: Read> InStep<R> {
    fn expect<E: Error>(&mut self, is_right: impl FnOnce(Token) -> bool) -> Result<(), E> {
        self.tokens += 1;
        let wrong = self.stream.next_with(|token, lexeme| (!token.is_ok_and(is_right)).then(|| format!("{lexeme:?}")));
        match wrong.transpose().map_err(E::custom)? {
            Some(None) => Ok(()),
            Some(Some(lexeme)) => Err(E::custom(format_args!("ours is {lexeme}"))),
            None => Err(E::custom("ours ends")),
        }
    }

    fn expect_exactly<E: Error>(&mut self, wanted: Token<'static>) -> Result<(), E> {
        self.expect(|token| token == wanted)
    }

    /// The lexeme, read by itself, must be the value.
    fn expect_value<E: Error>(&mut self, value: Value) -> Result<(), E> {
        self.expect(|token| match (token, &value) {
            (Token::String(text), Value::String(_)) | (Token::Number(text), Value::Number(_)) => {
                serde_json::from_str::<Value>(text).is_ok_and(|ours| ours == value)
            }
            _ => false,
        })
    }
}

/// A value, after a separator or none.
struct Expect<'p, R>(&'p mut InStep<R>, Option<Token<'static>>);

impl<'de, R: Read> DeserializeSeed<'de> for Expect<'_, R> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.1.map_or(Ok(()), |separator| self.0.expect_exactly(separator))?;
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_values {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: Error>(self, value: $type) -> Result<(), E> {
            self.0.expect_value(value.into())
        }
    )*};
}

impl<'de, R: Read> Visitor<'de> for Expect<'_, R> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("any value")
    }

    visit_values!(visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_bool<E: Error>(self, value: bool) -> Result<(), E> {
        self.0.expect_exactly(if value { Token::True } else { Token::False })
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.0.expect_exactly(Token::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<(), A::Error> {
        self.0.expect_exactly(Token::OpenBracket)?;
        let mut separator = None;
        while elements.next_element_seed(Expect(self.0, separator))?.is_some() {
            separator = Some(Token::Comma);
        }
        self.0.expect_exactly(Token::CloseBracket)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        self.0.expect_exactly(Token::OpenBrace)?;
        let mut separator = None;
        while members.next_key_seed(Expect(self.0, separator))?.is_some() {
            members.next_value_seed(Expect(self.0, Some(Token::Colon)))?;
            separator = Some(Token::Comma);
        }
        self.0.expect_exactly(Token::CloseBrace)
    }
}
