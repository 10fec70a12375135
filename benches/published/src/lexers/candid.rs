//! candid_parser: a `String` for each name, and an iterator of its own that morphs the lexer for strings and comments.

use std::fmt::Debug;

excerpt! { lexer = "candid";
    use logos::{Lexer, Logos};
    use std::{cell::RefCell, collections::HashMap, mem, rc::Rc};
}

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::Tokenizer::new(text)
}
