//! `#[lexgen(kinds)]` and `KindSet`.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen::{KindSet, Lexgen, Logos, UnknownKind};

#[derive(Lexgen)]
#[lexgen(kinds, modes(Code, Text))]
#[allow(dead_code, non_camel_case_types)]
enum Token<'s> {
    #[token("(")]
    #[token("(", mode = Text)]
    Open,
    #[token("\n")]
    Newline,
    #[token("and")]
    #[token("&&")]
    LogicalAnd,
    #[token("/*", nested_until = "*/")]
    #[lexgen(trivia)]
    BlockComment,
    #[regex("[0-9]+", |lex| lex.slice().to_owned())]
    #[lexgen(name = "a {number}")]
    Number(String),
    #[token("nil")]
    #[lexgen(name = "nothing at all")]
    Nil,
    #[regex("[A-Z]+:")]
    HTTPHeader(&'s str),
    Utf8Text(u8, u8),
    LEFT_OVER {
        count: u8,
    },
    r#Type,
}

#[test]
fn a_kind_displays_as_its_name_its_text_or_its_words() {
    let shown: Vec<String> = TokenKind::ALL.iter().map(|kind| kind.to_string()).collect();
    let expected = r"`(`|`\n`|logical and|block comment|a {number}|nothing at all|http header|utf8 text|left over|type";
    assert_eq!(shown.join("|"), expected);
    assert_eq!(format!("{:>5}|{:?}", TokenKind::Open, TokenKind::Open), "  `(`|Open");
}

#[test]
fn only_a_variant_of_one_spelling_has_a_text() {
    let texts: Vec<_> = TokenKind::ALL.iter().filter_map(|kind| kind.text()).collect();
    assert_eq!(texts, ["(", "\n", "nil"]);
    let trivia: Vec<_> = TokenKind::ALL.iter().filter(|kind| kind.is_trivia()).collect();
    assert_eq!(trivia, [&TokenKind::BlockComment]);
}

#[test]
fn kinds_are_numbered_and_ordered_as_declared() {
    for (number, &kind) in (0..).zip(TokenKind::ALL) {
        assert_eq!((u16::from(kind), TokenKind::try_from(number)), (number, Ok(kind)));
    }
    assert_eq!(TokenKind::try_from(10), Err(UnknownKind(10)));
    assert!(TokenKind::ALL.is_sorted());
    let tokens = [Token::Number("1".into()), Token::Utf8Text(1, 2), Token::LEFT_OVER { count: 1 }];
    assert_eq!(tokens.map(|token| token.kind()), [TokenKind::Number, TokenKind::Utf8Text, TokenKind::LEFT_OVER]);
}

#[test]
fn generic_enums_have_kinds_under_either_derive() {
    #[derive(Logos)]
    #[logos(kinds, crate = lexgen, type S = &str)]
    enum Generic<S, const N: usize> {
        #[regex("[a-z]+")]
        Word(S),
    }
    #[derive(Lexgen)]
    #[lexgen(kinds, utf8 = false)]
    enum Bytes {
        #[token(b"\xFF")]
        High,
        #[token(b"a")]
        Low,
    }
    assert!(
        matches!(Generic::<_, 2>::lexer("a").next(), Some(Ok(word @ Generic::Word("a"))) if word.kind() == GenericKind::Word)
    );
    assert_eq!([Bytes::High.kind().text(), Bytes::Low.kind().text()], [None, Some("a")]);
}

#[test]
fn variants_may_share_the_names_of_associated_items() {
    #[derive(Lexgen)]
    #[lexgen(kinds)]
    #[allow(dead_code, clippy::upper_case_acronyms)]
    enum Clashing {
        #[token("all")]
        ALL,
        Kind,
        Output,
        Some,
    }
    assert_eq!(ClashingKind::try_from(0), Ok(Clashing::ALL.kind()));
    assert_eq!((ClashingKind::Output | ClashingKind::ALL).to_string(), "`all` or output");
}

#[test]
fn sets_are_built_in_constants_and_display_as_lists() {
    use TokenKind::*;
    const FIRST: KindSet<TokenKind> = TokenKind::set(&[Number, Open]);
    const ALL: KindSet<TokenKind> = FIRST.union(TokenKind::set(&[Open, Newline, Type]));
    assert_eq!((const { ALL.len() }, FIRST.with(Newline).with(Type)), (4, ALL));
    let shown = [KindSet::EMPTY, Open.into(), FIRST, ALL].map(|set| set.to_string());
    assert_eq!(shown, ["nothing", "`(`", "`(` or a {number}", r"`(`, `\n`, a {number} or type"]);
    assert_eq!(format!("{FIRST:?}"), "{Open, Number}");
}

macro_rules! wide {
    ($($name:ident)*) => {
        /// More kinds than two words of a set hold, or than the cursor's log does.
        #[derive(Lexgen, Debug, PartialEq)]
        #[lexgen(kinds)]
        #[allow(dead_code)]
        pub enum Wide { #[token("x")] X, $($name,)* }
    };
}

wide! {
    A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
    D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
    G0 G1 G2 G3 G4 G5 G6 G7 G8 G9 H0 H1 H2 H3 H4 H5 H6 H7 H8 H9 I0 I1 I2 I3 I4 I5 I6 I7 I8 I9
}

#[test]
fn sets_agree_with_those_of_the_standard_library() {
    for mut rng in (0..100).map(Rng::with_seed) {
        let mut draw = || Vec::from_iter((0..rng.usize(..80)).map(|_| *rng.choice(WideKind::ALL).unwrap()));
        let (left, right) = (draw(), draw());
        let (a, b) = (KindSet::new(&left), KindSet::from_iter(right.clone()));
        let (x, y) = (BTreeSet::from_iter(left), BTreeSet::from_iter(right));
        let results =
            [(a.union(b), a | b, &x | &y), (a.intersection(b), a & b, &x & &y), (a.difference(b), a - b, &x - &y)];
        for (by_method, by_operator, expected) in results {
            assert_eq!(by_method, by_operator);
            assert_eq!(Vec::from_iter(by_method.iter()), Vec::from_iter(expected.iter().copied()));
            assert_eq!((by_method.len(), by_method.is_empty()), (expected.len(), expected.is_empty()));
            assert!(WideKind::ALL.iter().all(|kind| by_method.contains(*kind) == expected.contains(kind)));
        }
    }
}
