//! wgsl-parse: Unicode names as `String`s, many forms of number, and callbacks that keep state in the extras.

use std::fmt::Debug;

use logos::Logos;

excerpt!(error = "wgsl_error";);
excerpt!(words = "wgsl_words";);
excerpt! { lexer = "wgsl";
    use super::{error::ParseError, words::RESERVED_WORDS};
    use logos::Logos;
    use std::{num::NonZeroU8, sync::LazyLock};
}

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::Token::lexer(text).spanned()
}
