//! Names and places in generated code.

use proc_macro2::{Ident, Span};

/// A variable that the user's code cannot see. Written-out source has no hygiene, hence the prefix.
pub(super) fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

/// Errors about code with this span show at `place`, while lints still know that a macro wrote it.
pub(super) fn generated_at(place: Span) -> Span {
    Span::call_site().located_at(place)
}
