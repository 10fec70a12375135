//! beancount-parser-lima: dates and decimals that overlap, Unicode account names, and a `String` in the error type.

use std::fmt::Debug;

use logos::Logos;

excerpt!(flags = "beancount_flags";);
excerpt! { lexer = "beancount";
    use super::flags::*;
    use logos::Logos;
    use rust_decimal::Decimal;
    use std::{borrow::Cow, str::FromStr};
    use time::{Date, Month, Time};
    use unescaper::unescape;

    impl From<FlagLetterError> for LexerError {
        fn from(error: FlagLetterError) -> Self {
            Self::new(format!("{error:?}"))
        }
    }
}

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::Token::lexer(text).spanned()
}
