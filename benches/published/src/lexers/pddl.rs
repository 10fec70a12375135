//! pddl-parser: brackets that take the blanks behind them, owned names, and a large error type.

use std::fmt::Debug;

use logos::Logos;

excerpt! { error = "pddl_error";
    use super::lexer::Token;
    use std::ops::Range;
    // Only the parser makes the variants that hold these, and only their sizes count here.
    type Requirement = u8;
    type Needed = usize;
    mod nom {
        pub mod error {
            pub type ErrorKind = u8;
        }
    }
}
excerpt!(lexer = "pddl"; use super::error::ParserError; use logos::Logos;);

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::Token::lexer(text).spanned()
}
