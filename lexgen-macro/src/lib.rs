//! The derive macros of lexgen. Use them through the `lexgen-runtime` package, which re-exports them.

use lexgen_core::Compiled;
use lexgen_syntax::{Analysis, Dialect};
use proc_macro::TokenStream;

/// Derives a lexer from the `#[token]`, `#[regex]` and `#[lexgen]` attributes of an enum.
#[proc_macro_derive(Lexgen, attributes(lexgen, token, regex))]
pub fn lexgen(item: TokenStream) -> TokenStream {
    expand(item, Dialect::Lexgen)
}

/// Derives a lexer from an enum written for logos: reads `#[logos]` and names `::logos`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn logos(item: TokenStream) -> TokenStream {
    expand(item, Dialect::Logos)
}

fn expand(item: TokenStream, dialect: Dialect) -> TokenStream {
    let mut analysis = match Analysis::<Compiled>::new(item.into(), dialect) {
        Ok(analysis) => analysis,
        Err(problem) => return problem.to_tokens().into(),
    };
    if cfg!(feature = "debug")
        && let Some(size) = analysis.size()
    {
        eprintln!("{}: {size}", analysis.name());
    }
    analysis.export();
    analysis.output().into()
}
