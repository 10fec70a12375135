//! All of the lexical grammar of JavaScript modules, with regex literals and templates.
//!
//! A slash divides behind a token that can end an operand, and starts a regex elsewhere. The token before does not
//! tell in the cases below. There the parser, which knows what it expects, calls [`Token::reread`].
//!
//! | behind | the rules read | but |
//! |---|---|---|
//! | `)` | a division | `if (a) /b/.test(c)` |
//! | `}` | a division | `{} /b/.test(c)`, where the braces are a block |
//! | `++`, `--` | a division | `++/b/.lastIndex` |
//! | a name | a division | `for (a of /b/.exec(c))`, or a statement that ends with a name at a line break |
//! | a keyword | a regex | `a.default / b / c`, or `await` and `yield` as names in a script |

use lexgen::{Lexer, Lexgen};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Problem {
    #[default]
    Unexpected,
    MalformedNumber,
    UnclosedComment,
    UnclosedTemplate,
}

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(error = Problem)]
// Braces are counted only within a template's `${..}`. Only `reread` enters the last two modes.
#[lexgen(modes(Code, Substitution: Code, Braces: Code, Operand, Operator))]
#[lexgen(skip r"[\t\v\f\p{Zs}\u{FEFF}(?&newline)]+", skip "//[^(?&newline)]*", skip r"\A#![^(?&newline)]*")]
#[lexgen(skip(r"/\*", until = r"\*/", unclosed = Problem::UnclosedComment))]
#[lexgen(skip("((?&number)|(?&big))(?&name)", priority = 1, error = Problem::MalformedNumber))]
#[lexgen(skip("`(?&text)", error = Problem::UnclosedTemplate))]
#[lexgen(skip(r"\}(?&text)", mode = Substitution, priority = 3, error = Problem::UnclosedTemplate))]
#[lexgen(subpattern newline = r"[\n\r\u{2028}\u{2029}]")]
#[lexgen(subpattern code_point = r"\\u([[:xdigit:]]{4}|\{[[:xdigit:]]+\})")]
#[lexgen(subpattern name_part = r"[\p{ID_Continue}$\u{200C}\u{200D}]")]
#[lexgen(subpattern name = r"([\p{ID_Start}$_]|(?&code_point))((?&name_part)|(?&code_point))*")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*")]
#[lexgen(subpattern prefixed = "0([xX][[:xdigit:]](_?[[:xdigit:]])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)")]
#[lexgen(subpattern number = r"(?x) (?&prefixed) | 0[0-7]+
    | ( (0 | [1-9](_?[0-9])* | 0[0-7]*[89][0-9]*) (\. (?&digits)?)? | \. (?&digits) ) ([eE] [+-]? (?&digits))?")]
#[lexgen(subpattern big = "(0|[1-9](_?[0-9])*|(?&prefixed))n")]
#[lexgen(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexgen(subpattern text = r"([^`\\$]|\$*(?&escape)|\$+[^`\\${])*\$*")]
#[lexgen(subpattern group = r"\\[^(?&newline)]|\[([^\]\\(?&newline)]|\\[^(?&newline)])*\]")]
#[lexgen(subpattern regex = r"/([^*/\[\\(?&newline)]|(?&group))([^/\[\\(?&newline)]|(?&group))*/(?&name_part)*")]
pub enum Token {
    #[regex("(?&name)")]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex("(?&number)")]
    Number,
    #[regex("(?&big)")]
    BigInt,
    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#)]
    String,

    #[regex(
        "(?&regex)",
        not_after(
            Name,
            PrivateName,
            Number,
            BigInt,
            String,
            Regex,
            Template,
            TemplateTail,
            This,
            Super,
            Null,
            True,
            False,
            CloseParen,
            CloseBracket,
            CloseBrace,
            PlusPlus,
            MinusMinus
        )
    )]
    #[regex("(?&regex)", mode = Operand)]
    Regex,
    #[token("/")]
    #[token("/", mode = Operator)]
    Slash,
    #[token("/=")]
    #[token("/=", mode = Operator)]
    SlashEq,

    #[regex("`(?&text)`")]
    Template,
    #[regex(r"`(?&text)\$\{", then = push(Substitution))]
    TemplateHead,
    #[regex(r"\}(?&text)\$\{", mode = Substitution)]
    TemplateMiddle,
    #[regex(r"\}(?&text)`", mode = Substitution, then = pop)]
    TemplateTail,
    #[token("{")]
    #[token("{", mode(Substitution, Braces), then = push(Braces))]
    OpenBrace,
    #[token("}")]
    #[token("}", mode = Braces, then = pop)]
    CloseBrace,

    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("catch")]
    Catch,
    #[token("class")]
    Class,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("debugger")]
    Debugger,
    #[token("default")]
    Default,
    #[token("delete")]
    Delete,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("export")]
    Export,
    #[token("extends")]
    Extends,
    #[token("false")]
    False,
    #[token("finally")]
    Finally,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("instanceof")]
    InstanceOf,
    #[token("new")]
    New,
    #[token("null")]
    Null,
    #[token("return")]
    Return,
    #[token("super")]
    Super,
    #[token("switch")]
    Switch,
    #[token("this")]
    This,
    #[token("throw")]
    Throw,
    #[token("true")]
    True,
    #[token("try")]
    Try,
    #[token("typeof")]
    TypeOf,
    #[token("var")]
    Var,
    #[token("void")]
    Void,
    #[token("while")]
    While,
    #[token("with")]
    With,
    #[token("yield")]
    Yield,

    /// `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]")]
    QuestionDot,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token(":")]
    Colon,
    #[token("?")]
    Question,
    #[token("=>")]
    FatArrow,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("**")]
    StarStar,
    #[token("%")]
    Percent,
    #[token("++")]
    PlusPlus,
    #[token("--")]
    MinusMinus,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("~")]
    Tilde,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token(">>>")]
    ShiftRightUnsigned,
    #[token("!")]
    Bang,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("??")]
    QuestionQuestion,
    #[token("==")]
    EqEq,
    #[token("!=")]
    BangEq,
    #[token("===")]
    EqEqEq,
    #[token("!==")]
    BangEqEq,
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
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("**=")]
    StarStarEq,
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
    #[token(">>>=")]
    ShiftRightUnsignedEq,
    #[token("&&=")]
    AmpAmpEq,
    #[token("||=")]
    PipePipeEq,
    #[token("??=")]
    QuestionQuestionEq,
}

impl Token {
    /// Lexes the last token again the other way: a division as a regex, or a regex as a division.
    /// Any other token stays as it is.
    pub fn reread(self, lex: &mut Lexer<Self>) -> Result<Self, Problem> {
        let mode = match self {
            Self::Slash | Self::SlashEq => TokenMode::Operand,
            Self::Regex => TokenMode::Operator,
            _ => return Ok(self),
        };
        let before = lex.mode();
        lex.truncate(0);
        lex.switch_mode(mode);
        let token = lex.next().unwrap_or(Err(Problem::Unexpected));
        lex.switch_mode(before);
        token
    }
}
