//! An error or a warning at a place in Rust source.

use lexgen_grammar::Lint;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

#[derive(Clone, Debug)]
pub struct Problem {
    pub span: Span,
    /// Lines after the first show the place in a pattern, or start with `help:`.
    pub message: String,
    pub lint: Option<Lint>,
}

impl Problem {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), lint: None }
    }

    pub fn is_warning(&self) -> bool {
        self.lint.is_some()
    }

    pub fn to_tokens(&self) -> TokenStream {
        let Self { span, message, lint } = self;
        let Some(lint) = lint else { return syn::Error::new(*span, message).into_compile_error() };
        // A macro on stable Rust can warn only by using something deprecated.
        let name = Ident::new(lint.name(), *span);
        quote_spanned! {*span=>
            const _: () = {
                #[deprecated = #message]
                const fn #name() {}
                #name()
            };
        }
    }
}
