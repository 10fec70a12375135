//! All of the lexical grammar of Lua 5.4.

use lexgen::Lexgen;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Problem {
    #[default]
    Unexpected,
    MalformedNumber,
    MalformedBracket,
    UnclosedString,
    UnclosedComment,
}

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(error = Problem)]
#[lexgen(skip "[[:space:]]+", skip r"--[^\r\n]*", skip(r"\A#.*", priority = 3))]
// Without `commit`, the line comment would win on `--[[ a ]] b` by being longer.
#[lexgen(skip(r"--\[(?<level>=*)\[", until = r"\]\k<level>\]", commit, unclosed = Problem::UnclosedComment))]
#[lexgen(skip(r"\[=+", error = Problem::MalformedBracket))]
#[lexgen(skip("((?&integer)|(?&float))[[:word:].]+", priority = 1, error = Problem::MalformedNumber))]
#[lexgen(subpattern integer = "[0-9]+|0[xX][[:xdigit:]]+")]
#[lexgen(subpattern float = r"(?x)
      ( [0-9]+ \.? [0-9]* | \. [0-9]+ ) ( [eE] [+-]? [0-9]+ )?
    | 0[xX] ( [[:xdigit:]]+ \.? [[:xdigit:]]* | \. [[:xdigit:]]+ ) ( [pP] [+-]? [0-9]+ )?")]
#[lexgen(subpattern escape = r#"\\([abfnrtv\\"'0-9]|\r\n?|\n\r?|z[[:space:]]*|x[[:xdigit:]]{2}|u\{[[:xdigit:]]+\})"#)]
pub enum Token {
    #[regex("[A-Za-z_][[:word:]]*")]
    Name,
    #[regex("(?&integer)")]
    Integer,
    /// Digits alone match here too, and go to the narrower rule.
    #[regex("(?&float)")]
    Float,
    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#)]
    #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]", unclosed = Problem::UnclosedString)]
    String,

    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    ElseIf,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,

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
    #[token("..")]
    DotDot,
    #[token("...")]
    Ellipsis,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("&")]
    Amp,
    #[token("~")]
    Tilde,
    #[token("|")]
    Pipe,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("=")]
    Eq,
    #[token("==")]
    EqEq,
    #[token("~=")]
    TildeEq,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEq,
    #[token(">=")]
    GreaterEq,
    #[token("#")]
    Hash,
}
