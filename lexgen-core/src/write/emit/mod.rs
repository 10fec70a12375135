//! Writing the impl: static tables and thin glue. The loop that reads them is in the runtime.
//!
//! The output names everything by a path into the runtime, so that it compiles whatever the user's
//! crate shadows or leaves out.

pub(crate) mod commit;
mod dispatch;
mod fields;
mod groups;
mod kinds;
mod modes;
mod names;
mod outcome;
mod tables;

use lexgen_grammar::Grammar;
use lexgen_grammar::attributes::Renaming;
use lexgen_grammar::definition::{Definition, Signature};
use lexgen_grammar::syn::Lifetime;
use lexgen_tables::Tables;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::derived::compile::Compiled;
use dispatch::Dispatch;
pub(crate) use fields::field_problems;

pub(crate) fn tables_of(definition: &Definition, compiled: &Compiled) -> Vec<u8> {
    Dispatch::new(definition, Some(compiled)).tables(compiled)
}

/// `other_reading` is the grammar if each doubtful `commit` is a callback.
pub(crate) fn implementation(
    definition: &Definition,
    compiled: Option<&Compiled>,
    other_reading: Option<&Compiled>,
) -> TokenStream {
    let Definition { name, attributes, grammar, options, signature, .. } = definition;
    let dispatch = Dispatch::new(definition, compiled);
    let packed = match compiled {
        Some(compiled) => dispatch.tables(compiled),
        None => {
            Compiled::new(&Grammar::default()).expect("a grammar without rules has no mistakes").tables(&[], &[], 0)
        }
    };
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
