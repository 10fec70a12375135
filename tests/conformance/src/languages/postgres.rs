//! PostgreSQL, against its own scanner as pglast packages it.

use lexgen::Lexgen;
use packages::{Client, Package};

use super::{Language, Lexed, placed};
use crate::lexers::postgres::Token;
use crate::tally::Placed;

const PGLAST: Package = Package(Client::Pip, "pglast", "8.7");

pub const POSTGRES: Language = Language {
    name: "PostgreSQL",
    extension: "sql",
    packages: &[
        Package(Client::Apt, "postgresql-15-pgtap", "1.2.0-3"),
        Package(Client::Apt, "postgresql-15-postgis-3-scripts", "3.3.2+dfsg-1"),
        Package(Client::Cargo, "squawk-parser", "2.68.0"),
        Package(Client::Pip, "mbdata", "31.0.1"),
        Package(Client::Pip, "swh.storage", "4.3.0"),
    ],
    corners: &[
        ("$a$ $$ $A$ $b$a$ $$$$ $1 a$$", "String String Parameter Name"),
        ("/* a /* b */ */+ /**/+ */* c */ -- d", "Comment + Comment + * Comment Comment"),
        ("a<-1 *+- @- ?+- <=> !=", "Name < - Integer * + - Operator Operator Operator !="),
        ("@--a\n@/*b*/ +-/*c*/ -/-", "Operator Comment Operator Comment + - Comment Operator -"),
        (
            "'a'\n 'b' 'c' E'\\'' n'd' B'1' U&'e' u&\"f\"",
            "String String String ColumnKeyword String BitString UnicodeString UnicodeName",
        ),
        ("1..2 1. .5e1 0x_F 1_000 99999999999", "Integer .. Integer Float Float Integer Integer Integer"),
        ("SeLeCt \"a\"\"b\" ſelect::INT \\echo", "Reserved QuotedName Name :: ColumnKeyword \\ Name"),
        ("1a 'b''", "!TrailingJunk !UnclosedQuote"),
        ("$a$ b $$", "!UnclosedQuote"),
        ("/* /* */", "!UnclosedComment"),
    ],
    pieces: "a e b n u& in 0 1 _ . + + - - * * / / < > = ! @ % ? : /* */ $ $$ $a$ ' '' \" \\",
    oracle: || Ok(vec!["python3".into(), "oracles/postgres.py".into(), PGLAST.fetch()?.into()]),
    refuses_more: false,
    lex,
};

fn lex(text: &str, _: &[Placed<String>]) -> Lexed {
    let is_named = |token: &Token| {
        use Token::*;
        matches!(token, Comment | Name | QuotedName | UnicodeName | Parameter | Integer | Float | Operator)
            || matches!(token, String | UnicodeString | BitString | HexString)
            || matches!(token, Reserved | TypeOrFunctionKeyword | ColumnKeyword | Unreserved)
    };
    Lexed {
        tokens: Token::lexer(text).spanned().map(|item| placed(text, item, is_named)).collect(),
        ..Lexed::default()
    }
}
