//! Finding the lexers in a file.
//!
//! syn is asked at each place whether an enum starts there. So one is found at any depth, also in the arguments of a
//! macro, and whatever else the file holds need not parse.

use lexgen_grammar::Dialect;
use lexgen_syntax::syn;
use lexgen_syntax::syn::parse::{ParseStream, Parser};
use lexgen_syntax::syn::{Attribute, ItemEnum, ItemUse, Token, UseTree, Visibility};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::attributes::{Sorter, derived_by};
use super::conditions::Conditions;
use super::item::Item;

/// `tokens`, with each enum that has a lexer replaced.
pub fn rewrite(
    tokens: TokenStream,
    conditions: &mut Conditions,
    replace: &mut dyn FnMut(Item) -> TokenStream,
) -> TokenStream {
    Search { may_have_parser: may_change_modes(tokens.clone()), conditions, replace }.within(tokens)
}

struct Search<'s> {
    conditions: &'s mut Conditions,
    replace: &'s mut dyn FnMut(Item) -> TokenStream,
    may_have_parser: bool,
}

impl Search<'_> {
    fn within(&mut self, tokens: TokenStream) -> TokenStream {
        let mut rewritten = TokenStream::new();
        let all = |input: ParseStream| {
            while !input.is_empty() {
                rewritten.extend(self.next(input)?);
            }
            Ok(())
        };
        all.parse2(tokens).expect("only tokens that are there are taken");
        rewritten
    }

    /// Takes a lexer, an import, or some attributes and a token.
    fn next(&mut self, input: ParseStream) -> syn::Result<TokenStream> {
        let ahead = input.fork();
        let attributes = ahead.call(Attribute::parse_outer).unwrap_or_default();
        if let Some(dialect) = attributes.iter().find_map(|attribute| derived_by(&attribute.meta))
            && let Ok(name) = name_of_enum(&ahead.fork())
        {
            let end = input.fork();
            let item = match end.parse::<ItemEnum>() {
                // Only a parse of its own reports tokens that are left over between brackets.
                Ok(_) => syn::parse2(take_until(input, &end)?),
                Err(error) => take_until(input, &ahead).and(Err(error)),
            };
            return Ok((self.replace)(match item {
                Ok(item) => Item::new(item, Sorter { dialect, conditions: self.conditions }, self.may_have_parser),
                Err(error) => Item::unreadable(name, dialect, &error),
            }));
        }
        let end = input.fork();
        if (ahead.peek(Token![use]) || ahead.peek(Token![pub]))
            && let Ok(import) = end.parse::<ItemUse>()
        {
            let allow = names_derive(&import.tree).then(|| quote!(#[allow(unused_imports)]));
            return Ok(allow.into_iter().chain([take_until(input, &end)?]).collect());
        }
        if !attributes.is_empty() {
            return take_until(input, &ahead);
        }
        Ok(TokenStream::from(match input.parse()? {
            TokenTree::Group(group) => Group::new(group.delimiter(), self.within(group.stream())).into(),
            other => other,
        }))
    }
}

fn name_of_enum(input: ParseStream) -> syn::Result<Ident> {
    input.parse::<Visibility>()?;
    input.parse::<Token![enum]>()?;
    input.parse()
}

/// The tokens of `input` up to where its fork `end` stands.
fn take_until(input: ParseStream, end: ParseStream) -> syn::Result<TokenStream> {
    std::iter::from_fn(|| (input.cursor() < end.cursor()).then(|| input.parse::<TokenTree>())).collect()
}

/// Whether an import may have been there only for the derive.
fn names_derive(tree: &UseTree) -> bool {
    match tree {
        UseTree::Path(path) => names_derive(&path.tree),
        UseTree::Group(group) => group.items.iter().any(names_derive),
        UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. }) => {
            Dialect::of_derive(&ident.to_string()).is_some()
        }
        UseTree::Glob(_) => false,
    }
}

/// Whether the file names a method that enters a mode.
fn may_change_modes(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => may_change_modes(group.stream()),
        TokenTree::Ident(word) => word == "push_mode" || word == "switch_mode" || word.to_string().ends_with("Mode"),
        _ => false,
    })
}
