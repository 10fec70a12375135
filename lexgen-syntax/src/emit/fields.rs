//! The code that fills named fields from groups.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use crate::emit::groups;
use crate::emit::names::{generated_at, local};
use crate::fields::{Fields, Group};

/// A closure from the runtime's `Matched` to the token, or to `None` if a field does not parse.
pub(crate) fn filler(fields: &Fields) -> TokenStream {
    let [matched, tags] = ["matched", "tags"].map(local);
    let search = fields.search().expect("groups that are too hard to find are an error");
    let statement = groups::statement(&search, fields.rule);
    let field = |(field, _): &(Ident, TokenStream)| {
        let (at, mut matched) = (generated_at(field.span()), matched.clone());
        matched.set_span(matched.span().located_at(at));
        let number = search.names.iter().position(|name| field.unraw() == name);
        let ends = number.map(|number| [2 * number, 2 * number + 1].map(Literal::usize_unsuffixed));
        let ends =
            ends.map_or(quote!(__lexgen::UNSET, __lexgen::UNSET), |[open, close]| quote!(#tags[#open], #tags[#close]));
        match fields.group(field) {
            Group::Always => quote_spanned!(at=> #field: #matched.field(#ends)?),
            Group::Sometimes | Group::InAnotherRule => quote_spanned!(at=> #field: #matched.optional(#ends)?),
            Group::Nowhere => quote_spanned!(at=> #field: #matched.without_group()?),
        }
    };
    let (name, filled) = (&fields.variant.name, fields.variant.named_fields.iter().map(field));
    quote!(|#matched| {
        #statement
        __lexgen::Some(Self::#name { #(#filled),* })
    })
}
