//! The arguments of an attribute, and the forms that one can have.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

use super::commas::{self, Owner};
use super::constants::is_punct;
use crate::problem::Problem;

/// What stands between two commas. Never empty.
pub(super) struct Argument(Vec<TokenTree>);

/// A fragment from `macro_rules!` arrives in an invisible group, which hides a lone token.
fn unwrapped(token: TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
        && let [only] = &Vec::from_iter(group.stream())[..]
    {
        return unwrapped(only.clone());
    }
    token
}

pub(super) fn split(tokens: TokenStream, owner: Owner) -> Vec<Argument> {
    let tokens: Vec<TokenTree> = tokens.into_iter().map(unwrapped).collect();
    let (mut arguments, mut start) = (Vec::new(), 0);
    for end in commas::find(&tokens, owner).into_iter().chain([tokens.len()]) {
        arguments.push(Argument(match &tokens[start..end] {
            // A `meta` or `expr` fragment is one argument, and its name counts.
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                group.stream().into_iter().map(unwrapped).collect()
            }
            argument => argument.to_vec(),
        }));
        start = end + 1;
    }
    arguments.retain(|argument| !argument.0.is_empty());
    arguments
}

impl Argument {
    pub fn span(&self) -> Span {
        self.0[0].span()
    }

    pub fn tokens(&self) -> &[TokenTree] {
        &self.0
    }

    /// The word that the argument starts with.
    pub fn name(&self) -> Option<&Ident> {
        match &self.0[0] {
            TokenTree::Ident(name) => Some(name),
            _ => None,
        }
    }

    /// The value of `name = value`.
    pub fn assigned(&self) -> Option<&[TokenTree]> {
        assigned_in(&self.0)
    }

    /// The key and value of `name key = value`.
    pub fn keyed(&self) -> Option<(&Ident, &[TokenTree])> {
        match &self.0[..] {
            [_, TokenTree::Ident(key), ..] => Some((key, assigned_in(&self.0[1..])?)),
            _ => None,
        }
    }

    /// The arguments of `name(..)`.
    pub fn listed(&self) -> Option<Vec<Self>> {
        self.listed_from(Owner::Other)
    }

    pub fn listed_from(&self, owner: Owner) -> Option<Vec<Self>> {
        match &self.0[..] {
            [TokenTree::Ident(_), TokenTree::Group(list)] if list.delimiter() != Delimiter::None => {
                Some(split(list.stream(), owner))
            }
            _ => None,
        }
    }

    /// The problem that the argument does not have the form of `example`.
    pub fn expected(&self, example: &str) -> Problem {
        Problem::error(self.span(), format!("expected `{example}`"))
    }
}

fn assigned_in(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    match tokens {
        [TokenTree::Ident(_), TokenTree::Punct(sign), value @ ..] if sign.as_char() == '=' && !value.is_empty() => {
            let is_comparison = sign.spacing() == Spacing::Joint && is_punct(value.first(), '=');
            (!is_comparison).then_some(value)
        }
        _ => None,
    }
}
