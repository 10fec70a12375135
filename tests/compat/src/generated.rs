//! Random enums, each derived by both libraries, on random texts.

use fastrand::Rng;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "a", "b", "b", "c", "ask", "ASK", "k", "\u{212A}", "0", "1.5", ".", " ", "\n", "é", "É", "語", "😆", "/", "*", "/*", "*/",
    "\"", "\\", "\u{FEFF}", "abababababababababab",
];

fn texts(utf8: bool) -> impl Iterator<Item = Vec<u8>> {
    (0..300).map(Rng::with_seed).map(move |mut rng| {
        let mut text: Vec<u8> = (0..rng.usize(..40)).flat_map(|_| PIECES[rng.usize(..PIECES.len())].bytes()).collect();
        if !utf8 {
            text.insert(rng.usize(..=text.len()), 0xFF);
        }
        text
    })
}

/// The one known difference: logos adds a character to an error if only its first bytes could continue
/// a token. This is the length of `excess` if it is one such character, or else 0.
fn swallowed(text: &[u8], excess: lexgen::Span) -> usize {
    match text.get(excess).map(str::from_utf8) {
        Some(Ok(excess)) if !excess.is_ascii() && excess.chars().count() == 1 => excess.len(),
        _ => 0,
    }
}

macro_rules! source {
    (true, $text:expr) => {
        str::from_utf8($text).unwrap()
    };
    (false, $text:expr) => {
        $text
    };
}

macro_rules! side {
    ($name:ident, $library:ident, $utf8:tt, $($variants:tt)*) => {
        mod $name {
            #[allow(unused_imports)]
            use $library::{Logos, Span, skip};

            #[derive(Logos, Debug)]
            #[logos(crate = $library, utf8 = $utf8)]
            enum Token { $($variants)* }

            /// `lengthen` is given the number and the span of each error, and says how many bytes to add to it.
            pub fn tokens(text: &[u8], lengthen: impl Fn(usize, Span) -> usize) -> Vec<(String, Span)> {
                let (mut lexer, mut tokens) = (Token::lexer(source!($utf8, text)), Vec::new());
                while let Some(token) = lexer.next() {
                    if token.is_err() {
                        lexer.bump(lengthen(tokens.len(), lexer.span()));
                    }
                    tokens.push((format!("{token:?}"), lexer.span()));
                }
                tokens
            }
        }
    };
}

macro_rules! pairs {
    ($($name:ident: utf8 = $utf8:tt { $($variants:tt)* })*) => {$(
        mod $name {
            side!(theirs, logos, $utf8, $($variants)*);
            side!(ours, lexgen, $utf8, $($variants)*);

            #[test]
            fn same_tokens_errors_and_spans() {
                for text in super::texts($utf8) {
                    let theirs = theirs::tokens(&text, |_, _| 0);
                    let ours = ours::tokens(&text, |number, span| {
                        theirs.get(number).map_or(0, |(_, theirs)| super::swallowed(&text, span.end..theirs.end))
                    });
                    let difference = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs);
                    let rules = stringify!($($variants)*);
                    assert!(ours == theirs, "{difference:?} on b\"{}\" with {rules}", text.escape_ascii());
                }
            }
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/pairs.rs"));
