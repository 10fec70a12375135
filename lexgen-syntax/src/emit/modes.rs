//! The enum of a lexer's modes.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::definition::Definition;

pub(crate) struct Source {
    /// The type of the modes.
    pub name: TokenStream,
    pub declaration: TokenStream,
    pub implementation: TokenStream,
}

pub(crate) fn type_name(definition: &Definition) -> Ident {
    format_ident!("{}Mode", definition.name.unraw())
}

pub(crate) fn source(definition: &Definition) -> Source {
    let declared = &definition.options.modes;
    if declared.is_empty() {
        return Source { name: quote!(()), declaration: TokenStream::new(), implementation: TokenStream::new() };
    }
    // A name that is declared twice has been reported.
    let is_first = |&(index, mode): &(usize, &Ident)| !declared[..index].contains(mode);
    let modes: Vec<&Ident> = declared.iter().enumerate().filter(is_first).map(|(_, mode)| mode).collect();
    let (name, Definition { visibility, attributes, .. }) = (type_name(definition), definition);
    let summary = format!("The modes of [`{}`]'s lexer.", definition.name.unraw());
    let docs = modes.iter().map(|mode| format!("The mode `{}`.", mode.unraw()));

    let depth = definition.grammar.limits.mode_depth.min(lexgen_grammar::MAX_MODE_DEPTH);
    let bits = (modes.len().next_power_of_two().ilog2().next_power_of_two() as usize).min(8);
    let [depth, bits, bytes] = [depth, bits, (depth * bits).div_ceil(8)].map(Literal::usize_unsuffixed);
    Source {
        name: quote!(#name),
        declaration: quote! {
            #attributes
            #[doc = #summary]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #visibility enum #name {
                #(#[doc = #docs] #modes,)*
            }
        },
        implementation: quote! {
            #[automatically_derived]
            impl __lexgen::Mode for #name {
                type __Stack = __lexgen::PackedStack<#depth, #bits, #bytes>;

                const __ALL: &'static [Self] = &[#(Self::#modes),*];

                #[inline]
                fn __index(self) -> __lexgen::u8 {
                    self as __lexgen::u8
                }
            }
        },
    }
}
