//! Writes the source of a lexer: static tables and thin glue. The loop that reads them is in the runtime.
//!
//! The output names everything by a path into the runtime, so that it compiles whatever the user's crate shadows or leaves
//! out.

mod commit;
mod dispatch;
mod fields;
mod groups;
mod kinds;
mod modes;
mod names;
mod outcome;
mod tables;

use lexgen_grammar::matcher::Matcher;
use lexgen_tables::Tables;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use crate::attributes::Renaming;
use crate::definition::{Definition, Signature};
use dispatch::Dispatch;

/// Everything that the source of a lexer is written from.
#[derive(Clone, Copy)]
pub struct Blueprint<'a> {
    pub definition: &'a Definition,
    /// If the enum has an error, one without rules.
    pub matcher: &'a dyn Matcher,
    pub has_error: bool,
    /// The matcher if each doubtful `commit` is a callback.
    pub other_reading: Option<&'a dyn Matcher>,
}

/// The size of the lexer in words, unless the enum has an error.
pub fn size(Blueprint { definition, matcher, has_error, .. }: Blueprint) -> Option<String> {
    if has_error {
        return None;
    }
    let (rules, (states, classes)) = (definition.rules.len(), matcher.states_and_classes());
    let bytes = Dispatch::new(definition, Some(matcher)).tables(matcher).len();
    let counts = [(rules, "rule", "s"), (states, "state", "s"), (classes, "class", "es"), (bytes, "table byte", "s")];
    let in_words = |(count, noun, plural)| format!("{count} {noun}{}", if count == 1 { "" } else { plural });
    Some(counts.map(in_words).join(", "))
}

/// The items to put beside the enum. After an error they are a lexer without rules, so that no further errors bury the
/// real ones.
pub fn implementation(Blueprint { definition, matcher, has_error, other_reading }: Blueprint) -> TokenStream {
    let Definition { name, attributes, grammar, options, signature, .. } = definition;
    let dispatch = Dispatch::new(definition, (!has_error).then_some(matcher));
    let packed = if has_error { matcher.tables(&[], &[], 0) } else { dispatch.tables(matcher) };
    let (statics, mut tables) = tables::source(&packed);
    let mut memo_words = Tables::of(&packed).exact.memo_words();
    if let Some(other) = other_reading.map(|other| dispatch.tables(other)) {
        let (statics, as_callback) = tables::source(&other);
        tables = commit::choice(definition, &quote!(#statics #as_callback), &tables);
        memo_words = memo_words.max(Tables::of(&other).exact.memo_words());
    }
    let memo_words = Literal::usize_unsuffixed(memo_words);

    let runtime = options.crate_path.clone().unwrap_or_else(|| {
        let name = Ident::new(grammar.dialect.name(), Span::call_site());
        quote!(::#name)
    });
    let or_unit = |given: &Option<TokenStream>| given.clone().unwrap_or_else(|| quote!(()));
    let (extras, error) = (or_unit(&options.extras), or_unit(&options.error));
    let source = if grammar.utf8 { quote!(__lexgen::str) } else { quote!([__lexgen::u8]) };
    let modes::Source { name: mode, declaration, implementation: mode_impl } = modes::source(definition);
    let Signature { source_lifetime, parameters, arguments, bounds, .. } = signature;
    let items = dispatch.items();
    let reborrow = reborrow(definition);
    let (kinds, allowed) = (kinds::source(definition, &runtime), outcome::allowed_lints(definition));
    quote! {
        #declaration
        #kinds

        #attributes
        const _: () = {
            use #runtime::__private as __lexgen;
            use __lexgen::{AnyError as _, AnyReturn as _, Lexgen as _};

            #statics
            #mode_impl
            #reborrow

            #allowed
            #[automatically_derived]
            impl<#(#parameters),*> __lexgen::Lexgen<#source_lifetime> for #name<#(#arguments),*> #bounds {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type Mode = #mode;
                type __Memo = [__lexgen::u64; #memo_words];

                const __TABLES: &'static __lexgen::Tables<'static> = &#tables;

                #items
            }
        };
    }
}

/// What lets a stream lend its buffer to tokens that borrow.
fn reborrow(definition: &Definition) -> Option<TokenStream> {
    let Definition { name, signature: Signature { source_lifetime, parameters, arguments, is_unbounded, .. }, .. } =
        definition;
    let other = Lifetime::new("'__other", Span::call_site());
    let renaming = Renaming(Some((source_lifetime.ident.clone(), other.ident.clone())));
    let mut reborrowed = quote!(#(#arguments),*);
    renaming.apply(&mut reborrowed);
    is_unbounded.then(|| {
        quote! {
            #[automatically_derived]
            impl<#other, #(#parameters),*> __lexgen::Reborrow<#other> for #name<#(#arguments),*> {
                type Token = #name<#reborrowed>;
            }
        }
    })
}
