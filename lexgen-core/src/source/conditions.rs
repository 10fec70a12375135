//! The predicates of `#[cfg]` and `#[cfg_attr]`, which rustc settles before a derive sees an enum.

use std::collections::BTreeSet;

use lexgen_syntax::syn;
use lexgen_syntax::syn::ext::IdentExt;
use lexgen_syntax::syn::parse::{ParseStream, Parser};
use lexgen_syntax::syn::{LitStr, Token};
use proc_macro2::{Ident, TokenStream};

/// The options that are set, each as `name` or `name="value"`.
#[derive(Default)]
pub struct Conditions {
    set: BTreeSet<String>,
    /// Those that were asked for and are not set.
    pub missed: BTreeSet<String>,
}

fn option(name: &str, value: Option<&str>) -> String {
    value.map_or_else(|| name.into(), |value| format!("{name}={value:?}"))
}

impl Conditions {
    pub fn set(&mut self, name: &str, value: Option<&str>) {
        self.set.insert(option(name, value));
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

    /// A predicate that cannot be read counts as an option that is not set.
    pub(super) fn holds(&mut self, predicate: &TokenStream) -> bool {
        match (|input: ParseStream| self.values(input)).parse2(predicate.clone()) {
            Ok(values) => values == [true],
            Err(_) => {
                self.missed.insert(predicate.to_string());
                false
            }
        }
    }

    fn values(&mut self, input: ParseStream) -> syn::Result<Vec<bool>> {
        let mut values = Vec::new();
        while !input.is_empty() {
            values.push(self.value(input)?);
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(values)
    }

    fn value(&mut self, input: ParseStream) -> syn::Result<bool> {
        let name = Ident::parse_any(input)?.unraw().to_string();
        if input.peek(syn::token::Paren) {
            let operands;
            syn::parenthesized!(operands in input);
            let values = self.values(&operands)?;
            return Ok(if name == "all" {
                !values.contains(&false)
            } else {
                values.contains(&true) == (name == "any")
            });
        }
        let value = input.parse::<Option<Token![=]>>()?.map(|_| input.parse::<LitStr>()).transpose()?;
        let option = option(&name, value.map(|value| value.value()).as_deref());
        let holds = option == "true" || self.set.contains(&option);
        if !holds && option != "false" {
            self.missed.insert(option);
        }
        Ok(holds)
    }
}
