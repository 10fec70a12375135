//! The enum of a token type's kinds.
//!
//! A variant may be called `ALL` or `Error`, so nothing here names an associated item through `Self`.

use lexgen_grammar::wording::visible;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::definition::{Definition, Signature, Variant};

/// The enum and its impls, or nothing without the option `kinds`. `runtime` is the path of that crate.
pub(crate) fn source(definition: &Definition, runtime: &TokenStream) -> TokenStream {
    if definition.options.kinds.is_none() {
        return TokenStream::new();
    }
    let Definition { name: token, visibility, attributes, variants, .. } = definition;
    let kind = format_ident!("{}Kind", token.unraw());
    let names = variants.iter().map(|variant| &variant.name);
    let summary = format!("The variants of `{}`, without their fields.", token.unraw());
    let docs = names.clone().map(|name| format!("The kind of `{}::{}`.", token.unraw(), name.unraw()));
    let representation = (!variants.is_empty()).then(|| quote!(#[repr(u16)]));
    let impls = [of_token(definition, &kind), of_kind(definition, &kind), conversions(&kind)];
    quote! {
        #attributes
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
        )]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #representation
        #visibility enum #kind {
            #(#[doc = #docs] #names,)*
        }

        #attributes
        #[allow(dead_code, deprecated)]
        const _: () = {
            use ::core::primitive as __primitive;
            use #runtime::{
                HasKind as __HasKind, Kind as __Kind, KindSet as __KindSet, UnknownKind as __UnknownKind,
            };

            #(#impls)*
        };
    }
}

fn of_token(definition: &Definition, kind: &Ident) -> TokenStream {
    let Definition { name, visibility, variants, signature: Signature { parameters, arguments, bounds, .. }, .. } =
        definition;
    let names = variants.iter().map(|variant| &variant.name);
    quote! {
        impl<#(#parameters),*> #name<#(#arguments),*> #bounds {
            /// The token's variant, without its fields.
            #[inline]
            #visibility const fn kind(&self) -> #kind {
                match *self { #(Self::#names { .. } => #kind::#names,)* }
            }
        }

        #[automatically_derived]
        impl<#(#parameters),*> __HasKind for #name<#(#arguments),*> #bounds {
            type Kind = #kind;

            #[inline]
            fn kind(&self) -> #kind {
                self.kind()
            }
        }
    }
}

fn of_kind(definition: &Definition, kind: &Ident) -> TokenStream {
    let Definition { visibility, variants, .. } = definition;
    let names = variants.iter().map(|variant| &variant.name);
    let trivia = variants.iter().filter(|variant| variant.is_trivia).map(|variant| &variant.name);
    let [count, words] = [variants.len(), variants.len().div_ceil(32)].map(Literal::usize_unsuffixed);
    let texts = texts(definition);
    let labels = variants.iter().zip(&texts).map(|(variant, &text)| label(variant, text));
    let texts = texts.iter().map(|text| match text {
        Some(text) => quote!(::core::option::Option::Some(#text)),
        None => quote!(::core::option::Option::None),
    });
    let text_type = quote!(::core::option::Option<&'static __primitive::str>);
    quote! {
        impl #kind {
            /// Every kind, in the order of declaration.
            #visibility const ALL: &'static [Self] = <Self as __Kind>::ALL;

            /// The text of a variant that has one `#[token]` and no other rule.
            #visibility const fn text(self) -> #text_type {
                const __TEXTS: &[#text_type] = &[#(#texts),*];
                __TEXTS[self as __primitive::usize]
            }

            /// Whether the variant is marked as trivia.
            #[inline]
            #visibility const fn is_trivia(self) -> __primitive::bool {
                match self { #(Self::#trivia => true,)* #[allow(unreachable_patterns)] _ => false }
            }

            /// The set of these kinds.
            #visibility const fn set(__kinds: &[Self]) -> __KindSet<Self> {
                let (mut __set, mut __index) = (__KindSet::<Self>::EMPTY, 0);
                while __index < __kinds.len() {
                    __set = __set.__with_number(__kinds[__index] as __primitive::u16);
                    __index += 1;
                }
                __set
            }
        }

        #[automatically_derived]
        impl __Kind for #kind {
            const ALL: &'static [Self] = &[#(Self::#names),*];

            type __Bits = [__primitive::u32; #words];
            type __List = [Self; #count];

            fn text(self) -> #text_type {
                self.text()
            }

            #[inline]
            fn is_trivia(self) -> __primitive::bool {
                self.is_trivia()
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #kind {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const __LABELS: &[&__primitive::str] = &[#(#labels),*];
                __formatter.pad(__LABELS[*self as __primitive::usize])
            }
        }
    }
}

fn conversions(kind: &Ident) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl ::core::convert::From<#kind> for __primitive::u16 {
            #[inline]
            fn from(__kind: #kind) -> Self {
                __kind as Self
            }
        }

        #[automatically_derived]
        impl ::core::convert::TryFrom<__primitive::u16> for #kind {
            type Error = __UnknownKind;

            #[inline]
            fn try_from(__number: __primitive::u16) -> ::core::result::Result<Self, __UnknownKind> {
                <Self as __Kind>::ALL.get(__number as __primitive::usize).copied().ok_or(__UnknownKind(__number))
            }
        }

        #[automatically_derived]
        impl<__Other: ::core::convert::Into<__KindSet<Self>>> ::core::ops::BitOr<__Other> for #kind {
            type Output = __KindSet<Self>;

            #[inline]
            fn bitor(self, __other: __Other) -> __KindSet<Self> {
                <__KindSet<Self> as ::core::convert::From<Self>>::from(self) | __other
            }
        }
    }
}

/// By variant, the text that all its rules spell out, if they do. The opener of a longer token is not its text.
fn texts(definition: &Definition) -> Vec<Option<&str>> {
    let mut texts = vec![None; definition.variants.len()];
    for (rule, source) in definition.grammar.rules.iter().zip(&definition.rules) {
        let Some(variant) = source.variant else { continue };
        let is_whole = rule.is_literal && rule.until.is_none() && rule.nested_until.is_none();
        let text = str::from_utf8(&rule.pattern.bytes).ok().filter(|_| is_whole);
        let agreed = texts[variant].get_or_insert(text);
        *agreed = agreed.filter(|_| *agreed == text);
    }
    texts.into_iter().map(Option::flatten).collect()
}

/// What a kind displays as.
fn label(variant: &Variant, text: Option<&str>) -> String {
    match (&variant.display_name, text) {
        (Some(name), _) => name.value(),
        (None, Some(text)) => format!("`{}`", visible(text)),
        (None, None) => lower_case_words(&variant.name.unraw().to_string()),
    }
}

/// `HTTPHeader`, `HttpHeader` and `HTTP_HEADER` are all "http header".
fn lower_case_words(name: &str) -> String {
    let characters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (at, &character) in characters.iter().enumerate() {
        let ends_acronym = characters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if character.is_uppercase() && at > 0 && (!characters[at - 1].is_uppercase() || ends_acronym) {
            spaced.push('_');
        }
        spaced.extend(character.to_lowercase());
    }
    spaced.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
