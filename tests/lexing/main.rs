//! Derived lexers, through the public interface.

mod backtracking;
mod captures;
mod context;
mod ends;
mod errors;
mod indentation;
mod known_cases;
mod modes;
mod positions;
mod precedence;
mod safety;
mod streams;
mod tuned;

use std::fmt::Debug;

use lexgen::Lexgen;

/// Each token as `Name:text`, and each error as `!text`, with bars between them.
fn show<'s, Token: Lexgen<'s, Source = str, Extras: Default> + Debug>(text: &'s str) -> String {
    let shown = Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(token) => format!("{token:?}:{}", &text[span]),
        Err(_) => format!("!{}", &text[span]),
    });
    shown.collect::<Vec<_>>().join("|")
}

/// A test that lexes each text with the given enum.
macro_rules! cases {
    ($($name:ident: $(#[$option:meta])* { $($variants:tt)* } $($text:literal => $tokens:literal),+;)*) => {$(
        #[test]
        fn $name() {
            #[derive(lexgen::Lexgen, Debug)]
            $(#[$option])*
            enum Token { $($variants)* }

            $(assert_eq!(crate::show::<Token>($text), $tokens);)+
        }
    )*};
}
use cases;
