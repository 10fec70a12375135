//! The shapes of enum, and the options and patterns, that the derive accepts.

use logos::Logos;

use super::tokens;

#[test]
fn names_that_the_library_also_has() {
    #[allow(clippy::enum_variant_names)]
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("t")]
        Token,
        #[token("s", |_| true)]
        Skip,
        #[token("e")]
        Error,
        #[token("o")]
        Ok,
        #[token("n")]
        None,
        #[token("x")]
        Extras,
        #[token("u")]
        Source,
        #[token("m")]
        Mode,
    }
    let all =
        [Token::Token, Token::Skip, Token::Error, Token::Ok, Token::None, Token::Extras, Token::Source, Token::Mode];
    assert_eq!(tokens::<Token>("tseonxum"), all.map(Ok));
}

#[test]
fn discriminants_conditions_and_variants_without_rules() {
    #[derive(Logos, Debug, PartialEq, Clone, Copy)]
    #[repr(u16)]
    enum T {
        Node = 7,
        /// Stacked.
        #[token("a")]
        #[regex("A+")]
        A = 300,
        #[cfg(not(test))]
        #[token("b")]
        Absent,
        #[cfg_attr(test, token("b"))]
        B = 1 << 2,
    }
    let numbers: Vec<u16> = T::lexer("aAAb").flatten().chain([T::Node]).map(|token| token as u16).collect();
    assert_eq!(numbers, [300, 300, 4, 7]);
}

#[test]
fn type_parameters() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, type N = u8)]
    enum T<S, N> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
    }
    assert!(T::lexer("ab12").eq([Ok(T::Word("ab")), Ok(T::Number(12))]));
}

#[test]
fn several_lifetimes() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'text, extras = &'table [&'table str])]
    enum T<'table, 'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("[0-9]", |lex| lex.extras.get(lex.span().start).copied())]
        Entry(&'table str),
    }
    assert!(T::lexer_with_extras("a1", &["zero", "one"]).eq([Ok(T::Word("a")), Ok(T::Entry("one"))]));

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'a str)]
    enum Unrelated<'a> {
        #[token("x", |lex| lex.extras)]
        X(&'a str),
    }
    let token = Unrelated::lexer_with_extras(&String::from("x"), "kept").next();
    assert_eq!(token, Some(Ok(Unrelated::X("kept"))));
}

#[test]
fn errors_and_extras_that_borrow() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>, error = Option<&'s str>)]
    enum T {
        #[regex("[a-z]", |lex| lex.extras.push(lex.slice()))]
        Letter,
    }
    let mut lex = T::lexer("a?");
    assert!(lex.by_ref().eq([Ok(T::Letter), Err(None)]));
    assert_eq!(lex.extras, ["a"]);
}

#[test]
fn enums_from_macros() {
    macro_rules! lexer {
        ($name:ident, $blank:literal, $($(#[$attribute:meta])* $variant:ident = $text:literal,)*) => {
            #[derive(Logos, Debug, PartialEq)]
            #[logos(skip $blank)]
            enum $name {
                $($(#[$attribute])* #[token($text)] $variant,)*
                #[regex("[0-9]", |lex| lex.slice().len())]
                Digit(usize),
            }
        };
    }
    lexer!(
        T,
        " ",
        #[regex("x+")]
        A = "a",
        B = "b",
    );
    assert_eq!(tokens::<T>("a xx b1"), [T::A, T::A, T::B, T::Digit(1)].map(Ok));
}

#[test]
fn another_path_to_the_crate() {
    mod wrapper {
        pub(super) use logos as lexing;
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = wrapper::lexing)]
    enum T {
        #[token("a")]
        A,
    }
    assert_eq!(tokens::<T>("a"), [Ok(T::A)]);
}

#[test]
fn patterns() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ", subpattern digit = "[0-9]", subpattern pair = "(?&digit){2}|_")]
    enum T {
        #[regex("#(?&pair)+")]
        Pairs,
        #[regex("(?x) < [[:upper:]]+ # a comment\n >")]
        Tag,
        #[regex(r"(?-u)@\w+")]
        Handle,
        #[token("éa", ignore(case))]
        Blind,
        #[regex("//.*?", allow_greedy = true)]
        Comment,
    }
    assert_eq!(
        tokens::<T>("#12_34 <AB> @a_1 ÉA // to the end"),
        [T::Pairs, T::Tag, T::Handle, T::Blind, T::Comment].map(Ok)
    );
    assert_eq!(tokens::<T>("\u{FEFF}"), [Err(())]);
}

#[test]
fn bytes() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false, subpattern high = b"[\xF0-\xFF]")]
    enum T<'s> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"\0(?&high)+")]
        Data(&'s [u8]),
        #[regex(r"\p{Greek}+")]
        Greek,
    }
    let expected =
        [(Ok(T::Magic), 0..2), (Ok(T::Data(b"\0\xFF")), 2..4), (Ok(T::Greek), 4..6), (Err(()), 6..7), (Err(()), 7..8)];
    assert_eq!(T::lexer(b"\xCA\xFE\0\xFF\xCE\xB1\xCE\xFF").spanned().collect::<Vec<_>>(), expected);
}
