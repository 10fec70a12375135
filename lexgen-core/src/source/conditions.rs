//! `#[cfg]` and `#[cfg_attr]` within an enum, which rustc settles before a derive sees it.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};

/// The options that are set, each as `name` or `name="value"`.
#[derive(Default)]
pub struct Conditions {
    set: BTreeSet<String>,
    /// Those that were asked for and are not set.
    pub missed: BTreeSet<String>,
}

impl Conditions {
    pub fn set(&mut self, name: &str, value: Option<&str>) {
        self.set.insert(value.map_or_else(|| name.into(), |value| format!("{name}={value:?}")));
    }

    /// What Cargo tells a build script.
    pub(super) fn of_build() -> Self {
        let mut conditions = Self::default();
        for (variable, values) in std::env::vars_os() {
            if let Some(name) = variable.to_string_lossy().strip_prefix("CARGO_CFG_").map(str::to_lowercase) {
                for value in values.to_string_lossy().split(',') {
                    conditions.set(&name, Some(value).filter(|value| !value.is_empty()));
                }
            }
        }
        conditions
    }

    fn holds(&mut self, predicate: &[TokenTree]) -> bool {
        if let [TokenTree::Ident(operator), TokenTree::Group(operands)] = predicate {
            let values: Vec<bool> = list(operands).iter().map(|operand| self.holds(operand)).collect();
            return if operator == "all" {
                !values.contains(&false)
            } else {
                values.contains(&true) == (operator == "any")
            };
        }
        let option: String = predicate.iter().map(TokenTree::to_string).collect();
        let holds = option == "true" || self.set.contains(&option);
        if !holds && option != "false" {
            self.missed.insert(option);
        }
        holds
    }

    /// The body of an enum without the variants and attributes that are configured out.
    pub(super) fn variants(&mut self, body: &Group) -> TokenStream {
        let (mut kept, tokens) = (TokenStream::new(), Vec::from_iter(body.stream()));
        for variant in tokens.split_inclusive(|token| is_punct(token, ',')) {
            let (attributes, rest) = leading_attributes(variant);
            let mut applied = Vec::new();
            attributes.into_iter().for_each(|attribute| self.apply(attribute, false, &mut applied));
            let conditions: Vec<_> = applied.extract_if(.., |attribute| is_named(attribute, "cfg")).collect();
            if conditions
                .iter()
                .all(|condition| arguments(condition).first().is_some_and(|predicate| self.holds(predicate)))
            {
                kept.extend(applied.iter().flat_map(|attribute| written(attribute)).chain(rest.iter().cloned()));
            }
        }
        kept
    }

    /// Adds `attribute` to `applied`, or what it stands for if it is a `cfg_attr`. With `always`, those
    /// count whatever their condition.
    pub(super) fn apply(&mut self, attribute: Attribute, always: bool, applied: &mut Vec<Attribute>) {
        if !is_named(&attribute, "cfg_attr") {
            applied.push(attribute);
        } else if let [predicate, attributes @ ..] = &arguments(&attribute)[..]
            && (always || self.holds(predicate))
        {
            attributes.iter().for_each(|attribute| self.apply(attribute.clone(), always, applied));
        }
    }
}

/// What stands between `#[` and `]`.
pub(super) type Attribute = Vec<TokenTree>;

pub(super) fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub(super) fn is_named(attribute: &[TokenTree], name: &str) -> bool {
    matches!(attribute.first(), Some(TokenTree::Ident(word)) if word == name)
}

fn list(group: &Group) -> Vec<Attribute> {
    let tokens = Vec::from_iter(group.stream());
    tokens.split(|token| is_punct(token, ',')).filter(|item| !item.is_empty()).map(<[_]>::to_vec).collect()
}

pub(super) fn arguments(attribute: &[TokenTree]) -> Vec<Attribute> {
    if let [_, TokenTree::Group(arguments)] = attribute { list(arguments) } else { Vec::new() }
}

pub(super) fn leading_attributes(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut attributes = Vec::new();
    while let [hash, TokenTree::Group(inside), rest @ ..] = tokens
        && is_punct(hash, '#')
    {
        attributes.push(inside.stream().into_iter().collect());
        tokens = rest;
    }
    (attributes, tokens)
}

pub(super) fn written(attribute: &[TokenTree]) -> [TokenTree; 2] {
    [Punct::new('#', Spacing::Alone).into(), Group::new(Delimiter::Bracket, attribute.iter().cloned().collect()).into()]
}
