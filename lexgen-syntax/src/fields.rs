//! Variants with named fields, and the groups that fill them.

use lexgen_grammar::matcher::{Matcher, Search};
use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::definition::{Definition, Variant};

/// The group of a field, in one rule of its variant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Always,
    Sometimes,
    InAnotherRule,
    Nowhere,
}

/// A rule that makes a variant with named fields.
pub struct Fields<'a> {
    pub definition: &'a Definition,
    matcher: &'a dyn Matcher,
    pub rule: usize,
    pub variant: &'a Variant,
}

impl<'a> Fields<'a> {
    pub fn of(definition: &'a Definition, matcher: &'a dyn Matcher, rule: usize) -> Option<Self> {
        let source = Some(&definition.rules[rule]).filter(|source| source.error.is_none())?;
        let variant = Some(&definition.variants[source.variant?]).filter(|variant| !variant.named_fields.is_empty())?;
        Some(Self { definition, matcher, rule, variant })
    }

    pub fn names_in(&self, rule: usize) -> Vec<&'a str> {
        self.matcher.group_names(rule)
    }

    pub fn group(&self, field: &Ident) -> Group {
        let (name, rules) = (field.unraw().to_string(), &self.definition.rules);
        let has_it =
            |rule: usize| rules[rule].variant == rules[self.rule].variant && self.names_in(rule).contains(&&*name);
        match has_it(self.rule) {
            true if self.matcher.always_takes_part(self.rule, &name) => Group::Always,
            true => Group::Sometimes,
            false if (0..rules.len()).any(has_it) => Group::InAnotherRule,
            false => Group::Nowhere,
        }
    }

    /// The groups of the rule that fields are named after.
    pub fn wanted(&self) -> Vec<&'a str> {
        let mut names = self.names_in(self.rule);
        names.retain(|name| self.variant.named_fields.iter().any(|(field, _)| field.unraw() == name));
        names
    }

    pub fn search(&self) -> Option<Search<'a>> {
        self.matcher.search(self.rule, self.wanted())
    }
}
