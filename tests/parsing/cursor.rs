//! The cursor's messages, and what it promises about callbacks and extras.

use lexgen::{KindSet, Lexgen};

use crate::kinds::{Wide, WideKind};

#[derive(Clone, Debug, Default, PartialEq)]
enum Problem {
    #[default]
    Unmatched,
    TooLarge,
}

/// It cannot be cloned.
#[derive(Default)]
struct Calls(usize);

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(kinds, skip " +", error = Problem, extras = Calls)]
enum Token {
    #[token(",")]
    Comma,
    #[token(")")]
    Close,
    #[token("\n")]
    Newline,
    #[regex(r#"[a-z]+|"[^"]*""#, |lex| { lex.extras.0 += 1; lex.slice().to_owned() })]
    Word(String),
    #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| Problem::TooLarge))]
    #[lexgen(name = "a number")]
    Byte(u8),
    #[lexgen(eof)]
    End,
}
use TokenKind::*;

/// The error of trying `,` and `)` behind the first token.
fn message(text: &str) -> String {
    let mut cursor = Token::lexer(text).cursor();
    assert!(!cursor.at(Byte));
    cursor.next();
    assert_eq!(cursor.eat(Comma), None);
    cursor.expect(Close).unwrap_err().to_string()
}

#[test]
fn errors_show_what_was_found() {
    let cases = [
        ("one end", "1:5", "`end`"),
        ("\"é\n\" 12", "2:3", "`12`"),
        ("a\n", "1:2", r"`\n`"),
        ("a \"\\'\x1B\"", "1:3", r#"`"\'\u{1b}"`"#),
        ("a @", "1:3", "`@`"),
        ("a 300", "1:3", "`300`: TooLarge"),
        ("a  ", "1:4", "the end of input"),
        ("", "1:1", "the end of input"),
        (&format!("a {}", "b".repeat(50)), "1:3", &format!("`{}`...", "b".repeat(38))),
    ];
    for (text, position, found) in cases {
        assert_eq!(message(text), format!("{position}: expected `,` or `)`, found {found}"));
    }
}

#[test]
fn errors_list_each_kind_once_in_the_order_of_trying() {
    let mut cursor = Token::lexer("a").cursor();
    assert_eq!(cursor.unexpected().to_string(), "1:1: unexpected `a`");
    assert!(cursor.at(Word | End) && !cursor.at(Byte) && !cursor.at(Close | Comma) && !cursor.at(Byte));
    let error: Box<dyn std::error::Error> = cursor.expect([Newline, Comma]).unwrap_err().into();
    assert_eq!(error.to_string(), r"1:1: expected a number, `,`, `)` or `\n`, found `a`");
    assert_eq!((cursor.expect(Word), cursor.expect(End)), (Ok(Token::Word("a".into())), Ok(Token::End)));
    assert_eq!(cursor.unexpected().to_string(), "1:2: unexpected end of input");
}

#[test]
fn no_number_of_tries_loses_one() {
    let mut kinds = WideKind::ALL[1..].to_vec();
    fastrand::Rng::with_seed(1).shuffle(&mut kinds);
    let mut cursor = Wide::lexer("xx").cursor();
    for count in 0..=kinds.len() {
        assert!(!cursor.at(&kinds[..count]));
        assert_eq!(cursor.unexpected().expected(), &kinds[..count]);
    }
    cursor.next();
    assert_eq!(cursor.expect(KindSet::new(&kinds)).unwrap_err().expected(), &WideKind::ALL[1..]);
}

#[test]
fn a_token_is_lexed_when_it_is_first_asked_about_and_once() {
    let mut cursor = Token::lexer("a b c d").cursor();
    assert_eq!(cursor.extras().0, 0);
    assert!(!cursor.at(Comma) && cursor.peek().is_some() && cursor.eat(Word).is_some());
    assert_eq!((cursor.slice(), cursor.extras().0), ("a", 1));
    assert_eq!(cursor.nth(1), Some(&Ok(Token::Word("c".into()))));
    assert_eq!(cursor.extras().0, 3);
    assert_eq!((cursor.by_ref().count(), cursor.extras().0), (4, 4));
}

#[test]
#[should_panic = "nth(8) is too far: a cursor sees 8 items"]
fn looking_too_far_is_refused() {
    Token::lexer("a").cursor().nth(8);
}
