//! The cursor and the feed, against a plain loop over `next()` that does the same with the tokens.

use harness::{Comparison, Group, texts};
use lexgen::{Feed, Lexgen};
use sides::{Side, summing, weight};

use crate::c::{Token, TokenKind};

const READERS: Group = Group::new("readers", "The cursor and the feed, on C");

/// What a socket might deliver at a time.
const PIECE_BYTES: usize = 4096;

macro_rules! side {
    ($checksum:ident) => {
        Side::new(|text| Box::new(|| $checksum(text))).listed_by(|text| vec![$checksum(text).to_string()])
    };
}

pub fn rows() -> Vec<Comparison> {
    let sum = summing!(Token::lexer).unlisted().labelled("`next()`");
    vec![
        READERS.row("the cursor, by `at` and `eat`", texts::C, side!(by_cursor), side!(by_match).labelled("`next()`")),
        READERS.row("`Feed`, in pieces of 4 KB", texts::C, side!(by_feed), sum),
    ]
}

/// What a parser would keep, with stores that keep the branches from becoming selects.
#[derive(Default)]
struct Notes {
    open_groups: Vec<usize>,
    checksum: usize,
}

impl Notes {
    fn add(&mut self, number: usize) {
        self.checksum = self.checksum.rotate_left(3) ^ number;
    }

    fn close(&mut self, end: usize) {
        let start = self.open_groups.pop().unwrap_or(0);
        self.add(end - start);
    }
}

/// It tries three kinds or so for each token, as a chain of grammar rules does.
fn by_cursor(text: &str) -> usize {
    let (mut cursor, mut notes) = (Token::lexer(text).cursor(), Notes::default());
    loop {
        if cursor.eat(TokenKind::Name).is_some() {
            notes.add(cursor.span().len());
        } else if cursor.eat(TokenKind::OpenParen).is_some() {
            notes.open_groups.push(cursor.span().start);
        } else if cursor.eat(TokenKind::CloseParen).is_some() {
            notes.close(cursor.span().end);
        } else if cursor.at([TokenKind::Comma, TokenKind::Semicolon]) {
            cursor.next();
            notes.add(notes.open_groups.len());
        } else {
            let Some(token) = cursor.next() else { return notes.checksum };
            notes.add(weight(&token, 0..0));
        }
    }
}

fn by_match(text: &str) -> usize {
    let (mut lex, mut notes) = (Token::lexer(text), Notes::default());
    while let Some(token) = lex.next() {
        match token {
            Ok(Token::Name) => notes.add(lex.span().len()),
            Ok(Token::OpenParen) => notes.open_groups.push(lex.span().start),
            Ok(Token::CloseParen) => notes.close(lex.span().end),
            Ok(Token::Comma | Token::Semicolon) => notes.add(notes.open_groups.len()),
            token => notes.add(weight(&token, 0..0)),
        }
    }
    notes.checksum
}

fn by_feed(text: &str) -> usize {
    let (mut feed, mut sum) = (Feed::<Token>::new(), 0_usize);
    for piece in text.as_bytes().chunks(PIECE_BYTES).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.finish(),
        }
        while let Some(read) = feed.next_with(|token, lexeme| {
            let span = lexeme.span();
            weight(&token, span.start as usize..span.end as usize)
        }) {
            sum = sum.wrapping_add(read.expect("the text is UTF-8"));
        }
    }
    sum
}
