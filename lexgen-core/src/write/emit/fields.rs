//! Variants with named fields: the code that fills them from groups, and the mistakes that need no types to be seen.

use lexgen_tables::groups::Stops;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::names::{generated_at, local};
use crate::derived::compile::Compiled;
use crate::derived::groups::{Side, Step, Walk, always_takes_part, names, too_hard};
use crate::read::definition::{Definition, Variant};
use crate::read::problem::Problem;
use crate::read::wording::suggestion;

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

    /// A walk that holds for every lexeme, and passes over the groups that no field wants.
    fn own_walk(&self) -> Option<Walk> {
        Walk::new(&self.compiled.lowered.rules[self.rule].pattern, &self.wanted()).filter(|walk| !walk.ascii_only)
    }

    fn problems(&self) -> Vec<Problem> {
        let (source, grammar) = (&self.definition.rules[self.rule], &self.definition.grammar);
        if self.compiled.groups.finders[self.rule].is_none() && self.own_walk().is_none() && !self.wanted().is_empty() {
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
        let (names, found) = self.find_tags();
        let field = |(field, _): &(Ident, TokenStream)| {
            let at = generated_at(field.span());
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
        let count = Literal::usize_unsuffixed(2 * names.len());
        quote!(|#matched| {
            let #tags: [__lexgen::usize; #count] = #found;
            __lexgen::Some(Self::#name { #(#fields),* })
        })
    }

    /// The groups in the order of their tags, and an expression for the array of those tags.
    fn find_tags(&self) -> (Vec<&'a str>, TokenStream) {
        let finder = self.compiled.groups.finders[self.rule].as_ref();
        let (matched, all) = (local("matched"), self.names_in(self.rule));
        let (source, rule) = (&self.definition.signature.source_lifetime, self.rule);
        let arguments = quote!(<Self as __lexgen::Lexgen<#source>>::__TABLES, #rule);
        match (self.own_walk(), finder.and_then(|finder| finder.walk.as_ref())) {
            _ if self.wanted().is_empty() => (Vec::new(), quote!([])),
            (Some(walk), _) => (self.wanted(), walked(&walk, self.wanted().len())),
            (None, Some(walk)) if !walk.ascii_only => (all.clone(), walked(walk, all.len())),
            (None, Some(walk)) => {
                let walked = walked(walk, all.len());
                (all, quote!(if #matched.cursors().span_ascii() #walked else { #matched.rare_tags(#arguments) }))
            }
            (None, None) => (all, quote!(#matched.tags(#arguments))),
        }
    }
}

/// The errors in the named fields of all variants.
pub(crate) fn field_problems(definition: &Definition, compiled: &Compiled) -> Vec<Problem> {
    let rules = (0..definition.rules.len()).filter_map(|rule| Fields::of(definition, compiled, rule));
    rules.flat_map(|fields| fields.problems()).collect()
}

/// A block whose value is the array of tags.
fn walked(walk: &Walk, groups: usize) -> TokenStream {
    let [matched, cursors, tags] = ["matched", "cursors", "tags"].map(local);
    let (count, steps) = (Literal::usize_unsuffixed(2 * groups), statements(&walk.steps));
    quote!({
        let (#cursors, mut #tags) = (&mut #matched.cursors(), [__lexgen::UNSET; #count]);
        #steps
        #tags
    })
}

fn statements(steps: &[(Side, Step)]) -> TokenStream {
    let [cursors, tags] = ["cursors", "tags"].map(local);
    let set = |Stops { count, firsts, widths }: &Stops| quote!(__lexgen::Stops::new(#count, #firsts, #widths));
    let statement = |(side, step): &(Side, Step)| {
        let from_back = *side == Side::Back;
        match step {
            Step::Mark(tag) => quote!(#tags[#tag] = #cursors.at(#from_back);),
            Step::Pass(length) => quote!(#cursors.pass(#from_back, #length);),
            Step::Seek(stops) => {
                let stops = set(stops);
                quote!(#cursors.seek(#from_back, #stops);)
            }
            Step::Choose(cases, otherwise) => {
                let (stops, cases): (Vec<_>, Vec<_>) =
                    cases.iter().map(|(stops, case)| (set(stops), statements(case))).unzip();
                let otherwise = statements(otherwise);
                quote!(#(if #cursors.sees(#from_back, #stops) { #cases } else)* { #otherwise })
            }
        }
    };
    steps.iter().map(statement).collect()
}
