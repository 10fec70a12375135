//! An enum with a derived lexer, as it stands among the tokens of a file.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::conditions::{Attribute, Conditions, arguments, is_named, leading_attributes, written};
use crate::derive::{Analysis, Dialect, Problem};

pub struct Item {
    pub name: Ident,
    dialect: Dialect,
    attributes: Vec<Attribute>,
    /// From the visibility up to the body.
    head: Vec<TokenTree>,
    variants: TokenStream,
}

impl Item {
    /// The enum that `tokens` start with, if it has a lexer, and the tokens after it.
    pub(super) fn split_off<'t>(
        tokens: &'t [TokenTree],
        conditions: &mut Conditions,
    ) -> Option<(Self, &'t [TokenTree])> {
        let (outer, rest) = leading_attributes(tokens);
        let keyword = (0..rest.len().min(3)).find(|&at| is_named(&rest[at..], "enum"))?;
        let Some(TokenTree::Ident(name)) = rest.get(keyword + 1).filter(|_| keyword == 0 || is_named(rest, "pub"))
        else {
            return None;
        };
        let braced = |(at, token): (usize, &'t TokenTree)| match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some((at, group)),
            _ => None,
        };
        let (end, body) = rest.iter().enumerate().find_map(braced)?;

        // A lexer that is derived only under some condition is still the one that was asked about.
        let dialect = outer.iter().find_map(|attribute| derived_under_any(attribute, conditions))?;
        let mut attributes = Vec::new();
        for attribute in outer {
            let always = derived_under_any(&attribute, conditions).is_some();
            conditions.apply(attribute, always, &mut attributes);
        }
        let (name, head, variants) = (name.clone(), rest[..end].to_vec(), conditions.variants(body));
        Some((Self { name, dialect, attributes, head, variants }, &rest[end + 1..]))
    }

    /// What the derive would make of it.
    pub fn analyse(&self) -> Result<Analysis, Problem> {
        let Self { attributes, head, variants, .. } = self;
        let attributes = attributes.iter().flat_map(|attribute| written(attribute));
        Analysis::new(quote!(#(#attributes)* #(#head)* { #variants }), self.dialect).map(Analysis::for_a_file)
    }

    /// The enum without the derive and the attributes that only the derive understands.
    pub fn declaration(&self) -> TokenStream {
        let mut declaration = TokenStream::new();
        for attribute in self.attributes.iter().filter(|attribute| !self.is_helper(attribute)) {
            if is_named(attribute, "derive") {
                let others = arguments(attribute).into_iter().filter(|path| dialect_of(path).is_none());
                let others: Vec<TokenStream> = others.map(TokenStream::from_iter).collect();
                declaration.extend((!others.is_empty()).then(|| quote!(#[derive(#(#others),*)])));
            } else {
                declaration.extend(written(attribute));
            }
        }
        let (mut body, tokens) = (TokenStream::new(), Vec::from_iter(self.variants.clone()));
        let mut rest = &tokens[..];
        while let (attributes, [token, later @ ..]) = leading_attributes(rest) {
            body.extend(
                attributes.iter().filter(|attribute| !self.is_helper(attribute)).flat_map(|kept| written(kept)),
            );
            body.extend([token.clone()]);
            rest = later;
        }
        declaration.extend(self.head.iter().cloned().chain([Group::new(Delimiter::Brace, body).into()]));
        declaration
    }

    fn is_helper(&self, attribute: &[TokenTree]) -> bool {
        let unused_by_logos =
            self.dialect == Dialect::Logos && (is_named(attribute, "extras") || is_named(attribute, "end"));
        unused_by_logos || ["token", "regex", self.dialect.name()].iter().any(|name| is_named(attribute, name))
    }
}

fn derived_under_any(attribute: &Attribute, conditions: &mut Conditions) -> Option<Dialect> {
    let mut applied = Vec::new();
    conditions.apply(attribute.clone(), true, &mut applied);
    let derives = applied.iter().filter(|attribute| is_named(attribute, "derive"));
    derives.flat_map(|derive| arguments(derive)).find_map(|path| dialect_of(&path))
}

pub(super) fn dialect_of(path: &[TokenTree]) -> Option<Dialect> {
    match &*path.last()?.to_string() {
        "Lexgen" => Some(Dialect::Lexgen),
        "Logos" => Some(Dialect::Logos),
        _ => None,
    }
}
