//! The tokens of Rust. Callbacks finish the two that no regular expression can match: nested
//! comments and raw strings.

use lexgen::{FilterResult, Lexer, Lexgen};

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(skip r"\p{Pattern_White_Space}+")]
#[lexgen(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexgen(subpattern digits = "[0-9][0-9_]*")]
#[lexgen(subpattern exponent = "[eE][+-]?[0-9_]+")]
#[lexgen(subpattern width = "8|16|32|64|128|size")]
pub enum Token<'s> {
    #[regex("(r#)?(?&name)")]
    Name(&'s str),
    #[regex("'(?&name)")]
    Lifetime(&'s str),
    #[regex("((?&digits)|0x[0-9A-Fa-f_]+|0o[0-7_]+|0b[01_]+)([iu](?&width))?")]
    Integer(&'s str),
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(f32|f64)?")]
    #[regex("(?&digits)(f32|f64)")]
    Float(&'s str),
    #[regex(r"b?'([^'\\\n]|\\(.|x[0-9A-Fa-f]{2}|u\{[0-9A-Fa-f_]+\}))'")]
    Char,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)]
    String,
    #[regex(r#"[bc]?r#*""#, finish_raw_string)]
    RawString,
    #[regex(r"//[^\n]*", allow_greedy = true)]
    LineComment,
    #[token("/*", skip_block_comment)]
    BlockComment,

    #[token("as")]
    As,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("crate")]
    Crate,
    #[token("dyn")]
    Dyn,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("impl")]
    Impl,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("match")]
    Match,
    #[token("mod")]
    Mod,
    #[token("move")]
    Move,
    #[token("mut")]
    Mut,
    #[token("pub")]
    Pub,
    #[token("ref")]
    Ref,
    #[token("return")]
    Return,
    #[token("self")]
    SelfValue,
    #[token("Self")]
    SelfType,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("super")]
    Super,
    #[token("trait")]
    Trait,
    #[token("true")]
    True,
    #[token("type")]
    Type,
    #[token("unsafe")]
    Unsafe,
    #[token("use")]
    Use,
    #[token("where")]
    Where,
    #[token("while")]
    While,

    #[token("_", priority = 3)]
    Underscore,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token("..")]
    DotDot,
    #[token("...")]
    Ellipsis,
    #[token("..=")]
    DotDotEq,
    #[token("->")]
    Arrow,
    #[token("=>")]
    FatArrow,
    #[token("#")]
    Hash,
    #[token("$")]
    Dollar,
    #[token("?")]
    Question,
    #[token("@")]
    At,
    #[token("~")]
    Tilde,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("!")]
    Bang,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("=")]
    Eq,
    #[token("==")]
    EqEq,
    #[token("!=")]
    BangEq,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEq,
    #[token(">=")]
    GreaterEq,
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("/=")]
    SlashEq,
    #[token("%=")]
    PercentEq,
    #[token("^=")]
    CaretEq,
    #[token("&=")]
    AmpEq,
    #[token("|=")]
    PipeEq,
    #[token("<<=")]
    ShiftLeftEq,
    #[token(">>=")]
    ShiftRightEq,
}

fn finish_raw_string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
    let hashes = lex.slice().trim_matches(['b', 'c', 'r', '"']);
    let rest = lex.remainder();
    let end = rest
        .match_indices('"')
        .map(|(quote, _)| quote + 1)
        .find(|&after_quote| rest[after_quote..].starts_with(hashes));
    lex.bump(end.map_or(rest.len(), |end| end + hashes.len()));
    end.is_some()
}

fn skip_block_comment<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<(), ()> {
    let rest = lex.remainder().as_bytes();
    let mut depth = 1_usize;
    let mut end = 0;
    while depth > 0 {
        match rest[end..] {
            [b'/', b'*', ..] => (depth, end) = (depth + 1, end + 2),
            [b'*', b'/', ..] => (depth, end) = (depth - 1, end + 2),
            [_, ..] => end += 1,
            [] => break,
        }
    }
    lex.bump(end);
    match depth {
        0 => FilterResult::Skip,
        _ => FilterResult::Error(()),
    }
}
