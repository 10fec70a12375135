//! Reading an enum and its attributes. Each mistake is noted, and reading goes on behind it.

mod arguments;
mod generics;
mod options;
mod rule;
mod values;
mod variant;

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Meta};

use super::definition::{Definition, EndSource, Options, RuleSource};
use super::problem::Problem;
use crate::read::grammar::{Dialect, Grammar};
use arguments::{Argument, First};
use generics::GenericOptions;
pub(crate) use generics::Renaming;

struct Reader<'p> {
    grammar: Grammar,
    rules: Vec<RuleSource>,
    options: Options,
    generics: GenericOptions,
    /// The options of the enum that have been set, of those that can be set once.
    given: Vec<Ident>,
    eof: Option<usize>,
    unmatched: Option<usize>,
    problems: &'p mut Vec<Problem>,
}

pub(crate) fn definition(
    item: TokenStream,
    dialect: Dialect,
    problems: &mut Vec<Problem>,
) -> Result<Definition, Problem> {
    let item: DeriveInput = syn::parse2(item).map_err(|error| Problem::error(error.span(), error.to_string()))?;
    let Data::Enum(data) = &item.data else {
        return Err(Problem::error(
            item.ident.span(),
            "a lexer can be derived only for an enum, whose variants are its tokens",
        ));
    };
    let mut reader = Reader {
        grammar: Grammar { dialect, ..Grammar::new() },
        rules: Vec::new(),
        options: Options::default(),
        generics: GenericOptions::default(),
        given: Vec::new(),
        eof: None,
        unmatched: None,
        problems,
    };
    for attribute in &item.attrs {
        reader.enum_attribute(attribute);
    }
    let variants =
        data.variants.iter().enumerate().map(|(index, variant)| reader.variant(index, variant)).collect::<Vec<_>>();

    let Reader { grammar, mut rules, mut options, generics, eof, unmatched, problems, .. } = reader;
    let (signature, renaming) = generics.signature(&item.generics, dialect, problems);
    let Options { extras, error, error_callback, .. } = &mut options;
    let user_code = rules.iter_mut().map(|rule| &mut rule.callback).chain([extras, error, error_callback]);
    for tokens in user_code.flatten() {
        renaming.apply(tokens);
    }
    Ok(Definition {
        name: item.ident,
        visibility: item.vis,
        attributes: item
            .attrs
            .iter()
            .filter(|attribute| attribute.path().is_ident("cfg"))
            .map(ToTokens::to_token_stream)
            .collect(),
        grammar,
        rules,
        variants,
        ends: eof.into_iter().map(|variant| EndSource { variant, error: None }).collect(),
        unmatched,
        options,
        signature,
    })
}

impl Reader<'_> {
    /// The value, or `None` after noting the problem.
    fn note<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.problems.push(problem)).ok()
    }

    /// The arguments of `#[name(..)]`. `example` shows what they look like.
    fn arguments(&mut self, attribute: &Attribute, name: &str, example: &str) -> Option<Vec<Argument>> {
        match &attribute.meta {
            Meta::List(list) if !list.tokens.is_empty() || name == self.grammar.dialect.name() => {
                Some(arguments::split(list.tokens.clone(), First::Expression))
            }
            _ => self.note(Err(Problem::error(attribute.path().span(), format!("expected `#[{name}({example})]`")))),
        }
    }
}
