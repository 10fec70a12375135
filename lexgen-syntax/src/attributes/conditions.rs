//! The options that a rule shares with an `eof`: `mode`, `after` and `not_after`.

use lexgen_grammar::Part;
use proc_macro2::Span;
use syn::ext::IdentExt;

use super::arguments::Argument;
use super::constants::is_punct;
use super::values;
use crate::problem::Problem;

/// The place of each part of a rule or an `eof`.
pub(super) type Places = Vec<(Part, Span)>;

/// Whether the argument is `mode(*)` or `mode = *`.
pub(super) fn is_every_mode(argument: &Argument) -> bool {
    let is_star = |tokens: &[_]| tokens.len() == 1 && is_punct(tokens.first(), '*');
    argument.assigned().is_some_and(is_star)
        || argument.listed().is_some_and(|list| matches!(&list[..], [only] if is_star(only.tokens())))
}

/// Adds the names of `option = A` or `option(A, B)` to `names`, and their places to `places`.
pub(super) fn add_names(
    argument: &Argument,
    names: &mut Vec<String>,
    part: fn(usize) -> Part,
    places: &mut Places,
) -> Result<(), Problem> {
    let example = match part(0) {
        Part::Mode(_) => "mode = Name`, `mode(First, Second)` or `mode(*)",
        Part::After(_) => "after(Variant, Other)",
        _ => "not_after(Variant, Other)",
    };
    let words = match argument.assigned().and_then(values::word) {
        Some(word) => vec![word.clone()],
        None => values::words(argument, example)?,
    };
    for word in words {
        places.push((part(names.len()), word.span()));
        names.push(word.unraw().to_string());
    }
    Ok(())
}
