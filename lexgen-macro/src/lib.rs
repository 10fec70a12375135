//! The derive macros of lexgen. Use them through the `lexgen-runtime` package, which re-exports them.

use lexgen_core::derive::{self, Dialect};
use proc_macro::TokenStream;

/// Derives a lexer from the `#[token]`, `#[regex]` and `#[lexgen]` attributes of an enum.
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex))]
pub fn lexgen(item: TokenStream) -> TokenStream {
    derive::expand(item.into(), Dialect::Lexgen, cfg!(feature = "debug")).into()
}

/// Derives a lexer from an enum written for logos: reads `#[logos]` and names `::logos`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn logos(item: TokenStream) -> TokenStream {
    derive::expand(item.into(), Dialect::Logos, cfg!(feature = "debug")).into()
}
