//! starlark_syntax: owned names and comments, and a wrapper that scans strings by hand and then calls `bump`.

use std::fmt::Debug;
use std::iter;

use logos::Logos;

use self::lexer::Token;

excerpt! { lexer = "starlark";
    use logos::Logos;

    /// The rules never make one, so only its size matters: that of a big integer.
    type TokenInt = [usize; 4];
}

/// The crate's own wrapper needs most of the crate. This one passes over strings likewise, without decoding them.
pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    let mut lex = Token::lexer(text);
    iter::from_fn(move || {
        let token = lex.next()?;
        match token {
            Ok(Token::RawSingleQuote | Token::RawFStringSingleQuote | Token::RawByteSingleQuote) => {
                lex.bump(rest_of_string(lex.remainder().as_bytes(), b'\''));
            }
            Ok(Token::RawDoubleQuote | Token::RawFStringDoubleQuote | Token::RawByteDoubleQuote) => {
                lex.bump(rest_of_string(lex.remainder().as_bytes(), b'"'));
            }
            _ => {}
        }
        Some((token, lex.span()))
    })
}

/// The length of a string after its first quote.
fn rest_of_string(text: &[u8], quote: u8) -> usize {
    let quotes = [quote; 3];
    let closer = if text.starts_with(&quotes[1..]) { &quotes[..] } else { &quotes[..1] };
    let mut at = closer.len() - 1;
    while let Some(&byte) = text.get(at) {
        if byte == quote && text[at..].starts_with(closer) {
            return at + closer.len();
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    text.len()
}
