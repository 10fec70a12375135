//! A variant and its attributes.

use lexgen_grammar::{Dialect, End, Lint, Part};
use proc_macro2::Ident;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Fields, Lit, LitStr, Meta};

use super::arguments::Argument;
use super::commas::Owner;
use super::reader::Reader;
use super::rule::Form;
use super::{conditions, values};
use crate::definition::{EndSource, RuleSpans, Variant};
use crate::problem::Problem;

const OPTIONS: [&str; 10] =
    ["eof", "unmatched", "merge", "trivia", "name", "allow", "mode", "after", "not_after", "error"];

/// What the `#[lexgen(..)]` attributes of one variant say.
struct Draft<'v> {
    index: usize,
    variant: &'v syn::Variant,
    allowed: Vec<Lint>,
    is_trivia: bool,
    display_name: Option<LitStr>,
    merge: Option<Ident>,
    given: Vec<Ident>,
}

impl Reader {
    pub(super) fn variant(&mut self, index: usize, variant: &syn::Variant) -> Variant {
        let (name, own, first_rule) = (&variant.ident, self.grammar.dialect.name(), self.rules.len());
        let mut draft = Draft {
            index,
            variant,
            allowed: Vec::new(),
            is_trivia: false,
            display_name: None,
            merge: None,
            given: Vec::new(),
        };
        for attribute in &variant.attrs {
            let Some(kind) = attribute.path().get_ident() else { continue };
            match &*kind.to_string() {
                kind @ ("token" | "regex") => {
                    let form = if kind == "token" { Form::Token } else { Form::Regex };
                    if let Some([pattern, options @ ..]) =
                        self.arguments(attribute, kind, "\"..\"", Owner::Other).as_deref()
                    {
                        self.rule(form, pattern.tokens(), options, Some((index, name)));
                    }
                }
                kind if kind == own => {
                    let mut arguments = self.arguments(attribute, own, "eof", Owner::Other).unwrap_or_default();
                    // The conditions of an `eof` may stand before it.
                    arguments
                        .sort_by_cached_key(|argument| usize::from(argument.name().is_none_or(|name| name != "eof")));
                    for argument in arguments {
                        let read = self.variant_option(&mut draft, &argument);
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
        self.finish(draft, first_rule)
    }

    fn finish(&mut self, draft: Draft, first_rule: usize) -> Variant {
        let Draft { index, variant, allowed, is_trivia, display_name, merge, .. } = draft;
        let (field, is_constructible) = match &variant.fields {
            Fields::Unit => (None, true),
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => (Some(fields.unnamed[0].ty.span()), true),
            Fields::Named(fields) => (None, !fields.named.is_empty()),
            Fields::Unnamed(_) => (None, false),
        };
        if !is_constructible && self.rules.len() > first_rule {
            let message = format!(
                "the lexer cannot make `{}`: a token has no field, one unnamed field, or named fields\n\
                 help: name the fields after groups of the pattern, or put the values in a tuple that a callback makes",
                variant.ident
            );
            self.problems.push(Problem::error(variant.ident.span(), message));
            self.rules[first_rule..].iter_mut().for_each(|rule| (rule.variant, rule.callback) = (None, None));
        }
        match merge {
            Some(_) if self.unmatched == Some(index) => self.grammar.merges_unmatched = true,
            Some(merge) => {
                let message = "`merge` joins unmatched text\nhelp: write `unmatched, merge`";
                self.problems.push(Problem::error(merge.span(), message));
            }
            None => {}
        }
        for (source, rule) in self.rules[first_rule..].iter_mut().zip(&mut self.grammar.rules[first_rule..]) {
            source.allowed.extend(&allowed);
            rule.trivia = is_trivia;
            rule.finds_groups |= matches!(variant.fields, Fields::Named(_));
        }
        let named =
            |field: &syn::Field| Some((field.ident.clone()?, self.constants.restore(field.ty.to_token_stream())));
        let named_fields = variant.fields.iter().filter_map(named).collect();
        Variant { name: variant.ident.clone(), field, named_fields, is_trivia, display_name }
    }

    fn variant_option(&mut self, draft: &mut Draft, argument: &Argument) -> Result<(), Problem> {
        let name = argument.name().ok_or_else(|| argument.expected("eof`, `unmatched`, `trivia` or `name = \"..\""))?;
        let option = name.to_string();
        if ["eof", "unmatched", "merge", "trivia"].contains(&&*option) {
            values::bare(argument)?;
        }
        if ["merge", "trivia", "name"].contains(&&*option) {
            values::once(&mut draft.given, name)?;
        }
        match &*option {
            "allow" => draft.allowed.extend(values::lints(argument)?),
            "trivia" => draft.is_trivia = true,
            "merge" => draft.merge = Some(name.clone()),
            "name" => match argument.assigned().and_then(values::literal) {
                Some(Lit::Str(text)) => draft.display_name = Some(text),
                _ => return Err(argument.expected("name = \"a number\"")),
            },
            "eof" => self.end(draft, name)?,
            "mode" | "after" | "not_after" | "error" => self.end_option(draft, name, argument)?,
            "unmatched" => self.unmatched(draft, name)?,
            "skip" | "kinds" | "modes" => {
                return Err(Problem::error(name.span(), format!("`{name}` belongs on the enum, not on a variant")));
            }
            _ if super::rule::OPTIONS.contains(&&*option) => return Err(belongs_in_a_rule(name, "")),
            _ => return Err(values::unknown("option of a variant", name, &OPTIONS)),
        }
        Ok(())
    }

    fn unmatched(&mut self, draft: &Draft, option: &Ident) -> Result<(), Problem> {
        let fields = &draft.variant.fields;
        if !matches!((fields, fields.len()), (Fields::Unit, _) | (Fields::Unnamed(_), 1)) {
            let message = "the `unmatched` variant has no field, or one unnamed field for its text";
            return Err(Problem::error(draft.variant.ident.span(), message));
        }
        match self.unmatched.replace(draft.index) {
            Some(_) => Err(Problem::error(option.span(), "only one variant can be `unmatched`")),
            None => Ok(()),
        }
    }

    fn end(&mut self, draft: &Draft, option: &Ident) -> Result<(), Problem> {
        let end = End { name: draft.variant.ident.unraw().to_string(), ..End::default() };
        let spans = RuleSpans { pattern: option.span(), parts: Vec::new() };
        self.ends.push((end, EndSource { variant: draft.index, error: None, spans }));
        match draft.variant.fields {
            Fields::Unit => Ok(()),
            _ => Err(Problem::error(option.span(), "the `eof` variant has no text, and so can have no field")),
        }
    }

    fn end_option(&mut self, draft: &Draft, name: &Ident, argument: &Argument) -> Result<(), Problem> {
        let Some((end, source)) = self.ends.last_mut().filter(|(_, source)| source.variant == draft.index) else {
            return Err(belongs_in_a_rule(name, ", or beside `eof`"));
        };
        let places = &mut source.spans.parts;
        match &*name.to_string() {
            "mode" if conditions::is_every_mode(argument) => end.modes.clone_from(&self.grammar.modes),
            "mode" => conditions::add_names(argument, &mut end.modes, Part::Mode, places)?,
            "after" => conditions::add_names(argument, &mut end.after, Part::After, places)?,
            "not_after" => conditions::add_names(argument, &mut end.not_after, Part::NotAfter, places)?,
            _ if end.error.is_some() => return Err(Problem::error(name.span(), "`error` is given twice")),
            _ => (end.error, source.error) = Some(values::error(argument)?).unzip(),
        }
        Ok(())
    }

    /// Puts the plain `eof` behind the others, and gives what is read of each.
    pub(super) fn finish_ends(&mut self, variants: &[Variant]) -> Vec<EndSource> {
        let mut ends = std::mem::take(&mut self.ends);
        ends.sort_by_cached_key(|(end, _)| usize::from(end.is_plain()));
        for (_, second) in ends.iter().filter(|(end, _)| end.is_plain()).skip(1) {
            let message = "only one variant can be `eof` without a condition\nhelp: add `mode = ..` or `after(..)`";
            self.problems.push(Problem::error(second.spans.pattern, message));
        }
        // A variant with fields has been reported.
        let is_unit = |variant: &Variant| variant.field.is_none() && variant.named_fields.is_empty();
        let sources;
        (self.grammar.ends, sources) = ends.into_iter().filter(|(_, end)| is_unit(&variants[end.variant])).unzip();
        sources
    }
}

fn belongs_in_a_rule(option: &Ident, or_else: &str) -> Problem {
    Problem::error(option.span(), format!("`{option}` belongs inside `#[token(..)]` or `#[regex(..)]`{or_else}"))
}
