//! The encoded tables as Rust source.

use lexgen_tables::FINGERPRINT;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The items that hold the tables, and an expression for them. One literal is read far faster than thousands of integers.
pub(crate) fn source(bytes: &[u8]) -> (TokenStream, TokenStream) {
    let (literal, length) = (Literal::byte_string(bytes), Literal::usize_unsuffixed(bytes.len()));
    let items = quote! {
        const _: () = __lexgen::require_format(#FINGERPRINT);
        static __LEXGEN_TABLES: __lexgen::Aligned<#length> = __lexgen::Aligned(*#literal);
    };
    (items, quote!(__lexgen::tables(#FINGERPRINT, &__LEXGEN_TABLES.0)))
}
