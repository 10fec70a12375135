//! Sorting attributes, also those within `#[cfg_attr]`, into what the derive reads and what stays in the source.

use lexgen_grammar::Dialect;
use lexgen_syntax::syn::parse::ParseStream;
use lexgen_syntax::syn::punctuated::Punctuated;
use lexgen_syntax::syn::{Attribute, Meta, Path, Token, parse_quote};
use proc_macro2::{TokenStream, TokenTree};

use super::conditions::Conditions;

pub(super) struct Sorter<'c> {
    pub dialect: Dialect,
    pub conditions: &'c mut Conditions,
}

#[derive(Default)]
pub(super) struct Sorted {
    /// What the derive reads, and each `cfg`, where their conditions hold.
    pub ours: Vec<Attribute>,
    /// All else, with its conditions.
    pub others: Vec<Attribute>,
}

impl Sorter<'_> {
    pub fn sort(&mut self, attributes: &[Attribute]) -> Sorted {
        let mut sorted = Sorted::default();
        for attribute in attributes {
            let (mut ours, mut others) = (Vec::new(), Vec::new());
            // A lexer that is derived only under some condition is still the one that was asked about.
            let always = derived_by(&attribute.meta).is_some();
            self.sort_one(attribute.meta.clone(), always, &mut ours, &mut others);
            let written = |meta| Attribute { meta, ..attribute.clone() };
            sorted.ours.extend(ours.into_iter().map(written));
            sorted.others.extend(others.into_iter().map(written));
        }
        sorted
    }

    /// Whether a variant or a field with these attributes is there.
    pub fn is_configured(&mut self, ours: &[Attribute]) -> bool {
        let mut conditions = ours.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        conditions.all(|condition| condition.meta.require_list().is_ok_and(|list| self.conditions.holds(&list.tokens)))
    }

    fn sort_one(&mut self, meta: Meta, always: bool, ours: &mut Vec<Meta>, others: &mut Vec<Meta>) {
        if let Some((predicate, inner)) = conditional(&meta) {
            let (mut inner_ours, mut inner_others) = (Vec::new(), Vec::new());
            inner.into_iter().for_each(|meta| self.sort_one(meta, always, &mut inner_ours, &mut inner_others));
            if always || (!inner_ours.is_empty() && self.conditions.holds(&predicate)) {
                ours.append(&mut inner_ours);
            }
            if always {
                others.append(&mut inner_others);
            } else if !inner_others.is_empty() {
                others.push(parse_quote!(cfg_attr(#predicate, #(#inner_others),*)));
            }
        } else if derived_by(&meta).is_some() {
            let rest: Vec<Path> = derives(&meta).into_iter().filter(|path| dialect_of(path).is_none()).collect();
            others.extend((!rest.is_empty()).then(|| parse_quote!(derive(#(#rest),*))));
        } else if self.is_ours(&meta) {
            ours.push(meta);
        } else {
            others.push(meta);
        }
    }

    fn is_ours(&self, meta: &Meta) -> bool {
        let is_among = |names: &[&str]| names.iter().any(|name| meta.path().is_ident(name));
        // A bare `#[error]` gets a message. With arguments, it is another derive's.
        let is_bare_error = matches!(meta, Meta::Path(path) if path.is_ident("error"));
        is_among(&["cfg", "token", "regex", self.dialect.name()])
            || (self.dialect == Dialect::Logos && (is_among(&["extras", "end"]) || is_bare_error))
    }
}

/// The predicate and the attributes of a `cfg_attr`.
fn conditional(meta: &Meta) -> Option<(TokenStream, Punctuated<Meta, Token![,]>)> {
    let read = |input: ParseStream| {
        let mut predicate = TokenStream::new();
        while input.parse::<Option<Token![,]>>()?.is_none() {
            predicate.extend([input.parse::<TokenTree>()?]);
        }
        Ok((predicate, Punctuated::parse_terminated(input)?))
    };
    meta.path().is_ident("cfg_attr").then(|| meta.require_list().ok()?.parse_args_with(read).ok())?
}

fn derives(meta: &Meta) -> Punctuated<Path, Token![,]> {
    let list = meta.path().is_ident("derive").then(|| meta.require_list().ok()).flatten();
    list.and_then(|list| list.parse_args_with(Punctuated::parse_terminated).ok()).unwrap_or_default()
}

/// The lexer that an attribute derives, under whatever condition.
pub(super) fn derived_by(meta: &Meta) -> Option<Dialect> {
    match conditional(meta) {
        Some((_, inner)) => inner.iter().find_map(derived_by),
        None => derives(meta).iter().find_map(dialect_of),
    }
}

fn dialect_of(path: &Path) -> Option<Dialect> {
    Dialect::of_derive(&path.segments.last()?.ident.to_string())
}
