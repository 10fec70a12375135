//! The mistakes in named fields that need no types to be seen.

use lexgen_grammar::groups_too_hard;
use lexgen_grammar::matcher::Matcher;
use lexgen_grammar::wording::suggestion;
use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;

use crate::definition::Definition;
use crate::fields::{Fields, Group};
use crate::problem::Problem;

/// Of any other type only the type system knows whether it is an `Option`.
const NO_OPTIONS: [&str; 18] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32", "f64", "bool",
    "char", "String", "Span",
];

pub(super) fn problems(definition: &Definition, matcher: &dyn Matcher) -> Vec<Problem> {
    let rules = (0..definition.rules.len()).filter_map(|rule| Fields::of(definition, matcher, rule));
    rules.flat_map(|fields| of_rule(&fields)).collect()
}

fn of_rule(fields: &Fields) -> Vec<Problem> {
    let (source, grammar) = (&fields.definition.rules[fields.rule], &fields.definition.grammar);
    if fields.search().is_none() {
        return vec![Problem::error(source.spans.pattern, groups_too_hard(grammar, fields.rule, ""))];
    }
    // A callback may return the whole token, which only the type system can tell.
    if source.callback.is_some() {
        return Vec::new();
    }
    let rule = grammar.rules[fields.rule].describe();
    let problem = |(field, kind): &(Ident, TokenStream)| {
        let (name, kind) = (field.unraw().to_string(), kind.to_string());
        let is_no_option = kind.starts_with('&') || NO_OPTIONS.contains(&kind.rsplit(' ').next().unwrap_or_default());
        let message = match fields.group(field) {
            Group::Nowhere => {
                let mut unused = fields.names_in(fields.rule);
                unused.retain(|name| !fields.wanted().contains(name));
                let others = (!unused.is_empty()).then(|| format!("\n{}", suggestion(&name, unused)));
                format!(
                    "the field `{name}` has no group of its name in {rule}\n\
                     help: put `(?<{name}>..)` around its text in a `#[regex]`{}",
                    others.unwrap_or_default(),
                )
            }
            Group::InAnotherRule if is_no_option => format!(
                "the field `{name}` has no group of its name in {rule}\n\
                 help: add `(?<{name}>..)` to that rule too, or make the field an `Option`"
            ),
            Group::Sometimes if is_no_option => format!(
                "the group `{name}` can be absent from a match of {rule}\n\
                 help: make the field an `Option`, or move the `?` inside the group, which then can be empty"
            ),
            _ => return None,
        };
        Some(Problem::error(field.span(), message))
    };
    fields.variant.named_fields.iter().filter_map(problem).collect()
}
