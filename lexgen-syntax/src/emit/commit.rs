//! Both readings of a bare `commit`, which may be the path of a callback. The runtime's `glue/commit.rs` chooses.

use lexgen_grammar::Part;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::definition::Definition;
use crate::emit::names::{lexer, local};

/// An expression for what the word in the given rule turns out to be.
fn reading(definition: &Definition, rule: usize) -> TokenStream {
    let word = Ident::new("commit", definition.rules[rule].spans.of(Part::Commit));
    let (source, glob) = (&definition.signature.source_lifetime, quote::quote_spanned!(word.span()=> use self::*;));
    // The inner glob hides the constant if the enum's module has an item of that name.
    quote! {{
        #[allow(non_upper_case_globals, dead_code)]
        const #word: () = ();
        #[allow(unused_imports, clippy::wildcard_imports)]
        {
            #glob
            use __lexgen::commit::{IsOption as _, TakesReference as _};
            __lexgen::commit::Named::<_, __lexgen::Lexer<#source, Self>>(&#word, __lexgen::Default::default()).reading()
        }
    }}
}

/// A callback that calls the user's function, or else does what a rule without a callback does.
pub(crate) fn callback(definition: &Definition, rule: usize) -> TokenStream {
    let (lexer, [plain, found], reading) = (lexer(), ["plain", "found"].map(local), reading(definition, rule));
    let has_field = definition.rules[rule].variant.is_some_and(|variant| definition.variants[variant].field.is_some());
    let held = if has_field { quote!(__lexgen::Lexer::slice(#lexer)) } else { quote!(()) };
    quote!(|#lexer| { let (#found, #plain) = (#reading, #held); #found.call(#lexer, #plain) })
}

/// The tables `as_callback` if the user has such a function, and else `as_option`.
pub(crate) fn choice(definition: &Definition, as_callback: &TokenStream, as_option: &TokenStream) -> TokenStream {
    let reading = reading(definition, definition.doubtful_commits[0]);
    quote!(if __lexgen::commit::is_callback(&|| #reading) { #as_callback } else { #as_option })
}
