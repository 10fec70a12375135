//! All of the lexical grammar of Python 3.11, in which an f-string is one token.

use lexgen::{Layout, Lexgen, Offside};

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(skip r"[ \t\f]+", skip r"\\(?&newline)")]
#[lexgen(subpattern newline = r"\r\n?|\n")]
#[lexgen(subpattern prefix = "(?i-u)[rbuf]|[bf]r|r[bf]")]
#[lexgen(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*")]
#[lexgen(subpattern exponent = "[eE][+-]?(?&digits)")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(
        "(?x) False | None | True | and | as | assert | async | await | break | class | continue | def | del | elif
            | else | except | finally | for | from | global | if | import | in | is | lambda | nonlocal | not | or
            | pass | raise | return | try | while | with | yield"
    )]
    Keyword,

    #[regex("[1-9](_?[0-9])*|0(_?0)*|(?&digits)[jJ]")]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[jJ]?|(?&digits)(?&exponent)[jJ]?")]
    Number,
    #[regex(r#"(?&prefix)?("([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*')"#)]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#)]
    #[regex(r"(?&prefix)?'''([^\\]|(?&escape))*?'''")]
    String,

    #[regex(r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~,;.]")]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,

    #[regex(r"#[^\r\n]*")]
    Comment,
    #[regex("(?&newline)")]
    Newline,
    Indent,
    Dedent,
}

impl Offside for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn layout(&self) -> Layout {
        match self {
            Self::Newline => Layout::Newline,
            Self::Open => Layout::Open,
            Self::Close => Layout::Close,
            Self::Comment => Layout::Trivia,
            _ => Layout::Code,
        }
    }
}
