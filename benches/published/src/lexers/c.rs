//! c_lexer_logos: interned names, owned strings and parsed numbers.

use std::fmt::Debug;

use logos::Logos;

excerpt!(error = "c_error"; use std::num;);
excerpt! { lexer = "c";
    use super::error;
    use internship::IStr;
    use logos::Logos;
}

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::Token::lexer(text).spanned()
}
