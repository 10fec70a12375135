//! Where `Logos` differs from `Lexgen`, and where it goes beyond logos.
#![deny(deprecated)]

use lexgen::{Lexgen, Logos};

#[derive(Lexgen, Debug, PartialEq)]
enum Ours {
    #[regex("<.*?>")]
    Tag,
}

#[derive(Logos, Debug, PartialEq)]
enum Theirs {
    #[regex("<.*?>", priority = 9)]
    Tag,
    /// It can never win, and gives no warning.
    #[token("<>")]
    Empty,
}

#[test]
fn lazy_repetitions_run_on() {
    assert_eq!((Ours::lexer("<a><b>").count(), Theirs::lexer("<a><b>").count()), (2, 1));
}

#[test]
fn a_byte_order_mark_is_text() {
    assert_eq!((Ours::lexer("\u{FEFF}").next(), Theirs::lexer("\u{FEFF}").next()), (None, Some(Err(()))));
}

#[test]
fn a_closure_is_a_real_closure() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+", |lex| Some(lex.slice().parse::<usize>().ok()? + std::collections::HashMap::<u8, u8>::new().len()))]
        Number(usize),
    }
    assert!(Token::lexer("7").eq([Ok(Token::Number(7))]));
}

#[test]
fn every_other_feature_is_shared() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(modes(A, B), skip("(", nested_until = ")"))]
    enum Token {
        #[token("a", followed_by = r"\(", then = switch(B))]
        A,
        #[logos(eof)]
        End,
    }
    assert!(Token::lexer("(())a(").eq([Ok(Token::A), Err(()), Ok(Token::End)]));
}

#[test]
#[deny(unused_parens)]
fn the_parentheses_that_logos_needs_give_no_warning() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| ((1, 2)))]
        Pair((u8, u8)),
    }
    assert!(Token::lexer("a").eq([Ok(Token::Pair((1, 2)))]));
}
