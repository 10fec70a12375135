//! Splitting the inside of an attribute at its commas.
//!
//! Callbacks and types are passed on unparsed, which spares every user the build of syn's full
//! parser. So the commas inside `<..>` and between a closure's bars are told apart here.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::read::problem::Problem;

/// What stands between two commas. Never empty.
pub(super) struct Argument(Vec<TokenTree>);

/// What an argument without a name is, if it comes first.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum First {
    Expression,
    Type,
}

/// The options whose value is a type.
const TYPE_OPTIONS: [&str; 3] = ["extras", "error", "type"];

pub(super) fn is_punct(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}

/// A fragment from `macro_rules!` arrives in an invisible group, which hides a lone token.
fn unwrapped(token: TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
        && let [only] = &group.stream().into_iter().collect::<Vec<_>>()[..]
    {
        return unwrapped(only.clone());
    }
    token
}

pub(super) fn split(tokens: TokenStream, first: First) -> Vec<Argument> {
    let tokens: Vec<TokenTree> = tokens.into_iter().map(unwrapped).collect();
    let (mut arguments, mut rest) = (Vec::new(), &tokens[..]);
    while !rest.is_empty() {
        let length = argument_length(rest, first == First::Type && arguments.is_empty());
        match &rest[..length] {
            [] => {}
            // A `meta` or `expr` fragment is one argument, and its name counts.
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                arguments.push(Argument(group.stream().into_iter().map(unwrapped).collect::<Vec<_>>()));
                arguments.pop_if(|argument| argument.0.is_empty());
            }
            argument => arguments.push(Argument(argument.to_vec())),
        }
        rest = rest.get(length + 1..).unwrap_or_default();
    }
    arguments
}

fn argument_length(tokens: &[TokenTree], is_type: bool) -> usize {
    if tokens.len() == 1 {
        return usize::from(!is_punct(tokens.first(), ','));
    }
    let is_named = matches!(tokens[0], TokenTree::Ident(_)) && is_punct(tokens.get(1), '=');
    let mut in_type =
        is_type || matches!(&tokens[0], TokenTree::Ident(name) if TYPE_OPTIONS.iter().any(|option| name == option));
    let value = if is_named { 2 } else { 0 };
    let mut at = value + usize::from(matches!(tokens.get(value), Some(TokenTree::Ident(word)) if word == "move"));
    if is_punct(tokens.get(at), '|') {
        at = (at + 1..tokens.len()).find(|&bar| is_punct(tokens.get(bar), '|')).map_or(tokens.len(), |bar| bar + 1);
        in_type = is_punct(tokens.get(at), '-') && is_punct(tokens.get(at + 1), '>');
    }
    let (body, mut depth) = (at, 0usize);
    while let Some(token) = tokens.get(at) {
        let previous = at.checked_sub(1).map(|before| &tokens[before]);
        if let TokenTree::Punct(punct) = token {
            match punct.as_char() {
                ',' if depth == 0 => break,
                '<' if in_type || depth > 0 || at == body || is_punct(previous, ':') => depth += 1,
                '>' if !is_punct(previous, '-') => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        at += 1;
    }
    at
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
        self.listed_from(First::Expression)
    }

    pub fn listed_from(&self, first: First) -> Option<Vec<Self>> {
        match &self.0[..] {
            [TokenTree::Ident(_), TokenTree::Group(list)] if list.delimiter() != Delimiter::None => {
                Some(split(list.stream(), first))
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
