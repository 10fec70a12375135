//! Go, against `go/scanner`.

use std::ffi::OsString;

use anyhow::Result;
use lexgen::Lexgen;
use packages::{Client, Package};

use super::{Language, Lexed, placed};
use crate::files::{output_of, scratch};
use crate::lexers::go::Token;
use crate::tally::Placed;

pub const GO: Language = Language {
    name: "Go",
    extension: "go",
    packages: &[Package(Client::Apt, "golang-1.19-src", "1.19.8-2")],
    corners: &[
        ("a++\n\nb +\nc", "Name ++ ImpliedSemicolon Name + Name ImpliedSemicolon"),
        ("return // a\r\n}", "return ImpliedSemicolon } ImpliedSemicolon"),
        ("a /* b */ (/*\n*/) /*\n*/ c;", "Name ( ) ImpliedSemicolon Name ;"),
        ("a /**/ /* b **\n **/ */ if\n", "Name ImpliedSemicolon * / if"),
        ("0x_1p-2 0o7i 089i 09.5 1..2 0b1_0,", "Float Imaginary Imaginary Float Float Float Integer ,"),
        ("\u{FEFF}'\\'' `\r\n` \"\\u00e9\" größe &^= <-", "Rune String String Name &^= <-"),
        ("1_ 08 0x 1e+ 0b2", "!MalformedNumber !MalformedNumber !MalformedNumber !MalformedNumber !MalformedNumber"),
        ("{ /* a", "{ !UnclosedComment"),
    ],
    pieces: "a é if return 0 1 8 _ . e x p i + - < = & ^ : / * /* */ // ) { ` \" ' \\ \r",
    oracle,
    refuses_more: false,
    lex,
};

fn oracle() -> Result<Vec<OsString>> {
    let program = scratch("go-scanner")?.join("scan").into_os_string();
    output_of("go", ["build".into(), "-o".into(), program.clone(), "oracles/go.go".into()])?;
    Ok(vec![program])
}

fn lex(text: &str, _: &[Placed<String>]) -> Lexed {
    let is_named = |token: &Token| {
        use Token::*;
        matches!(token, Name | Integer | Float | Imaginary | Rune | String | ImpliedSemicolon)
    };
    let mut lexed = Lexed::default();
    for (item, mut span) in Token::lexer(text).spanned() {
        // The oracle puts it at the end of the token before.
        if let (Ok(Token::ImpliedSemicolon), Some(&(_, _, end))) = (item, lexed.tokens.last()) {
            span = end..end;
        }
        lexed.tokens.push(placed(text, (item, span), is_named));
    }
    lexed
}
