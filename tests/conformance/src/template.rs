//! The template language, against a recursive scanner that uses no automaton. The language is ours, so
//! there are no real files, and the texts are random.

use fastrand::Rng;
use lexgen::Lexgen;

use crate::lexers::template::Token;
use crate::tally::{Placed, Tally};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "{{", "{{", "}}", "{", "}", "}", "\"", "\"", "\"${", "${", "$", "\\", "{#", "#}", "name", "é語", "_1", "1", "2.5", ".",
    "|", " ", "\n", "😆",
];

pub fn check_random(texts: u64) -> Tally {
    let mut tally = Tally::default();
    for seed in 0..texts {
        let mut rng = Rng::with_seed(seed);
        let text: String = (0..rng.usize(..120)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
        let ours: Vec<_> = Token::lexer(&text).spanned().map(|(token, span)| (span.start, token, span.end)).collect();
        let mut scanner = Scanner { rest: &text, offset: 0, tokens: Vec::new() };
        scanner.markup();
        tally.compare(format_args!("seed {seed}"), &text, &ours, &scanner.tokens);
    }
    tally
}

struct Scanner<'t> {
    rest: &'t str,
    offset: usize,
    tokens: Vec<Placed<Result<Token, ()>>>,
}

impl Scanner<'_> {
    fn pass(&mut self, length: usize) {
        (self.rest, self.offset) = (&self.rest[length..], self.offset + length);
    }

    fn emit(&mut self, token: Result<Token, ()>, length: usize) {
        self.tokens.push((self.offset, token, self.offset + length));
        self.pass(length);
    }

    fn eat(&mut self, text: &str, token: Token) -> bool {
        self.rest.starts_with(text).then(|| self.emit(Ok(token), text.len())).is_some()
    }

    /// Where the characters from `start` on stop belonging.
    fn run(&self, start: usize, belongs: impl Fn(char) -> bool) -> usize {
        self.rest.len() - self.rest[start..].trim_start_matches(belongs).len()
    }

    fn markup(&mut self) {
        while !self.rest.is_empty() {
            if self.eat("{{", Token::TagStart) {
                self.code("}}", Token::TagEnd);
            } else if self.rest.starts_with("{#") {
                self.comment();
            } else {
                self.emit(Ok(Token::Text), self.run(0, |c| c != '{').max(1));
            }
        }
    }

    fn comment(&mut self) {
        let (mut depth, mut length) = (1, 2);
        while depth > 0 {
            match self.rest.as_bytes()[length..] {
                [b'{', b'#', ..] => (depth, length) = (depth + 1, length + 2),
                [b'#', b'}', ..] => (depth, length) = (depth - 1, length + 2),
                [_, ..] => length += 1,
                [] => return self.emit(Err(()), length),
            }
        }
        self.pass(length);
    }

    fn code(&mut self, closer: &str, end: Token) {
        let is_digit = |c: char| c.is_ascii_digit();
        while let Some(first) = self.rest.chars().next() {
            if self.eat(closer, end) {
                return;
            } else if self.eat("{", Token::OpenBrace) {
                self.code("}", Token::CloseBrace);
            } else if self.eat("\"", Token::StringStart) {
                self.string();
            } else if first.is_ascii_whitespace() {
                self.pass(1);
            } else if first.is_alphabetic() || first == '_' {
                self.emit(Ok(Token::Name), self.run(0, |c| c.is_alphabetic() || c == '_' || is_digit(c)));
            } else if is_digit(first) {
                let whole = self.run(0, is_digit);
                let has_fraction = self.rest[whole..].strip_prefix('.').is_some_and(|rest| rest.starts_with(is_digit));
                self.emit(Ok(Token::Number), if has_fraction { self.run(whole + 1, is_digit) } else { whole });
            } else {
                self.emit("-+*/|.,:()".contains(first).then_some(Token::Operator).ok_or(()), first.len_utf8());
            }
        }
    }

    fn string(&mut self) {
        while !self.rest.is_empty() && !self.eat("\"", Token::StringEnd) {
            if self.eat("${", Token::Interpolation) {
                self.code("}", Token::CloseBrace);
            } else if let Some(rest) = self.rest.strip_prefix('\\') {
                let escaped = rest.chars().next();
                self.emit(escaped.map(|_| Token::Escape).ok_or(()), 1 + escaped.map_or(0, char::len_utf8));
            } else {
                self.emit(Ok(Token::Characters), self.run(0, |c| !"\"\\$".contains(c)).max(1));
            }
        }
    }
}
