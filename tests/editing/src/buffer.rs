//! Chosen cases for `TokenBuffer`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen::{Lexgen, TokenBuffer};

use crate::properties::Edited;

#[derive(Lexgen)]
#[lexgen(kinds, skip r"\s+", skip "#.*")]
pub enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().is_ok())]
    Byte,
    #[regex("[;/*]")]
    Sign,
    #[token("/*", nested_until = "*/")]
    Comment,
    #[token("`", |lex| lex.bump(lex.remainder().find('`').map_or(lex.remainder().len(), |at| at + 1)))]
    Raw,
    #[lexgen(eof)]
    End,
}

#[test]
fn a_comment_opens_and_closes_far_apart() {
    let mut edited = Edited::<Token>::new("one 2; ".repeat(1000));
    edited.replace(70..70, "/*");
    assert_eq!(edited.buffer.get(30), Some((Err(()), 70..7002)));
    edited.replace(6302..6302, "*/");
    assert_eq!(edited.buffer.get(30), Some((Ok(TokenKind::Comment), 70..6304)));
    edited.replace(70..72, "");
    assert_eq!(edited.buffer.len(), 3003);
}

#[test]
fn the_last_token_and_suspended_modes_count_across_many_chunks() {
    #[derive(Lexgen)]
    #[lexgen(kinds, modes(Code))]
    enum Token {
        #[token("a")]
        Name,
        #[token("(", then = push(Code))]
        #[token(")", then = pop)]
        Bracket,
        #[token("/", after(Name))]
        Divide,
        #[token(" ")]
        #[lexgen(trivia)]
        Blank,
    }
    let mut edited = Edited::<Token>::new(format!("a{}/)", " ".repeat(2000)));
    let last_two = |edited: &Edited<Token>| [2001, 2002].map(|index| edited.buffer.get(index).unwrap().0.ok());
    assert_eq!(last_two(&edited), [Some(TokenKind::Divide), None]);
    edited.replace(0..1, " ");
    assert_eq!(last_two(&edited), [None, None]);
    edited.replace(0..1, "(");
    assert_eq!(last_two(&edited), [None, Some(TokenKind::Bracket)]);
}

#[test]
fn a_text_becomes_empty_and_grows_again() {
    let mut edited = Edited::<Token>::new("a;".repeat(20_000));
    edited.replace(0..40_000, "");
    assert!(edited.buffer.iter().eq([(Ok(TokenKind::End), 0..0)]));
    assert_eq!(edited.buffer.index_at(0), None);
    edited.replace(0..0, &"a;".repeat(20_000));
    edited.replace(10_000..30_001, "");
}

#[test]
fn tokens_and_skips_may_be_longer_than_a_chunk() {
    let rng = &mut Rng::with_seed(0);
    let long = |open: &str, unit: &str, close: &str| format!("{open}{}{close}", unit.repeat(66_000 / unit.len()));
    let parts = [long("/*", "é", "*/"), long("`", "x", "`"), long("", " ", ""), long("", "# a é\n", "")];
    for (first, second) in [(0, 2), (1, 3), (3, 0), (2, 1)] {
        let (first, second) = (&parts[first], &parts[second]);
        let mut edited = Edited::<Token>::new(format!("{first}a 1;{second}"));
        for near in [0, 16 << 10, 32 << 10, first.len(), usize::MAX - 3] {
            let (at, with) = (edited.boundary(near + rng.usize(..3)), ["b", "\nb ", "`", " "][rng.usize(..4)]);
            edited.replace(at..at, with);
            edited.check_look_ups(rng);
            edited.replace(at..at + with.len(), "");
        }
    }
}

#[test]
fn an_edit_that_does_not_fit_is_refused_and_changes_nothing() {
    let mut edited = Edited::<Token>::new("one two".into());
    for (text, start, end, inserted, message) in [
        ("one two", 5, 4, 0, "the edited range 5..4 ends before it starts"),
        ("one", 3, 8, 0, "the edited range 3..8 does not fit the old text of 7 bytes"),
        ("one twos", 7, 7, 2, "2 bytes in place of the range 7..7 of 7 bytes make 9, but the text has 8"),
        ("one two", 0, 0, usize::MAX, "but the text has 7"),
        ("oné two", 3, 3, 1, "the edited range, which is 3..4 in the new text, splits a character"),
    ] {
        let refusal = catch_unwind(AssertUnwindSafe(|| edited.buffer.edit(text, start..end, inserted))).unwrap_err();
        assert!(refusal.downcast_ref::<String>().unwrap().ends_with(message), "{message}");
    }
    edited.replace(3..4, "");
}

#[derive(Lexgen)]
#[lexgen(kinds, utf8 = false, extras = u8)]
enum Bytes<'s> {
    #[regex(b"(?-u)[\x80-\xFF]+")]
    High(#[expect(dead_code)] &'s [u8]),
    #[regex("[a-z]", |lex| lex.slice()[0] != lex.extras)]
    Letter,
}

#[test]
fn the_source_may_be_bytes_and_the_extras_serve_every_edit() {
    let mut buffer = TokenBuffer::<Bytes>::with_extras(b"a\xFF\xFE", b'x');
    let before = buffer.clone();
    buffer.edit(b"a\xFFx\xFE", 2..2, 1);
    let high = Ok(BytesKind::High);
    assert!(buffer.iter().eq([(Ok(BytesKind::Letter), 0..1), (high, 1..2), (Err(()), 2..3), (high, 3..4)]));
    assert_ne!(buffer, before);
}

#[test]
#[cfg(target_pointer_width = "64")]
#[should_panic = "a text of 4294967296 bytes is too long for a `TokenBuffer`, whose limit is 4294967295"]
fn a_text_past_the_limit_is_refused() {
    // Zeroed pages that nobody reads take no memory.
    TokenBuffer::<Bytes>::new(&vec![0; 1 << 32]);
}
