//! JavaScript, against the tokens that the parser of acorn takes.

use lexgen::Lexgen;
use packages::{Client, Package};

use super::{Language, Lexed, placed};
use crate::lexers::javascript::Token;
use crate::tally::Placed;

const ACORN: Package = Package(Client::Npm, "acorn", "8.19.0");

pub const JAVASCRIPT: Language = Language {
    name: "JavaScript",
    extension: "js",
    packages: &[
        ACORN,
        Package(Client::Npm, "jquery", "3.7.1"),
        Package(Client::Npm, "lodash", "4.17.21"),
        Package(Client::Npm, "three", "0.170.0"),
    ],
    corners: &[
        ("/a/g; b / c / d; e = /[/]\\//; f /= /=/", "Regex ; Name / Name / Name ; Name = Regex ; Name /= Regex"),
        ("(a) /* b */ / c[0] / 2; typeof // d\n/e/", "( Name ) / Name [ Number ] / Number ; typeof Regex"),
        (
            "`a${ {b: `${c}`} }$${/d/}\\`$` / 2",
            "TemplateHead { Name : TemplateHead Name TemplateTail } TemplateMiddle Regex TemplateTail / Number",
        ),
        ("#!/bin/node\na?.5:b?.c ?? 1..d", "Name ? Number : Name ?. Name ?? Number . Name"),
        ("[0x1_fn, 017, 089.5, 1e-3, \\u0061é, 'a\\\r\n']", "[ BigInt , Number , Number , Number , Name , String ]"),
        ("class A { #b }\u{2028}c >>>= 1", "class Name { PrivateName } Name >>>= Number"),
        // The rules alone read each of these slashes the wrong way.
        ("if (a) /b/.c; {} /d/.e; ++/f/.g", "if ( Name ) / Name / . Name ; { } / Name / . Name ; ++ / Name / . Name"),
        ("for (a of /b/.c) d.default / e / f", "for ( Name Name / Name / . Name ) Name . default Regex Name"),
        ("3in `${a} b", "!MalformedNumber TemplateHead Name !UnclosedTemplate"),
        ("a /* b", "Name !UnclosedComment"),
    ],
    pieces: "a a 1 . / / /= /a/ ` `${ ${ $ { } }` ( ) ; = ++ ? typeof \\ //",
    oracle: || Ok(vec!["node".into(), "oracles/javascript.cjs".into(), ACORN.fetch()?.into()]),
    refuses_more: true,
    lex,
};

fn lex(text: &str, theirs: &[Placed<String>]) -> Lexed {
    let is_named = |token: &Token| {
        use Token::*;
        matches!(token, Name | PrivateName | Number | BigInt | String | Regex)
            || matches!(token, Template | TemplateHead | TemplateMiddle | TemplateTail)
    };
    let (mut lex, mut lexed) = (Token::lexer(text), Lexed::default());
    while let Some(mut item) = lex.next() {
        let expects_operand = theirs.get(lexed.tokens.len()).map(|(_, kind, _)| kind == "Regex");
        if let (Ok(token @ (Token::Slash | Token::SlashEq)), Some(true)) | (Ok(token @ Token::Regex), Some(false)) =
            (item, expects_operand)
        {
            item = token.reread(&mut lex);
            lexed.reread += 1;
        }
        lexed.tokens.push(placed(text, (item, lex.span()), is_named));
    }
    lexed
}

#[test]
fn the_parser_has_a_slash_read_the_other_way() {
    let expected = ["if", "(", "Name", ")", "Regex", ".", "default", "/", "Name", "/", "Name"];
    let lexed = lex("if (a) /b/.default / c / d", &expected.map(|kind| (0, kind.to_owned(), 0)));
    assert!(lexed.reread == 2 && lexed.tokens.iter().map(|(_, kind, _)| kind).eq(&expected), "{:?}", lexed.tokens);
}
