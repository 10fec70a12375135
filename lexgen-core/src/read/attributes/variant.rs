//! A variant and its attributes.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Fields, Meta};

use super::arguments::Argument;
use super::rule::Form;
use super::{Problem, Reader, values};
use crate::read::definition::Variant;
use crate::read::diagnostic::Lint;
use crate::read::grammar::Dialect;

impl Reader<'_> {
    pub(super) fn variant(&mut self, index: usize, variant: &syn::Variant) -> Variant {
        let (name, own) = (&variant.ident, self.grammar.dialect.name());
        let (field, is_constructible) = match &variant.fields {
            Fields::Unit => (None, true),
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => (Some(fields.unnamed[0].ty.span()), true),
            _ => (None, false),
        };
        let (first_rule, mut allowed) = (self.rules.len(), Vec::new());
        for attribute in &variant.attrs {
            let Some(kind) = attribute.path().get_ident() else { continue };
            match &*kind.to_string() {
                kind @ ("token" | "regex") => {
                    let form = if kind == "token" { Form::Token } else { Form::Regex };
                    if let Some([pattern, options @ ..]) = self.arguments(attribute, kind, "\"..\"").as_deref() {
                        self.rule(form, pattern.tokens(), options, Some((index, name)));
                    }
                }
                kind if kind == own => {
                    for argument in self.arguments(attribute, own, "eof").unwrap_or_default() {
                        let read = self.variant_option(index, variant, &argument, &mut allowed);
                        self.note(read);
                    }
                }
                "error" if self.grammar.dialect == Dialect::Logos && matches!(attribute.meta, Meta::Path(_)) => {
                    let message = "there is no `#[error]` variant: text that no rule matches gives an `Err`\n\
                                   help: remove the attribute, or use `#[logos(unmatched)]`";
                    self.problems.push(Problem::error(kind.span(), message));
                }
                _ => {}
            }
        }
        if !is_constructible && self.rules.len() > first_rule {
            self.problems.push(not_constructible(name));
            self.rules[first_rule..].iter_mut().for_each(|rule| (rule.variant, rule.callback) = (None, None));
        }
        for rule in &mut self.rules[first_rule..] {
            rule.allowed.extend(&allowed);
        }
        let named_fields = variant
            .fields
            .iter()
            .filter_map(|field| Some((field.ident.clone()?, field.ty.to_token_stream())))
            .collect();
        Variant { name: name.clone(), field, named_fields, is_trivia: false, display_name: None }
    }

    fn variant_option(
        &mut self,
        index: usize,
        variant: &syn::Variant,
        argument: &Argument,
        allowed: &mut Vec<Lint>,
    ) -> Result<(), Problem> {
        let option = argument.name().ok_or_else(|| argument.expected("eof`, `unmatched` or `allow(..)"))?;
        let role = match (&*option.to_string(), &variant.fields) {
            ("allow", _) => return values::lints(argument).map(|lints| allowed.extend(lints)),
            ("eof" | "unmatched", _) if argument.tokens().len() > 1 => {
                return Err(argument.expected(&option.to_string()));
            }
            ("eof", Fields::Unit) => &mut self.eof,
            ("eof", _) => {
                return Err(Problem::error(option.span(), "the `eof` variant has no text, and so can have no field"));
            }
            ("unmatched", Fields::Unit) => &mut self.unmatched,
            ("unmatched", Fields::Unnamed(fields)) if fields.unnamed.len() == 1 => &mut self.unmatched,
            ("unmatched", _) => return Err(not_constructible(&variant.ident)),
            ("skip", _) => return Err(Problem::error(option.span(), "`skip` belongs on the enum, not on a variant")),
            _ => return Err(values::unknown("option of a variant", option, &["eof", "unmatched", "allow"])),
        };
        match role.replace(index) {
            Some(_) => Err(Problem::error(option.span(), format!("only one variant can be `{option}`"))),
            None => Ok(()),
        }
    }
}

fn not_constructible(variant: &Ident) -> Problem {
    let message = format!(
        "the lexer cannot make `{variant}`: a token has no field, or one unnamed field\n\
         help: put several values in a tuple or a struct"
    );
    Problem::error(variant.span(), message)
}
