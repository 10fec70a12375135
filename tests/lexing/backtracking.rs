//! `peek`, `checkpoint`, `restore`, `truncate` and `bump`.

use fastrand::Rng;
use lexgen::{Lexer, Lexgen};

#[derive(Lexgen, Debug, PartialEq, Clone)]
#[lexgen(skip " +", extras = usize)]
enum Token {
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Word,
    #[token("if")]
    If,
    #[regex("(01)+2")]
    Long,
    #[regex("[01>]|>>")]
    Sign,
    #[lexgen(eof)]
    End,
}

#[test]
fn peek_changes_nothing() {
    let mut lex = Token::lexer("one two");
    lex.next();
    assert_eq!((lex.peek(), lex.slice(), lex.extras), (Some(Ok(Token::Word)), "one", 1));
    lex.next();
    assert_eq!((lex.peek(), lex.next(), lex.peek(), lex.extras), (Some(Ok(Token::End)), Some(Ok(Token::End)), None, 2));
}

#[test]
fn restore_leaves_the_extras() {
    let mut lex = Token::lexer("one two");
    let start = lex.checkpoint();
    let first: Vec<_> = lex.by_ref().collect();
    lex.restore(start);
    assert_eq!((lex.by_ref().collect::<Vec<_>>(), lex.extras), (first, 4));
}

#[test]
fn an_editor_restarts_in_a_changed_text() {
    let mut old = Token::lexer("one two");
    old.next();
    let mut new = Token::lexer("one >> if");
    new.restore(old.checkpoint());
    assert!(new.flatten().eq([Token::Sign, Token::If, Token::End]));
}

/// The window and the memo are caches, and must follow every move.
#[test]
fn after_any_moves_the_next_token_is_that_of_a_new_lexer() {
    for mut rng in (0..200).map(Rng::with_seed) {
        let pieces = ["if", "word", " ", " ", ">", "2", &"01".repeat(30), &" ".repeat(70)];
        let text: String = (0..40).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let mut lex = Token::lexer(&text);
        let mut places = vec![lex.checkpoint()];
        for _ in 0..200 {
            match rng.usize(..8) {
                0 => lex.restore(places[rng.usize(..places.len())]),
                1 => lex.truncate(rng.usize(..=lex.span().len())),
                2 => lex.bump(rng.usize(..=lex.remainder().len().min(80))),
                _ => places.push(lex.checkpoint()),
            }
            let mut fresh = Token::lexer(lex.remainder());
            let is_token = |token: &Result<Token, ()>| *token != Ok(Token::End);
            assert_eq!((lex.next().filter(is_token), lex.slice()), (fresh.next().filter(is_token), fresh.slice()));
        }
    }
}

#[test]
fn a_lexer_is_its_window_and_a_few_words() {
    #[derive(Lexgen)]
    enum Small {
        #[regex("[a-z]+")]
        Word,
    }
    assert!(size_of::<Lexer<Small>>() <= 320);
}
