//! Generated code compiles whatever the crate around it shadows, leaves out or forbids.
#![forbid(unsafe_code, unused, missing_docs, unreachable_patterns, unused_qualifications, unused_lifetimes)]
#![deny(clippy::pedantic, clippy::nursery)]

macro_rules! lexer_with_everything {
    () => {
        #[derive(::lexgen::Lexgen)]
        #[lexgen(modes(A, B), skip " ", skip("#", |_| ()), skip("(", nested_until = ")"))]
        pub enum Token<'s> {
            #[token("if")]
            If,
            #[regex(r"\w+", not_followed_by = "!")]
            #[regex(r"\w+\?")]
            Word(&'s ::core::primitive::str),
            #[token("<", |_| true, then = push(B))]
            #[token(">", mode = B, then = pop)]
            Bracket,
            #[token("=", lexer)]
            Named,
            #[lexgen(unmatched)]
            Junk,
            #[lexgen(eof)]
            End,
        }

        const fn lexer<'s>(_: &::lexgen::Lexer<'s, Token<'s>>) {}
    };
}

#[no_implicit_prelude]
mod without_prelude {
    lexer_with_everything!();
}

#[allow(non_camel_case_types)]
mod shadowing {
    macro_rules! shadow {
        ($($name:ident)*) => {
            $(pub struct $name;)*
            pub const ALL: ($($name,)*) = ($($name,)*);
        };
    }
    shadow!(Result Option Some None Ok Err Default Into Clone u8 u32 u64 usize str bool core std lexgen token action value);

    lexer_with_everything!();
}

#[test]
fn it_lexes_all_the_same() {
    use lexgen::Lexgen;
    const TEXT: &str = "if x <> (()) # = %";
    let _ = shadowing::ALL;
    let words =
        without_prelude::Token::lexer(TEXT).filter(|token| matches!(token, Ok(without_prelude::Token::Word("x"))));
    assert_eq!(words.count(), 1);
    assert!(matches!(shadowing::Token::lexer(TEXT).nth(1), Some(Ok(shadowing::Token::Word("x")))));
}
