//! All of Rust's lexical grammar, cut as rustc's lexer cuts it: keywords are names, and operators come a
//! character at a time.

use lexgen::{Lexer, Lexgen};

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexgen(subpattern decimal = "[0-9][0-9_]*")]
#[lexgen(subpattern exponent = "[eE][+-]?[0-9_]*")]
#[lexgen(subpattern character = r"'([^\\'\n]|\\.[^'\n]*)'(?&name)?")]
#[lexgen(subpattern string = r#""([^"\\]|\\(?s:.))*"(?&name)?"#)]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,
    #[regex(r"\A#![ \t]*[^\[\s].*")]
    Shebang,
    #[regex("//.*", doc)]
    LineComment(Option<Doc>),
    #[token("/*", doc, nested_until = "*/")]
    BlockComment(Option<Doc>),

    #[regex("(?&name)")]
    Name,
    #[regex("r#(?&name)")]
    RawName,
    #[regex(r"'(r#)?[\p{XID_Start}_0-9]\p{XID_Continue}*")]
    Lifetime,

    #[regex("(?&decimal)(?&name)?")]
    Integer,
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&name)?")]
    // Neither `1..2` nor `1.max(2)` starts with a float.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[.\p{XID_Start}_]")]
    Float,
    #[regex("(?&character)")]
    Char,
    #[regex("b(?&character)")]
    Byte,
    #[regex("(?&string)")]
    Str,
    #[regex("b(?&string)")]
    ByteStr,
    #[regex("c(?&string)")]
    CStr,
    #[regex(r#"r(?<hashes>#*)""#, until = r#""\k<hashes>(?&name)?"#)]
    RawStr,
    #[regex(r#"br(?<hashes>#*)""#, until = r#""\k<hashes>(?&name)?"#)]
    RawByteStr,
    #[regex(r#"cr(?<hashes>#*)""#, until = r#""\k<hashes>(?&name)?"#)]
    RawCStr,

    #[regex(r"[-;,.(){}\[\]@#~?:$=!<>&|+*/^%]", |lex| lex.slice().chars().next())]
    Punctuation(char),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Doc {
    Outer,
    Inner,
}

fn doc(lex: &Lexer<Token>) -> Option<Doc> {
    match lex.slice().as_bytes()[1..] {
        [_, b'!', ..] => Some(Doc::Inner),
        [b'/', b'/', b'/', ..] | [b'*', b'*', b'*' | b'/', ..] => None,
        [b'/', b'/', ..] | [b'*', b'*', ..] => Some(Doc::Outer),
        _ => None,
    }
}
