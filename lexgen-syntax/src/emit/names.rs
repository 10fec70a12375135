//! Names and places in generated code.

use proc_macro2::{Ident, Span};

/// A variable that the user's code cannot see. Written-out source has no hygiene, hence the prefix.
pub(crate) fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

/// The parameter that the code of all rules works on.
pub(crate) fn lexer() -> Ident {
    local("lexer")
}

/// Errors about code with this span show at `place`, while lints still know that a macro wrote it.
pub(crate) fn generated_at(place: Span) -> Span {
    Span::call_site().located_at(place)
}
