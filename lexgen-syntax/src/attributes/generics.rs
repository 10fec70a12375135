//! The generics of the impl: the lifetime of the source, and concrete types for type parameters.
//!
//! Unless `lifetime = ..` says otherwise the source lives for `'s`, whatever the enum calls its one
//! lifetime, and options and callbacks may use either name.

use lexgen_grammar::Dialect;
use lexgen_grammar::wording::suggestion;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime, WherePredicate};

use super::arguments::Argument;
use super::constants::{is_punct, regrouped};
use super::values;
use crate::definition::Signature;
use crate::problem::Problem;

#[derive(Default)]
enum SourceLifetime {
    #[default]
    Implicit,
    /// None of the enum's lifetimes is that of the source.
    Unrelated,
    Named(Lifetime),
}

#[derive(Default)]
pub(super) struct GenericOptions {
    source: SourceLifetime,
    pub types: Vec<(Ident, TokenStream)>,
}

/// Replaces one lifetime by another.
#[derive(Default)]
pub struct Renaming(pub Option<(Ident, Ident)>);

impl GenericOptions {
    pub fn set_source_lifetime(&mut self, argument: &Argument) -> Result<(), Problem> {
        let expected = || argument.expected("lifetime = 'a` or `lifetime = none");
        let value = argument.assigned().ok_or_else(expected)?;
        self.source = match values::word(value) {
            Some(word) if word == "none" => SourceLifetime::Unrelated,
            _ => SourceLifetime::Named(syn::parse2(value.iter().cloned().collect()).map_err(|_| expected())?),
        };
        Ok(())
    }

    pub fn signature(
        self,
        generics: &Generics,
        dialect: Dialect,
        problems: &mut Vec<Problem>,
    ) -> (Signature, Renaming) {
        let declared: Vec<&Lifetime> = generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
        let (source_lifetime, renaming) = self.source_lifetime(&declared, dialect, problems);
        self.check_types(generics, problems);

        let is_declared = renaming.0.is_some() || declared.contains(&&source_lifetime);
        let mut parameters = if is_declared { Vec::new() } else { vec![source_lifetime.to_token_stream()] };
        let mut arguments = Vec::new();
        for parameter in &generics.params {
            match parameter {
                GenericParam::Lifetime(parameter) => {
                    parameters.push(parameter.to_token_stream());
                    arguments.push(parameter.lifetime.to_token_stream());
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    parameters.push(quote!(const #ident: #ty));
                    arguments.push(ident.to_token_stream());
                }
                GenericParam::Type(parameter) => {
                    arguments.push(self.concrete_type(&parameter.ident, &source_lifetime, dialect, problems))
                }
            }
        }
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let outlives: Vec<_> =
            predicates.filter(|predicate| matches!(predicate, WherePredicate::Lifetime(_))).collect();
        let mut bounds = if outlives.is_empty() { TokenStream::new() } else { quote!(where #(#outlives),*) };
        for tokens in parameters.iter_mut().chain(&mut arguments).chain([&mut bounds]) {
            renaming.apply(tokens);
        }
        let is_unbounded = outlives.is_empty() && generics.lifetimes().all(|parameter| parameter.bounds.is_empty());
        (Signature { source_lifetime, parameters, arguments, bounds, is_unbounded }, renaming)
    }

    fn source_lifetime(
        &self,
        declared: &[&Lifetime],
        dialect: Dialect,
        problems: &mut Vec<Problem>,
    ) -> (Lifetime, Renaming) {
        let named = |name: &str| Lifetime::new(name, Span::call_site());
        let lifetime = match (&self.source, declared) {
            (SourceLifetime::Implicit, [only]) => {
                return (named("'s"), Renaming(Some((only.ident.clone(), named("'s").ident))));
            }
            (SourceLifetime::Implicit, [first, second, ..]) => {
                let message = format!(
                    "with several lifetimes, say which is that of the source\nhelp: add `#[{}(lifetime = {first})]`",
                    dialect.name()
                );
                problems.push(Problem::error(second.span(), message));
                (*first).clone()
            }
            (SourceLifetime::Named(lifetime), _) if declared.contains(&lifetime) => lifetime.clone(),
            (SourceLifetime::Named(lifetime), _) => {
                let names: Vec<String> = declared.iter().map(|lifetime| lifetime.to_string()).collect();
                let help = suggestion(&lifetime.to_string(), names.iter().map(String::as_str));
                problems
                    .push(Problem::error(lifetime.span(), format!("the enum has no lifetime `{lifetime}`\n{help}")));
                declared.first().map_or_else(|| named("'s"), |&first| first.clone())
            }
            (SourceLifetime::Implicit | SourceLifetime::Unrelated, _) => {
                let mut name = String::from("'s");
                while declared.contains(&&named(&name)) {
                    name.push('_');
                }
                named(&name)
            }
        };
        (lifetime, Renaming::default())
    }

    fn check_types(&self, generics: &Generics, problems: &mut Vec<Problem>) {
        let declared: Vec<String> = generics.type_params().map(|parameter| parameter.ident.to_string()).collect();
        let declared: Vec<&str> = declared.iter().map(String::as_str).collect();
        let mut given = Vec::new();
        for (name, _) in &self.types {
            problems.extend(match declared.iter().any(|parameter| name == parameter) {
                true => values::once(&mut given, name).err(),
                false => Some(values::unknown("type parameter", name, &declared)),
            });
        }
    }

    fn concrete_type(
        &self,
        parameter: &Ident,
        source: &Lifetime,
        dialect: Dialect,
        problems: &mut Vec<Problem>,
    ) -> TokenStream {
        match self.types.iter().find(|(name, _)| name == parameter) {
            Some((_, concrete)) if matches!(self.source, SourceLifetime::Implicit) => {
                borrowing_from(source, concrete.clone())
            }
            Some((_, concrete)) => concrete.clone(),
            None => {
                let help = format!("help: add `#[{}(type {parameter} = Type)]`", dialect.name());
                problems.push(Problem::error(
                    parameter.span(),
                    format!("the lexer needs a concrete type for `{parameter}`\n{help}"),
                ));
                quote!(())
            }
        }
    }
}

/// A type with each of its references and lifetime arguments tied to `source`.
fn borrowing_from(source: &Lifetime, concrete: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = concrete.into_iter().collect();
    let mut tied = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        let back = |distance: usize| at.checked_sub(distance).map(|before| &tokens[before]);
        tied.extend([match token {
            TokenTree::Ident(_) if is_punct(back(1), '\'') && !is_punct(back(2), '+') => source.ident.clone().into(),
            // The parameters of `fn(..)` and `Fn(..)` have lifetimes of their own.
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::Parenthesis && names_function(back(1), back(2)) =>
            {
                token.clone()
            }
            TokenTree::Group(group) => regrouped(group, borrowing_from(source, group.stream())),
            _ => token.clone(),
        }]);
        if is_punct(Some(token), '&') && !is_punct(tokens.get(at + 1), '\'') {
            source.to_tokens(&mut tied);
        }
    }
    tied
}

fn names_function(token: Option<&TokenTree>, before: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Ident(name)) if name != "mut") && !is_punct(before, '\'')
}

impl Renaming {
    pub fn apply(&self, tokens: &mut TokenStream) {
        let Some((old, new)) = self.0.as_ref().filter(|(old, new)| old != new) else { return };
        let mut after_quote = false;
        let rename = |token: TokenTree| {
            let is_lifetime = std::mem::replace(&mut after_quote, is_punct(Some(&token), '\''));
            match token {
                TokenTree::Ident(name) if is_lifetime && name == *old => new.clone().into(),
                TokenTree::Group(group) => {
                    let mut inside = group.stream();
                    self.apply(&mut inside);
                    regrouped(&group, inside)
                }
                other => other,
            }
        };
        *tokens = std::mem::take(tokens).into_iter().map(rename).collect();
    }
}
