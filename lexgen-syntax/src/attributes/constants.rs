//! Parsing types and enums without syn's full parser, which every user would have to build.
//!
//! The small parser reads all of a type but the constants in it: the length in `[u8; if N > 2 { 4 } else { 8 }]`,
//! and the block in `Buffer<{ N + 1 }>`. These are set aside for rustc to judge, and a name takes their place.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::parse::Parse;

#[derive(Default)]
pub(super) struct Constants(Vec<(Ident, TokenStream)>);

pub(super) fn is_punct(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}

pub(super) fn regrouped(group: &Group, inside: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    changed.into()
}

impl Constants {
    /// The syntax tree of `tokens`. Tokens that are taken from it must be [restored](Self::restore).
    pub fn parse<T: Parse>(&mut self, tokens: TokenStream) -> syn::Result<T> {
        syn::parse2(tokens.clone()).or_else(|_| syn::parse2(self.set_aside(tokens)))
    }

    pub fn set_aside(&mut self, tokens: TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(tokens);
        let outline = |(at, token): (usize, &TokenTree)| {
            let TokenTree::Group(group) = token else { return token.clone() };
            let (previous, next) = (tokens[..at].last(), tokens.get(at + 1));
            let mut inside = Vec::from_iter(group.stream());
            let constant_from = match group.delimiter() {
                Delimiter::Bracket if is_punct(previous, '#') => return token.clone(),
                Delimiter::Bracket => inside.iter().position(|token| is_punct(Some(token), ';')).map(|at| at + 1),
                Delimiter::Brace if next.is_some() && "<,=".chars().any(|sign| is_punct(previous, sign)) => Some(0),
                _ => None,
            };
            let constant = inside.split_off(constant_from.unwrap_or(inside.len()));
            let mut inside = self.set_aside(inside.into_iter().collect());
            if let Some(first) = constant.first() {
                let name = Ident::new(&format!("__lexgen_constant_{}", self.0.len()), first.span());
                inside.extend([TokenTree::from(name.clone())]);
                self.0.push((name, constant.into_iter().collect()));
            }
            regrouped(group, inside)
        };
        tokens.iter().enumerate().map(outline).collect()
    }

    pub fn restore(&self, tokens: TokenStream) -> TokenStream {
        let restored = |token: TokenTree| match &token {
            TokenTree::Group(group) => regrouped(group, self.restore(group.stream())).into(),
            TokenTree::Ident(word) => match self.0.iter().find(|(name, _)| name == word) {
                Some((_, constant)) => constant.clone(),
                None => token.into(),
            },
            _ => TokenStream::from(token),
        };
        tokens.into_iter().map(restored).collect()
    }
}
