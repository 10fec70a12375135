//! All of the lexical grammar of PostgreSQL 18, with `standard_conforming_strings` on.

use lexgen::Lexgen;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Problem {
    #[default]
    Unexpected,
    TrailingJunk,
    UnclosedComment,
    UnclosedQuote,
}

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(error = Problem, ignore(ascii_case), skip "[[:space:]]+")]
#[lexgen(skip(r"((?&integer)|(?&float)|(?&digits)\.|\$[0-9]+)(?&name)", priority = 1, error = Problem::TrailingJunk))]
// Without its closer a quoted text is shorter, and so wins only if there is none.
#[lexgen(skip(r#"(u&)?('(?&text)|"(?&quoted)*)|[bx]'(?&bits)|e'(?&escaped)"#, error = Problem::UnclosedQuote))]
#[lexgen(subpattern letter = r"[a-z_[:^ascii:]]")]
#[lexgen(subpattern name = "(?&letter)[(?&letter)0-9$]*")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*")]
#[lexgen(subpattern integer = "(?&digits)|0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+")]
#[lexgen(subpattern exponent = "e[+-]?(?&digits)")]
#[lexgen(subpattern float = r"(?&digits)?\.(?&digits)(?&exponent)?|(?&digits)\.?(?&exponent)")]
// A string goes on behind its quote if only blanks and comments, with a line break, stand before the next.
#[lexgen(subpattern gap = r"'[ \t\f\v]*(--[^\r\n]*)?[\r\n]([[:space:]]|--[^\r\n]*[\r\n])*'")]
#[lexgen(subpattern text = "([^']|''|(?&gap))*")]
#[lexgen(subpattern escaped = r"([^'\\]|\\(?s:.)|''|(?&gap))*")]
#[lexgen(subpattern bits = "([^']|(?&gap))*")]
#[lexgen(subpattern quoted = r#"[^"]|"""#)]
// An operator holds neither `--` nor `/*`. It is made of pieces in which each `-` and `/` has something else behind it.
#[lexgen(subpattern unusual = "[~!@#^&|`?%]")]
#[lexgen(subpattern dashes = "(-?/)*-?")]
#[lexgen(subpattern star = r"((-?/)*-)?\*")]
#[lexgen(subpattern piece = "(?&dashes)[+<>=(?&unusual)]|(?&star)")]
pub enum Token {
    #[regex(r"--[^\r\n]*")]
    #[token("/*", nested_until = "*/", unclosed = Problem::UnclosedComment)]
    #[lexgen(trivia)]
    Comment,

    #[regex("(?&name)")]
    Name,
    #[regex(r#""(?&quoted)+""#)]
    QuotedName,
    #[regex(r#"u&"(?&quoted)+""#)]
    UnicodeName,
    #[regex(r"\$[0-9]+")]
    Parameter,

    #[regex("(?&integer)")]
    Integer,
    #[regex("(?&float)")]
    #[regex(r"(?&digits)\.", not_followed_by = r"\.")]
    Float,
    #[regex("'(?&text)'|e'(?&escaped)'")]
    #[regex(r"\$(?<tag>((?&letter)[(?&letter)0-9]*)?)\$", until = r"\$\k<tag>\$", unclosed = Problem::UnclosedQuote)]
    String,
    #[regex("u&'(?&text)'")]
    UnicodeString,
    #[regex("b'(?&bits)'")]
    BitString,
    #[regex("x'(?&bits)'")]
    HexString,

    /// It ends in `+` or `-` only if it has a character that standard SQL's operators lack, so `a<-1` compares.
    #[regex("(?&piece)*((?&dashes)[<>=(?&unusual)]|(?&star))", priority = 1)]
    #[regex("(?&piece)*(-?/)+", not_followed_by = r"\*", priority = 1)]
    #[regex(r"(?&piece)*(?&dashes)(?&unusual)(?&piece)*(?&dashes)\+", priority = 1)]
    #[regex("(?&piece)*(?&dashes)(?&unusual)(?&piece)*(-?/)*-", not_followed_by = "-", priority = 1)]
    Operator,
    #[token("<>")]
    #[token("!=")]
    NotEq,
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
    #[token("..")]
    DotDot,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token(":=")]
    ColonEq,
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
    #[token("^")]
    Caret,
    #[token("=")]
    Eq,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEq,
    #[token(">=")]
    GreaterEq,
    /// PostgreSQL leaves any other character, such as the backslash of a command of psql, to its parser.
    #[regex(".", priority = 0)]
    Other,

    /// A keyword that is never a name.
    #[regex(
        "(?x) all|analyse|analyze|and|any|array|as|asc|asymmetric|both|case|cast|check|collate|column|constraint
            |create|current_catalog|current_date|current_role|current_time|current_timestamp|current_user|default
            |deferrable|desc|distinct|do|else|end|except|false|fetch|for|foreign|from|grant|group|having|in|initially
            |intersect|into|lateral|leading|limit|localtime|localtimestamp|not|null|offset|on|only|or|order|placing
            |primary|references|returning|select|session_user|some|symmetric|system_user|table|then|to|trailing|true
            |union|unique|user|using|variadic|when|where|window|with"
    )]
    Reserved,
    /// A keyword that can name a type or a function.
    #[regex(
        "(?x) authorization|binary|collation|concurrently|cross|current_schema|freeze|full|ilike|inner|is|isnull|join
            |left|like|natural|notnull|outer|overlaps|right|similar|tablesample|verbose"
    )]
    TypeOrFunctionKeyword,
    /// A keyword that can name a column.
    #[regex(
        "(?x) between|bigint|bit|boolean|char|character|coalesce|dec|decimal|exists|extract|float|greatest|grouping
            |inout|int|integer|interval|json|json_array|json_arrayagg|json_exists|json_object|json_objectagg
            |json_query|json_scalar|json_serialize|json_table|json_value|least|merge_action|national|nchar|none
            |normalize|nullif|numeric|out|overlay|position|precision|real|row|setof|smallint|substring|time|timestamp
            |treat|trim|values|varchar|xmlattributes|xmlconcat|xmlelement|xmlexists|xmlforest|xmlnamespaces|xmlparse
            |xmlpi|xmlroot|xmlserialize|xmltable"
    )]
    // `n'a'` stands for `nchar 'a'`.
    #[token("n", followed_by = "'")]
    ColumnKeyword,
    /// A keyword that can name anything.
    #[regex(
        "(?x) abort|absent|absolute|access|action|add|admin|after|aggregate|also|alter|always|asensitive|assertion
            |assignment|at|atomic|attach|attribute|backward|before|begin|breadth|by|cache|call|called|cascade
            |cascaded|catalog|chain|characteristics|checkpoint|class|close|cluster|columns|comment|comments|commit
            |committed|compression|conditional|configuration|conflict|connection|constraints|content|continue
            |conversion|copy|cost|csv|cube|current|cursor|cycle|data|database|day|deallocate|declare|defaults
            |deferred|definer|delete|delimiter|delimiters|depends|depth|detach|dictionary|disable|discard|document
            |domain|double|drop|each|empty|enable|encoding|encrypted|enforced|enum|error|escape|event|exclude
            |excluding|exclusive|execute|explain|expression|extension|external|family|filter|finalize|first|following
            |force|format|forward|function|functions|generated|global|granted|groups|handler|header|hold|hour
            |identity|if|immediate|immutable|implicit|import|include|including|increment|indent|index|indexes|inherit
            |inherits|inline|input|insensitive|insert|instead|invoker|isolation|keep|key|keys|label|language|large
            |last|leakproof|level|listen|load|local|location|lock|locked|logged|mapping|match|matched|materialized
            |maxvalue|merge|method|minute|minvalue|mode|month|move|name|names|nested|new|next|nfc|nfd|nfkc|nfkd|no
            |normalized|nothing|notify|nowait|nulls|object|objects|of|off|oids|old|omit|operator|option|options
            |ordinality|others|over|overriding|owned|owner|parallel|parameter|parser|partial|partition|passing
            |password|path|period|plan|plans|policy|preceding|prepare|prepared|preserve|prior|privileges|procedural
            |procedure|procedures|program|publication|quote|quotes|range|read|reassign|recursive|ref|referencing
            |refresh|reindex|relative|release|rename|repeatable|replace|replica|reset|restart|restrict|return|returns
            |revoke|role|rollback|rollup|routine|routines|rows|rule|savepoint|scalar|schema|schemas|scroll|search
            |second|security|sequence|sequences|serializable|server|session|set|sets|share|show|simple|skip|snapshot
            |source|sql|stable|standalone|start|statement|statistics|stdin|stdout|storage|stored|strict|string|strip
            |subscription|support|sysid|system|tables|tablespace|target|temp|template|temporary|text|ties|transaction
            |transform|trigger|truncate|trusted|type|types|uescape|unbounded|uncommitted|unconditional|unencrypted
            |unknown|unlisten|unlogged|until|update|vacuum|valid|validate|validator|value|varying|version|view|views
            |virtual|volatile|whitespace|within|without|work|wrapper|write|xml|year|yes|zone"
    )]
    Unreserved,
}
