//! Every form of callback, and every type that one can return.

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use super::tokens;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Code(u8),
    At(usize),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Self::Code(code)
    }
}

/// The digit after the letter of a lexeme.
fn digit<'s, T: Logos<'s, Source = str>>(lex: &Lexer<'s, T>) -> u8 {
    lex.slice().as_bytes()[1] - b'0'
}

fn filtered<T>(digit: u8, value: T) -> FilterResult<T, u8> {
    match digit {
        0 => FilterResult::Skip,
        1 => FilterResult::Emit(value),
        code => FilterResult::Error(code),
    }
}

#[test]
fn return_types_for_a_unit_variant() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum T {
        #[regex("a[0-9]", |_| ())]
        #[regex("b[0-9]", |lex| digit(lex) == 1)]
        #[regex("c[0-9]", |lex| (digit(lex) == 1).then_some(()))]
        #[regex("d[0-9]", |lex| if digit(lex) == 1 { Ok(()) } else { Err(digit(lex)) })]
        #[regex("e[0-9]", |_| Skip)]
        #[regex("f[0-9]", |lex| if digit(lex) == 0 { Ok(Skip) } else { Err(digit(lex)) })]
        #[regex("g[0-9]", |lex| if digit(lex) == 1 { Filter::Emit(()) } else { Filter::Skip })]
        #[regex("h[0-9]", |lex| filtered(digit(lex), ()))]
        Unit,
        #[regex("i[0-9]", |_| T::Other(1))]
        #[regex("j[0-9]", |lex| if digit(lex) == 1 { Ok(T::Other(2)) } else { Err(digit(lex)) })]
        #[regex("k[0-9]", |lex| if digit(lex) == 1 { Filter::Emit(T::Other(3)) } else { Filter::Skip })]
        #[regex("l[0-9]", |lex| filtered(digit(lex), T::Other(4)))]
        Replaced,
        Other(u8),
    }
    assert_eq!(tokens::<T>("a1b1c1d1e0f0g0g1h0h1"), [0; 6].map(|_| Ok(T::Unit)));
    assert_eq!(tokens::<T>("i1j1k0k1l0l1"), [1, 2, 3, 4].map(|number| Ok(T::Other(number))));
    assert_eq!(tokens::<T>("b0c0?"), [0; 3].map(|_| Err(Fault::Unknown)));
    assert_eq!(tokens::<T>("d2f3h4j5l6"), [2, 3, 4, 5, 6].map(|code| Err(Fault::Code(code))));
    assert_ne!(T::Replaced, T::Unit);
}

#[test]
fn return_types_for_a_field() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Fault)]
    enum T {
        #[regex("a[0-9]", |lex| digit(lex))]
        #[regex("b[0-9]", |lex| digit(lex).checked_sub(1))]
        #[regex("c[0-9]", |lex| digit(lex).checked_sub(1).ok_or(7u8))]
        #[regex("d[0-9]", |lex| if digit(lex) == 1 { Filter::Emit(3) } else { Filter::Skip })]
        #[regex("e[0-9]", |lex| filtered(digit(lex), 4))]
        Byte(u8),
        #[regex("o[0-9]?", |lex| lex.slice().chars().nth(1))]
        Optional(Option<char>),
        #[regex("r[0-9]", |lex| digit(lex).checked_sub(1).ok_or(()))]
        Fallible(Result<u8, ()>),
        #[token("t", |_| false)]
        Flag(bool),
    }
    assert_eq!(tokens::<T>("a0b2c3d0d1e0e1"), [0, 1, 2, 3, 4].map(|byte| Ok(T::Byte(byte))));
    assert_eq!(tokens::<T>("b0c0e9"), [Fault::Unknown, Fault::Code(7), Fault::Code(9)].map(Err));
    assert_eq!(tokens::<T>("or0t"), [T::Optional(None), T::Fallible(Err(())), T::Flag(false)].map(Ok));
}

#[test]
fn forms_of_a_callback() {
    mod helpers {
        pub fn length<'s, T: logos::Logos<'s>>(lex: &mut logos::Lexer<'s, T>) -> usize {
            lex.span().len()
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    enum T<'a> {
        #[token("a", helpers::length)]
        #[token("bb", priority = 9, callback = helpers::length)]
        #[token("ccc", callback = |lex| { let (a, b) = (1, lex.span().len()); a * b }, priority = 1)]
        #[token("dddd", T::by_reference)]
        #[token("e", |_| 0)]
        Length(usize),
        #[regex("'[a-z]*'", |lex| &lex.slice()[1..2])]
        Initial(&'a str),
        #[token(" ", logos::skip)]
        Blank,
    }
    impl T<'_> {
        fn by_reference<'s>(lex: &Lexer<'s, T<'s>>) -> usize {
            lex.slice().len()
        }
    }
    assert_eq!(tokens::<T>("e a bb ccc dddd"), [0, 1, 2, 3, 4].map(|length| Ok(T::Length(length))));
    assert_eq!(tokens::<T>("'xy'"), [Ok(T::Initial("x"))]);
    assert_ne!(T::Blank, T::Length(0));
}

#[test]
fn skips_and_errors_with_callbacks() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = usize, skip " ")]
    #[logos(error(Fault, |lex| Fault::At(lex.span().start)))]
    #[logos(skip("\n", |lex| lex.extras += 1))]
    #[logos(skip("#[0-9]", callback = |lex| if digit(lex) == 0 { Ok(()) } else { Err(digit(lex)) }))]
    #[logos(skip("x", priority = 9))]
    enum T {
        #[regex("[a-z]", |lex| lex.slice() == "a")]
        A,
    }
    let mut lex = T::lexer("a\n\nx #0#5?b");
    assert!(lex.by_ref().eq([Ok(T::A), Err(Fault::Code(5)), Err(Fault::At(9)), Err(Fault::At(10))]));
    assert_eq!(lex.extras, 2);
}

#[test]
fn bump_beside_errors() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("<", |lex| { lex.bump(2); Err::<(), ()>(()) })]
        Open,
        #[token("a")]
        A,
    }
    let mut lex = T::lexer("<aa?aa");
    assert_eq!((lex.next(), lex.span()), (Some(Err(())), 0..3));
    assert_eq!((lex.next(), lex.slice()), (Some(Err(())), "?"));
    lex.bump(1);
    assert_eq!((lex.span(), lex.next(), lex.span()), (3..5, Some(Ok(T::A)), 5..6));
}
