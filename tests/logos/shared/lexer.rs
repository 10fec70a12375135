//! `Lexer`, `SpannedIter` and `Source`.

use logos::{Lexer, Logos, Source, Span, SpannedIter};

#[derive(Logos, Debug, PartialEq, Clone)]
#[logos(extras = u8, skip " +")]
enum Outer {
    #[regex("[a-z]+")]
    Word,
    #[token("<")]
    Open,
    #[token("...")]
    Dots,
}

#[derive(Logos, Debug, PartialEq, Clone)]
#[logos(extras = u32)]
enum Inner {
    #[regex("[^>]+")]
    Text,
}

fn at_open() -> Lexer<'static, Outer> {
    let mut lex = Lexer::with_extras("a <b c", 7);
    lex.nth(1);
    lex
}

#[test]
fn accessors_and_clones() {
    let lex = at_open();
    let span: Span = lex.span();
    assert_eq!((span, lex.slice(), lex.remainder(), lex.source()), (2..3, "<", "b c", "a <b c"));
    assert_eq!((lex.clone().next(), lex.slice()), (Some(Ok(Outer::Word)), "<"));
    assert!(format!("{lex:?}").contains("a <b c"));
}

#[test]
fn the_span_at_the_end() {
    let mut lex = Outer::lexer("a  ");
    assert_eq!((lex.by_ref().count(), lex.span(), lex.next(), lex.span()), (1, 3..3, None, 3..3));
}

#[test]
fn morphs() {
    let morphed: [Lexer<Inner>; 4] = [
        at_open().clone().morph(),
        at_open().morph_with_extras(8),
        at_open().morph_map_extras(|old| u32::from(old) + 2),
        at_open().morph_default_extras(),
    ];
    for (mut lex, extras) in morphed.into_iter().zip([7, 8, 9, 0]) {
        assert_eq!((lex.extras, lex.span(), lex.next(), lex.span()), (extras, 2..3, Some(Ok(Inner::Text)), 3..6));
    }
}

#[test]
fn spanned_dereferences() {
    let mut spanned: SpannedIter<Outer> = at_open().spanned();
    spanned.bump(1);
    spanned.extras = 1;
    assert_eq!((spanned.slice(), spanned.clone().next()), ("<b", Some((Ok(Outer::Word), 5..6))));
}

#[test]
fn partial_input() {
    for (text, whole, rest) in [("a bc", 1, "bc"), ("a <", 2, ""), ("a..", 1, ".."), ("a  ", 1, "  "), ("", 0, "")] {
        let mut lex = Lexer::<Outer>::partial_with_extras(text, 0);
        assert_eq!((lex.by_ref().flatten().count(), lex.remainder()), (whole, rest), "{text:?}");
    }
    assert_eq!(Lexer::<Outer>::new_partial("a").morph::<Inner>().next(), None);
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn bump_into_a_character() {
    Outer::lexer("é").bump(1);
}

#[test]
fn code_that_is_generic_over_the_token() {
    fn slices<'s, T>(source: &'s T::Source) -> Vec<<T::Source as logos::source::Source>::Slice<'s>>
    where
        T: Logos<'s>,
        T::Extras: Default,
    {
        let mut lex = Lexer::<T>::new(source);
        std::iter::from_fn(|| lex.next().map(|_| lex.slice())).collect()
    }
    struct Parser<'s, T: Logos<'s>>(std::iter::Peekable<SpannedIter<'s, T>>);
    fn assert_send_and_sync(_: impl Send + Sync) {}

    assert_eq!(slices::<Outer>(&String::from("a <")), ["a", "<"]);
    assert_eq!(Parser(at_open().spanned().peekable()).0.peek(), Some(&(Ok(Outer::Word), 3..4)));
    assert_send_and_sync(at_open());
}

#[test]
fn sources() {
    let text: &<Outer as Logos>::Source = "aé";
    assert_eq!((Source::len(text), text.read::<u8>(0), text.read::<&[u8; 3]>(1)), (3, Some(b'a'), None));
    assert_eq!((Source::slice(text, 1..3), Source::slice(text, 1..2)), (Some("é"), None));
    assert_eq!((text.is_boundary(2), text.find_boundary(2), b"ab"[..].is_boundary(3)), (false, 3, false));
    assert_eq!(Source::slice(&vec![1u8, 2], 1..2), Some(&[2u8][..]));
}
