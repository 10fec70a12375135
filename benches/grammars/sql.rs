//! SQL: case-blind keywords, doubled quotes, names in any script, and integers parsed as they come.

use lexgen::Lexgen;

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(skip r"[ \t\r\n\f]")]
pub enum Token<'s> {
    #[regex(r"[\p{L}_][\p{L}\p{N}_]*")]
    Name(&'s str),
    #[regex(r#""([^"]|"")*""#)]
    #[regex("`[^`]*`")]
    QuotedName(&'s str),
    #[regex("'([^']|'')*'")]
    String(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Integer(u64),
    #[regex(r"[0-9]*\.[0-9]+([eE][+-]?[0-9]+)?")]
    Decimal,
    #[regex(r"\?|\$[0-9]+|@@?[A-Za-z_][A-Za-z0-9_]*")]
    Parameter,
    #[regex(r"\$[A-Za-z_]*\$")]
    DollarQuote,
    #[regex(r"--[^\n]*", allow_greedy = true)]
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    Comment,
    #[regex(r"\\[a-z]+")]
    ClientCommand,

    #[token("add", ignore(case))]
    Add,
    #[token("after", ignore(case))]
    After,
    #[token("all", ignore(case))]
    All,
    #[token("alter", ignore(case))]
    Alter,
    #[token("and", ignore(case))]
    And,
    #[token("as", ignore(case))]
    As,
    #[token("asc", ignore(case))]
    Asc,
    #[token("before", ignore(case))]
    Before,
    #[token("begin", ignore(case))]
    Begin,
    #[token("between", ignore(case))]
    Between,
    #[token("bigint", ignore(case))]
    Bigint,
    #[token("boolean", ignore(case))]
    Boolean,
    #[token("by", ignore(case))]
    By,
    #[token("cascade", ignore(case))]
    Cascade,
    #[token("case", ignore(case))]
    Case,
    #[token("cast", ignore(case))]
    Cast,
    #[token("char", ignore(case))]
    Char,
    #[token("check", ignore(case))]
    Check,
    #[token("column", ignore(case))]
    Column,
    #[token("commit", ignore(case))]
    Commit,
    #[token("constraint", ignore(case))]
    Constraint,
    #[token("create", ignore(case))]
    Create,
    #[token("cross", ignore(case))]
    Cross,
    #[token("current_date", ignore(case))]
    CurrentDate,
    #[token("current_timestamp", ignore(case))]
    CurrentTimestamp,
    #[token("database", ignore(case))]
    Database,
    #[token("date", ignore(case))]
    Date,
    #[token("declare", ignore(case))]
    Declare,
    #[token("default", ignore(case))]
    Default,
    #[token("deferrable", ignore(case))]
    Deferrable,
    #[token("delete", ignore(case))]
    Delete,
    #[token("desc", ignore(case))]
    Desc,
    #[token("distinct", ignore(case))]
    Distinct,
    #[token("drop", ignore(case))]
    Drop,
    #[token("each", ignore(case))]
    Each,
    #[token("else", ignore(case))]
    Else,
    #[token("end", ignore(case))]
    End,
    #[token("except", ignore(case))]
    Except,
    #[token("execute", ignore(case))]
    Execute,
    #[token("exists", ignore(case))]
    Exists,
    #[token("false", ignore(case))]
    False,
    #[token("for", ignore(case))]
    For,
    #[token("foreign", ignore(case))]
    Foreign,
    #[token("from", ignore(case))]
    From,
    #[token("full", ignore(case))]
    Full,
    #[token("function", ignore(case))]
    Function,
    #[token("grant", ignore(case))]
    Grant,
    #[token("group", ignore(case))]
    Group,
    #[token("having", ignore(case))]
    Having,
    #[token("if", ignore(case))]
    If,
    #[token("in", ignore(case))]
    In,
    #[token("index", ignore(case))]
    Index,
    #[token("inner", ignore(case))]
    Inner,
    #[token("insert", ignore(case))]
    Insert,
    #[token("int", ignore(case))]
    Int,
    #[token("intersect", ignore(case))]
    Intersect,
    #[token("interval", ignore(case))]
    Interval,
    #[token("into", ignore(case))]
    Into,
    #[token("is", ignore(case))]
    Is,
    #[token("join", ignore(case))]
    Join,
    #[token("key", ignore(case))]
    Key,
    #[token("language", ignore(case))]
    Language,
    #[token("left", ignore(case))]
    Left,
    #[token("like", ignore(case))]
    Like,
    #[token("limit", ignore(case))]
    Limit,
    #[token("not", ignore(case))]
    Not,
    #[token("null", ignore(case))]
    Null,
    #[token("numeric", ignore(case))]
    Numeric,
    #[token("offset", ignore(case))]
    Offset,
    #[token("on", ignore(case))]
    On,
    #[token("or", ignore(case))]
    Or,
    #[token("order", ignore(case))]
    Order,
    #[token("outer", ignore(case))]
    Outer,
    #[token("over", ignore(case))]
    Over,
    #[token("partition", ignore(case))]
    Partition,
    #[token("primary", ignore(case))]
    Primary,
    #[token("procedure", ignore(case))]
    Procedure,
    #[token("recursive", ignore(case))]
    Recursive,
    #[token("references", ignore(case))]
    References,
    #[token("replace", ignore(case))]
    Replace,
    #[token("return", ignore(case))]
    Return,
    #[token("returning", ignore(case))]
    Returning,
    #[token("returns", ignore(case))]
    Returns,
    #[token("right", ignore(case))]
    Right,
    #[token("rollback", ignore(case))]
    Rollback,
    #[token("row", ignore(case))]
    Row,
    #[token("schema", ignore(case))]
    Schema,
    #[token("select", ignore(case))]
    Select,
    #[token("sequence", ignore(case))]
    Sequence,
    #[token("serial", ignore(case))]
    Serial,
    #[token("set", ignore(case))]
    Set,
    #[token("smallint", ignore(case))]
    Smallint,
    #[token("table", ignore(case))]
    Table,
    #[token("temporary", ignore(case))]
    Temporary,
    #[token("text", ignore(case))]
    Text,
    #[token("then", ignore(case))]
    Then,
    #[token("time", ignore(case))]
    Time,
    #[token("timestamp", ignore(case))]
    Timestamp,
    #[token("to", ignore(case))]
    To,
    #[token("transaction", ignore(case))]
    Transaction,
    #[token("trigger", ignore(case))]
    Trigger,
    #[token("true", ignore(case))]
    True,
    #[token("union", ignore(case))]
    Union,
    #[token("unique", ignore(case))]
    Unique,
    #[token("update", ignore(case))]
    Update,
    #[token("using", ignore(case))]
    Using,
    #[token("values", ignore(case))]
    Values,
    #[token("varchar", ignore(case))]
    Varchar,
    #[token("view", ignore(case))]
    View,
    #[token("when", ignore(case))]
    When,
    #[token("where", ignore(case))]
    Where,
    #[token("window", ignore(case))]
    Window,
    #[token("with", ignore(case))]
    With,
    #[token("zone", ignore(case))]
    Zone,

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
    #[token(":=")]
    ColonEq,
    #[token("->")]
    Arrow,
    #[token("=>")]
    FatArrow,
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
    #[token("||")]
    PipePipe,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("~")]
    Tilde,
    #[token("!")]
    Bang,
    #[token("#")]
    Hash,
    #[token("@")]
    At,
    #[token("=")]
    Eq,
    #[token("<>")]
    LessGreater,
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
}
