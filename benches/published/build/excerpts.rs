//! What is taken from each crate, and what logos 0.16.2 needs changed in it.

use packages::Package;
use packages::pinned::{
    BEANCOUNT_PARSER, C_LEXER, CANDID, LUDTWIG, PDDL, PROTOX, RDF_PARSERS, STARLARK, TAPLO, WGSL_PARSE, WGSL_TYPES,
};

use crate::cut::Excerpt;

pub const ALL: &[Excerpt] = &[
    excerpt(
        "beancount",
        BEANCOUNT_PARSER,
        "src/lexer.rs",
        &[
            "Token",
            "parse_*",
            "unescape_string_literal",
            "LexerError",
            "impl LexerError",
            "impl Default for LexerError",
        ],
    ),
    excerpt(
        "beancount_flags",
        BEANCOUNT_PARSER,
        "src/types.rs",
        &["Flag", "FlagLetter", "FlagLetterError", "impl FlagLetter", "impl TryFrom for FlagLetter"],
    ),
    excerpt("c", C_LEXER, "src/token.rs", &["*"])
        .ported(&[(r#"skip r"[ \t\n\f]+""#, r#"skip(r"[ \t\n\f]+", priority = 1)"#)]),
    excerpt("c_error", C_LEXER, "src/error.rs", &["Error", "impl From for Error"]),
    excerpt(
        "candid",
        CANDID,
        "src/token.rs",
        &[
            "LINE_COMMENT_PREFIX",
            "Token*",
            "Comment",
            "Text",
            "parse_*",
            "TriviaMap",
            "Span",
            "LexicalError",
            "impl LexicalError",
            "impl Tokenizer",
            "impl Iterator for Tokenizer",
        ],
    )
    .ported(&[(r#"r"//[^\n]*""#, r#"r"//[^\n]*", allow_greedy = true"#)]),
    excerpt("pddl", PDDL, "src/lexer.rs", &["Token"]).ported(&[
        ("Debug, Display,", "Debug,"),
        ("ignore(ascii_case)", "ignore(case)"),
        (r#"r";.*", logos::skip"#, r#"r";.*", logos::skip, allow_greedy = true"#),
    ]),
    excerpt("pddl_error", PDDL, "src/error.rs", &["ParserError", "impl From for ParserError"]).ported(&[
        ("Error, Debug,", "Debug,"),
        // It converts the errors of the parser's library.
        ("impl From<nom::", "#[cfg(any())] impl From<nom::"),
    ]),
    excerpt("protobuf", PROTOX, "src/lex/mod.rs", &["*"]),
    excerpt("protobuf_error", PROTOX, "src/error.rs", &["ParseErrorKind"])
        .ported(&[("Error, Debug, Diagnostic, PartialEq", "Debug, PartialEq")]),
    excerpt("protobuf_parser", PROTOX, "src/parse/mod.rs", &["*"]),
    excerpt("protobuf_ast", PROTOX, "src/ast/mod.rs", &["*"])
        // It converts to the types of another crate, after parsing.
        .ported(&[("impl Ty {", "#[cfg(any())] impl Ty {")]),
    excerpt("protobuf_case", PROTOX, "src/case.rs", &["is_valid_*"]),
    excerpt("protobuf_comments", PROTOX, "src/parse/comments.rs", &["*"]),
    excerpt("protobuf_spans", PROTOX, "src/lib.rs", &["join_span"]).ported(&[("fn join_span", "pub fn join_span")]),
    excerpt("starlark", STARLARK, "src/lexer.rs", &["Token", "FStringQuote"])
        .ported(&[(r##"r#"#[^\r\n]*"#, |lex|"##, r##"r#"#[^\r\n]*"#, allow_greedy = true, callback = |lex|"##)]),
    excerpt("toml", TAPLO, "src/syntax.rs", &["SyntaxKind", "lex_*"]).ported(&[
        (r##"r"#[^\n\r]*""##, r##"r"#[^\n\r]*", allow_greedy = true"##),
        (r#"r"[*?A-Za-z0-9_-]+""#, r#"r"[*?A-Za-z0-9_-]+", priority = 1"#),
    ]),
    excerpt("turtle", RDF_PARSERS, "src/turtle/parser.rs", &["SyntaxKind"]),
    excerpt("twig", LUDTWIG, "src/syntax/untyped.rs", &["SyntaxKind", "cb_*"]),
    excerpt(
        "wgsl",
        WGSL_PARSE,
        "src/lexer.rs",
        &["Token", "LexerState", "maybe_*", "incr_depth", "decr_depth", "parse_*", "DEC_*", "HEX_*", "FLOAT_*"],
    )
    // `contains` on an iterator, which is from itertools.
    .ported(&[("RESERVED_WORDS.iter().contains", "RESERVED_WORDS.contains")]),
    excerpt("wgsl_error", WGSL_PARSE, "src/error.rs", &["ParseError"]),
    excerpt("wgsl_words", WGSL_TYPES, "src/idents.rs", &["RESERVED_WORDS"]),
];

const fn excerpt(name: &'static str, package: Package, file: &'static str, items: &'static [&'static str]) -> Excerpt {
    Excerpt { name, package, file, items, port: &[] }
}

impl Excerpt {
    const fn ported(self, port: &'static [(&'static str, &'static str)]) -> Self {
        Self { port, ..self }
    }
}
