//! JavaScript: Unicode blanks, a line count in the extras, and callbacks for templates and regular
//! expressions.

use lexgen::{Lexer, Lexgen, Skip};

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(extras = usize)]
#[lexgen(skip r"[\t\v\f\r\p{Zs}\u{FEFF}]+")]
#[lexgen(skip(r"\n", count_line))]
pub enum Token<'s> {
    #[regex(r"#?[\p{ID_Start}$_][\p{ID_Continue}$\u{200C}\u{200D}]*")]
    Name(&'s str),
    #[regex(r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?n?")]
    #[regex("0([xX][0-9a-fA-F_]+|[oO][0-7_]+|[bB][01_]+)n?")]
    Number(&'s str),
    #[regex(r#""(?:[^"\\\n]|\\(?s:.))*""#, unquote)]
    #[regex(r"'(?:[^'\\\n]|\\(?s:.))*'", unquote)]
    String(&'s str),
    #[token("`", finish_template)]
    Template,
    /// Holds whether the slash opened a regular expression, which the token then covers.
    #[token("/", finish_regex)]
    Slash(bool),
    #[regex("//.*", lexgen::skip, allow_greedy = true)]
    #[regex(r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/", lexgen::skip)]
    Comment,

    #[token("async")]
    Async,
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
    Instanceof,
    #[token("let")]
    Let,
    #[token("new")]
    New,
    #[token("null")]
    Null,
    #[token("of")]
    Of,
    #[token("return")]
    Return,
    #[token("static")]
    Static,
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
    Typeof,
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
    #[token("=>")]
    FatArrow,
    #[token("?")]
    Question,
    #[token("?.")]
    QuestionDot,
    #[token("??")]
    QuestionQuestion,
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
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token(">>>")]
    UnsignedShift,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("!")]
    Bang,
    #[token("~")]
    Tilde,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEq,
    #[token(">=")]
    GreaterEq,
    #[token("==")]
    EqEq,
    #[token("!=")]
    BangEq,
    #[token("===")]
    EqEqEq,
    #[token("!==")]
    BangEqEq,
    #[token("=")]
    Eq,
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
    #[token("**=")]
    StarStarEq,
    #[token("<<=")]
    ShiftLeftEq,
    #[token(">>=")]
    ShiftRightEq,
    #[token(">>>=")]
    UnsignedShiftEq,
    #[token("&=")]
    AmpEq,
    #[token("|=")]
    PipeEq,
    #[token("^=")]
    CaretEq,
    #[token("&&=")]
    AmpAmpEq,
    #[token("||=")]
    PipePipeEq,
    #[token("??=")]
    QuestionQuestionEq,
}

fn count_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

fn unquote<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    let quoted = lex.slice();
    &quoted[1..quoted.len() - 1]
}

fn finish_template<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
    let mut open_braces = 0_usize;
    let mut previous = b'`';
    let mut bytes = lex.remainder().bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'{' if previous == b'$' || open_braces > 0 => open_braces += 1,
            b'}' => open_braces = open_braces.saturating_sub(1),
            b'`' if open_braces == 0 => {
                lex.bump(offset + 1);
                return true;
            }
            _ => {}
        }
        previous = byte;
    }
    false
}

/// Only a parser can tell a regular expression from a division; this is the highlighter's guess.
fn finish_regex<'s>(lex: &mut Lexer<'s, Token<'s>>) -> bool {
    let before = lex.source()[..lex.span().start].trim_end();
    let expects_operand =
        before.ends_with(['(', '[', ',', '=', ':', '!', '&', '|', '?', ';']) || before.ends_with("return");
    if !expects_operand {
        return false;
    }
    let mut in_class = false;
    let mut bytes = lex.remainder().bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'[' | b']' => in_class = byte == b'[',
            b'/' if !in_class => {
                let flags = bytes.take_while(|(_, byte)| byte.is_ascii_lowercase());
                lex.bump(offset + 1 + flags.count());
                return true;
            }
            b'\n' => break,
            _ => {}
        }
    }
    false
}
