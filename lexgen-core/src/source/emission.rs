//! The source of an enum's lexer. The macro calls `lexgen-emit` itself, so that this crate need not wait for it.

use proc_macro2::TokenStream;

use crate::derive::Analysis;

impl Analysis {
    /// The size of the lexer in words, unless there is an error.
    pub fn size(&self) -> Option<String> {
        lexgen_emit::size(self.blueprint())
    }

    /// The items to put beside the enum.
    pub fn implementation(&self) -> TokenStream {
        lexgen_emit::implementation(self.blueprint())
    }

    /// The problems, as code that has rustc report them, and the implementation.
    pub fn output(&self) -> TokenStream {
        self.report().into_iter().chain(self.implementation()).collect()
    }
}
