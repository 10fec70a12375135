//! All of Rust's lexical grammar, cut as rustc's lexer cuts it: keywords are names, and operators come a
//! character at a time.

use lexgen::{Lexer, Lexgen, Span};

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
    #[regex(r#"r#*""#, finish_raw_string)]
    RawStr,
    #[regex(r#"br#*""#, finish_raw_string)]
    RawByteStr,
    #[regex(r#"cr#*""#, finish_raw_string)]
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

/// The closer repeats the opener's hashes, which no finite automaton can count.
fn finish_raw_string(lex: &mut Lexer<Token>) -> bool {
    let closer = format!("\"{}", lex.slice().trim_matches(['b', 'c', 'r', '"']));
    let end = lex.remainder().find(&closer).map(|at| at + closer.len());
    lex.bump(end.unwrap_or(lex.remainder().len()));
    if let Some((Ok(Suffix::Name), Span { start: 0, end })) = Suffix::lexer(lex.remainder()).spanned().next() {
        lex.bump(end);
    }
    end.is_some()
}

#[derive(Lexgen)]
enum Suffix {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
}
