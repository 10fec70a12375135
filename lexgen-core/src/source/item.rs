//! An enum with a derived lexer, as it stands in a file.

use lexgen_grammar::Dialect;
use lexgen_syntax::Problem;
use lexgen_syntax::syn;
use lexgen_syntax::syn::punctuated::Punctuated;
use lexgen_syntax::syn::{Field, Fields, ItemEnum, Token, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::attributes::{Sorted, Sorter};
use crate::derived::compile::Compiled;
use crate::read::builder::grammar::Grammar;

pub type Analysis = lexgen_syntax::Analysis<Compiled>;

pub struct Item {
    pub name: Ident,
    dialect: Dialect,
    /// The enum as rustc would give it to the derive.
    input: Result<TokenStream, Problem>,
    declaration: TokenStream,
    /// Other code in the file may change the mode.
    may_have_parser: bool,
}

impl Item {
    pub(super) fn new(mut item: ItemEnum, mut sorter: Sorter, may_have_parser: bool) -> Self {
        let Sorted { ours, others } = sorter.sort(&item.attrs);
        let variants = std::mem::take(&mut item.variants);
        // The enum's own `cfg` is left to rustc.
        let conditions = ours.iter().filter(|attribute| attribute.path().is_ident("cfg")).cloned();
        let mut declaration = ItemEnum { attrs: conditions.chain(others).collect(), ..item.clone() };
        item.attrs = ours;
        for mut variant in variants {
            let Sorted { ours, others } = sorter.sort(&variant.attrs);
            if sorter.is_configured(&ours) {
                match &mut variant.fields {
                    Fields::Named(fields) => configure(&mut fields.named, &mut sorter),
                    Fields::Unnamed(fields) => configure(&mut fields.unnamed, &mut sorter),
                    Fields::Unit => {}
                }
                declaration.variants.push(Variant { attrs: others, ..variant.clone() });
                item.variants.push(Variant { attrs: ours, ..variant });
            }
        }
        let (input, declaration) = (Ok(item.to_token_stream()), declaration.to_token_stream());
        Self { name: item.ident, dialect: sorter.dialect, input, declaration, may_have_parser }
    }

    /// An enum that is not Rust. That is an error only if it is asked for.
    pub(super) fn unreadable(name: Ident, dialect: Dialect, error: &syn::Error) -> Self {
        let input = Err(Problem::error(error.span(), error.to_string()));
        Self { name, dialect, input, declaration: TokenStream::new(), may_have_parser: true }
    }

    /// What the derive would make of it.
    pub fn analyse(&self) -> Result<Analysis, Problem> {
        Analysis::new(self.input.clone()?, self.dialect).map(Analysis::for_a_file)
    }

    /// As [`analyse`](Self::analyse), with the warnings that only a look at the whole file can give.
    pub fn check(&self) -> Result<Analysis, Problem> {
        self.analyse().map(|analysis| if self.may_have_parser { analysis } else { analysis.without_a_parser() })
    }

    /// The enum without the derive and the attributes that only the derive understands.
    pub fn declaration(&self) -> TokenStream {
        self.declaration.clone()
    }
}

/// Drops the fields that are configured out.
fn configure(fields: &mut Punctuated<Field, Token![,]>, sorter: &mut Sorter) {
    for mut field in std::mem::take(fields) {
        let Sorted { ours, others } = sorter.sort(&field.attrs);
        if sorter.is_configured(&ours) {
            field.attrs = others;
            fields.push(field);
        }
    }
}

/// The rules of an enum as the command runs them: each skip is a token, and all groups are found.
pub fn grammar_without_skips(analysis: &Analysis) -> Grammar {
    let mut grammar = analysis.grammar().clone();
    for rule in &mut grammar.rules {
        (rule.trivia, rule.skip, rule.finds_groups) = (rule.is_passed_over(), false, true);
    }
    Grammar(grammar)
}
