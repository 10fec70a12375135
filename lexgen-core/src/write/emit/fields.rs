//! Variants with named fields: the code that fills them from groups, and the mistakes that need no types to be seen.

use lexgen_grammar::Problem;
use lexgen_grammar::definition::{Definition, Variant};
use lexgen_grammar::syn::ext::IdentExt;
use lexgen_grammar::wording::suggestion;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::groups::Search;
use super::names::{generated_at, local};
use crate::derived::compile::Compiled;
use crate::derived::groups::{always_takes_part, names, too_hard};

/// Of any other type only the type system knows whether it is an `Option`.
const NO_OPTIONS: [&str; 18] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32", "f64", "bool",
    "char", "String", "Span",
];

/// The group of a field, in one rule of its variant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Always,
    Sometimes,
    InAnotherRule,
    Nowhere,
}

/// A rule that makes a variant with named fields.
pub(super) struct Fields<'a> {
    definition: &'a Definition,
    compiled: &'a Compiled,
    rule: usize,
    variant: &'a Variant,
}

impl<'a> Fields<'a> {
    pub fn of(definition: &'a Definition, compiled: &'a Compiled, rule: usize) -> Option<Self> {
        let source = Some(&definition.rules[rule]).filter(|source| source.error.is_none())?;
        let variant = Some(&definition.variants[source.variant?]).filter(|variant| !variant.named_fields.is_empty())?;
        Some(Self { definition, compiled, rule, variant })
    }

    fn names_in(&self, rule: usize) -> Vec<&'a str> {
        names(&self.compiled.lowered.rules[rule].pattern)
    }

    fn group(&self, field: &Ident) -> Group {
        let (name, rules) = (field.unraw().to_string(), &self.definition.rules);
        let has_it =
            |rule: usize| rules[rule].variant == rules[self.rule].variant && self.names_in(rule).contains(&&*name);
        match has_it(self.rule) {
            true if always_takes_part(&self.compiled.lowered.rules[self.rule].pattern, &name) => Group::Always,
            true => Group::Sometimes,
            false if (0..rules.len()).any(has_it) => Group::InAnotherRule,
            false => Group::Nowhere,
        }
    }

    /// The groups of the rule that fields are named after.
    fn wanted(&self) -> Vec<&'a str> {
        let mut names = self.names_in(self.rule);
        names.retain(|name| self.variant.named_fields.iter().any(|(field, _)| field.unraw() == name));
        names
    }

    fn search(&self) -> Option<Search<'a>> {
        Search::new(self.compiled, self.rule, self.wanted())
    }

    fn problems(&self) -> Vec<Problem> {
        let (source, grammar) = (&self.definition.rules[self.rule], &self.definition.grammar);
        if self.search().is_none() {
            return vec![Problem::error(source.spans.pattern, too_hard(grammar, self.rule, ""))];
        }
        // A callback may return the whole token, which only the type system can tell.
        if source.callback.is_some() {
            return Vec::new();
        }
        let rule = grammar.rules[self.rule].describe();
        let problem = |(field, kind): &(Ident, TokenStream)| {
            let (name, kind) = (field.unraw().to_string(), kind.to_string());
            let is_no_option =
                kind.starts_with('&') || NO_OPTIONS.contains(&kind.rsplit(' ').next().unwrap_or_default());
            let message = match self.group(field) {
                Group::Nowhere => {
                    let mut unused = self.names_in(self.rule);
                    unused.retain(|name| !self.wanted().contains(name));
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
        self.variant.named_fields.iter().filter_map(problem).collect()
    }

    /// A closure from the runtime's `Matched` to the token, or to `None` if a field does not parse.
    pub fn filler(&self) -> TokenStream {
        let [matched, tags] = ["matched", "tags"].map(local);
        let Search { names, statement } = self.search().expect("groups that are too hard to find are an error");
        let field = |(field, _): &(Ident, TokenStream)| {
            let (at, mut matched) = (generated_at(field.span()), matched.clone());
            matched.set_span(matched.span().located_at(at));
            let number = names.iter().position(|name| field.unraw() == name);
            let ends = number.map(|number| [2 * number, 2 * number + 1].map(Literal::usize_unsuffixed));
            let ends = ends
                .map_or(quote!(__lexgen::UNSET, __lexgen::UNSET), |[open, close]| quote!(#tags[#open], #tags[#close]));
            match self.group(field) {
                Group::Always => quote_spanned!(at=> #field: #matched.field(#ends)?),
                Group::Sometimes | Group::InAnotherRule => quote_spanned!(at=> #field: #matched.optional(#ends)?),
                Group::Nowhere => quote_spanned!(at=> #field: #matched.without_group()?),
            }
        };
        let (name, fields) = (&self.variant.name, self.variant.named_fields.iter().map(field));
        quote!(|#matched| {
            #statement
            __lexgen::Some(Self::#name { #(#fields),* })
        })
    }
}

/// The errors in the named fields of all variants.
pub(crate) fn field_problems(definition: &Definition, compiled: &Compiled) -> Vec<Problem> {
    let rules = (0..definition.rules.len()).filter_map(|rule| Fields::of(definition, compiled, rule));
    rules.flat_map(|fields| fields.problems()).collect()
}
