//! Reading an enum and its attributes.

mod arguments;
mod commas;
mod conditions;
mod constants;
mod generics;
mod options;
mod reader;
mod rule;
mod values;
mod variant;

use lexgen_grammar::Dialect;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Data, DeriveInput};

use crate::definition::Definition;
use crate::problem::Problem;
pub use generics::Renaming;
use reader::Reader;

pub fn definition(item: TokenStream, dialect: Dialect, problems: &mut Vec<Problem>) -> Result<Definition, Problem> {
    let mut reader = Reader::default();
    let item: DeriveInput =
        reader.constants.parse(item).map_err(|error| Problem::error(error.span(), error.to_string()))?;
    let Data::Enum(data) = &item.data else {
        return Err(Problem::error(
            item.ident.span(),
            "a lexer can be derived only for an enum, whose variants are its tokens",
        ));
    };
    (reader.grammar.dialect, reader.grammar.has_code) = (dialect, true);
    for attribute in &item.attrs {
        reader.enum_attribute(attribute);
    }
    let variants: Vec<_> =
        data.variants.iter().enumerate().map(|(index, variant)| reader.variant(index, variant)).collect();
    let mut ends = reader.finish_ends(&variants);
    problems.append(&mut reader.problems);

    let Reader { grammar, mut rules, mut options, generics, unmatched, .. } = reader;
    let (signature, renaming) = generics.signature(&item.generics, dialect, problems);
    let user_code = (rules.iter_mut().flat_map(|rule| [&mut rule.callback, &mut rule.error, &mut rule.unclosed]))
        .chain(ends.iter_mut().map(|end| &mut end.error))
        .chain([&mut options.extras, &mut options.error, &mut options.error_callback]);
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
        doubtful_commits: Vec::new(),
        variants,
        ends,
        unmatched,
        options,
        signature,
    })
}
