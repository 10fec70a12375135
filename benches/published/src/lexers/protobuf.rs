//! protox-parse: borrowed names, comments as tokens, and an inner lexer that a callback starts for each string.

use std::fmt::Debug;

use logos::Logos;
use sides::Side;

excerpt!(error = "protobuf_error"; use logos::Span;);
excerpt! { lexer = "protobuf";
    use super::error::ParseErrorKind;
    use logos::{Lexer, Logos};
    use std::{ascii, borrow::Cow, fmt, num::IntErrorKind};
}

excerpt!(spans = "protobuf_spans"; use logos::Span;);
excerpt!(case = "protobuf_case";);
excerpt!(comments = "protobuf_comments"; use std::{borrow::Cow, mem::take};);
excerpt! { ast = "protobuf_ast";
    use super::spans::join_span;
    use logos::Span;
    use std::{fmt, fmt::Write, ops::Range};
}
excerpt! { parser = "protobuf_parser";
    use super::{ast, case::*, comments::Comments, error::ParseErrorKind, lexer::*, spans::join_span};
    use logos::{Lexer, Logos, Span};
    use std::{fmt, fmt::Write, iter::once, path::Path};
}

pub fn whole_parser() -> Side {
    Side::new(|text| Box::new(|| usize::from(std::hint::black_box(parser::parse_file(text)).is_ok())))
        .listed_by(|text| vec![format!("{:?}", parser::parse_file(text))])
}

pub fn tokens(text: &str) -> impl Iterator<Item: Debug> {
    lexer::Token::lexer(text).spanned()
}
