//! All of Go's lexical grammar, with the semicolons that the ends of lines stand for.

use lexgen::Lexgen;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Problem {
    #[default]
    Unexpected,
    MalformedNumber,
    UnclosedComment,
}

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(error = Problem, skip r"[ \t\r]+", skip r"\n[ \t]*", skip "//.*")]
#[lexgen(skip(r"/\*", until = r"\*/", unclosed = Problem::UnclosedComment))]
// All that has the shape of a number, such as `1_` or `0b2`. A sound one has the higher priority.
#[lexgen(skip(r"(?x)
      0[xX] [[:xdigit:]_]* (\. [[:xdigit:]_]*)? ([pP] [+-]? [0-9_]*)? i?
    | ( (0[bBoO] | [0-9]) [0-9_]* (\. [0-9_]*)? | \. [0-9] [0-9_]* ) ([eEpP] [+-]? [0-9_]*)? i?",
    priority = 1, error = Problem::MalformedNumber))]
#[lexgen(subpattern decimal = "[0-9](_?[0-9])*")]
#[lexgen(subpattern hex = "[0-9a-fA-F](_?[0-9a-fA-F])*")]
#[lexgen(subpattern prefixed = "0([bB](_?[01])+|[oO](_?[0-7])+|[xX]_?(?&hex))")]
#[lexgen(subpattern exponent = "[eE][+-]?(?&decimal)")]
#[lexgen(subpattern float = r"(?x)
      ( (?&decimal) \. (?&decimal)? | \. (?&decimal) ) (?&exponent)?
    | (?&decimal) (?&exponent)
    | 0[xX] ( _? (?&hex) (\. (?&hex)?)? | \. (?&hex) ) [pP] [+-]? (?&decimal)")]
#[lexgen(subpattern no_surrogate = "[0-9a-cefA-CEF][[:xdigit:]]{3}|[dD][0-7][[:xdigit:]]{2}")]
#[lexgen(subpattern code_point = "(u|U0000)(?&no_surrogate)|U00(0[1-9a-fA-F]|10)[[:xdigit:]]{4}")]
#[lexgen(subpattern escape = r"\\([abfnrtv\\]|[0-3][0-7]{2}|x[[:xdigit:]]{2}|(?&code_point))")]
#[lexgen(subpattern comment_of_lines = r"/\*([^*\n]|\*+[^*/\n])*\**\n([^*]|\*+[^*/])*\*+/")]
pub enum Token {
    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
    Name,
    #[regex("[1-9](_?[0-9])*|0(_?[0-7])*|(?&prefixed)")]
    Integer,
    #[regex("(?&float)")]
    Float,
    #[regex("((?&decimal)|(?&prefixed)|(?&float))i")]
    Imaginary,
    #[regex(r"'([^'\\\n]|\\'|(?&escape))'")]
    Rune,
    #[regex(r#""([^"\\\n]|\\"|(?&escape))*"|`[^`]*`"#)]
    String,

    /// A line break, a comment that holds one, or the end of input, behind a token that can end a statement.
    #[regex(
        r"\n|(?&comment_of_lines)",
        commit,
        priority = 10,
        after(
            Name,
            Integer,
            Float,
            Imaginary,
            Rune,
            String,
            Break,
            Continue,
            Fallthrough,
            Return,
            PlusPlus,
            MinusMinus,
            CloseParen,
            CloseBracket,
            CloseBrace
        )
    )]
    #[lexgen(
        eof,
        after(
            Name,
            Integer,
            Float,
            Imaginary,
            Rune,
            String,
            Break,
            Continue,
            Fallthrough,
            Return,
            PlusPlus,
            MinusMinus,
            CloseParen,
            CloseBracket,
            CloseBrace
        )
    )]
    ImpliedSemicolon,

    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("chan")]
    Chan,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("default")]
    Default,
    #[token("defer")]
    Defer,
    #[token("else")]
    Else,
    #[token("fallthrough")]
    Fallthrough,
    #[token("for")]
    For,
    #[token("func")]
    Func,
    #[token("go")]
    Go,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("interface")]
    Interface,
    #[token("map")]
    Map,
    #[token("package")]
    Package,
    #[token("range")]
    Range,
    #[token("return")]
    Return,
    #[token("select")]
    Select,
    #[token("struct")]
    Struct,
    #[token("switch")]
    Switch,
    #[token("type")]
    Type,
    #[token("var")]
    Var,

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
    #[token("...")]
    Ellipsis,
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
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("&^")]
    AmpCaret,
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
    #[token("&=")]
    AmpEq,
    #[token("|=")]
    PipeEq,
    #[token("^=")]
    CaretEq,
    #[token("<<=")]
    ShiftLeftEq,
    #[token(">>=")]
    ShiftRightEq,
    #[token("&^=")]
    AmpCaretEq,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("<-")]
    Arrow,
    #[token("++")]
    PlusPlus,
    #[token("--")]
    MinusMinus,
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
    #[token("=")]
    Eq,
    #[token(":=")]
    ColonEq,
    #[token("!")]
    Bang,
    #[token("~")]
    Tilde,
}
