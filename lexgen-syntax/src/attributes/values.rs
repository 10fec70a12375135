//! The values of options: literals, names and lists of names.

use lexgen_grammar::wording::suggestion;
use lexgen_grammar::{Case, Lint, Text};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::Lit;

use super::arguments::Argument;
use crate::problem::Problem;

pub(super) fn literal(tokens: &[TokenTree]) -> Option<Lit> {
    match tokens {
        [TokenTree::Literal(literal)] => Some(Lit::new(literal.clone())),
        _ => None,
    }
}

/// A string or byte-string literal. `tokens` is not empty.
pub(super) fn text(tokens: &[TokenTree]) -> Result<(Text, Span), Problem> {
    let span = tokens[0].span();
    match literal(tokens) {
        Some(Lit::Str(text)) => Ok((Text { bytes: text.value().into_bytes(), unicode: true }, span)),
        Some(Lit::ByteStr(bytes)) => Ok((Text { bytes: bytes.value(), unicode: false }, span)),
        Some(Lit::Char(_) | Lit::Byte(_)) => {
            Err(Problem::error(span, "expected a string literal\nhelp: use double quotes"))
        }
        _ if matches!(tokens, [TokenTree::Literal(_), _, ..]) => {
            Err(Problem::error(tokens[1].span(), "expected a comma after the literal"))
        }
        None if !matches!(tokens[0], TokenTree::Punct(_)) => Err(Problem::error(
            span,
            "expected a string or byte-string literal: a derive cannot see the value of a constant or a macro\n\
             help: to share a pattern, declare `subpattern name = \"..\"` on the enum, and write `\"(?&name)\"`",
        )),
        _ => Err(Problem::error(span, "expected a string or byte-string literal")),
    }
}

/// The value of `name = 3`.
pub(super) fn number(argument: &Argument, example: &str) -> Result<usize, Problem> {
    match argument.assigned().and_then(literal) {
        Some(Lit::Int(number)) => {
            number.base10_parse().map_err(|_| Problem::error(number.span(), "this number is out of range"))
        }
        _ => Err(argument.expected(example)),
    }
}

/// The value of `name = true`.
pub(super) fn flag(argument: &Argument, example: &str) -> Result<bool, Problem> {
    match argument.assigned().and_then(word) {
        Some(word) if word == "true" || word == "false" => Ok(word == "true"),
        _ => Err(argument.expected(example)),
    }
}

pub(super) fn word(tokens: &[TokenTree]) -> Option<&Ident> {
    match tokens {
        [TokenTree::Ident(word)] => Some(word),
        _ => None,
    }
}

/// The names in `name(A, B)`. There is at least one.
pub(super) fn words(argument: &Argument, example: &str) -> Result<Vec<Ident>, Problem> {
    let list = argument.listed().filter(|list| !list.is_empty()).ok_or_else(|| argument.expected(example))?;
    list.iter().map(|item| word(item.tokens()).cloned().ok_or_else(|| item.expected(example))).collect()
}

/// Checks that the option is a word alone.
pub(super) fn bare(argument: &Argument) -> Result<(), Problem> {
    match argument.tokens() {
        [name, _, ..] => Err(argument.expected(&name.to_string())),
        _ => Ok(()),
    }
}

/// The value of `name = Problem::X`: what to call it, and the expression.
pub(super) fn error(argument: &Argument) -> Result<(String, TokenStream), Problem> {
    let expected = || argument.expected(&format!("{} = Problem::Variant", argument.tokens()[0]));
    let value: TokenStream = argument.assigned().ok_or_else(expected)?.iter().cloned().collect();
    Ok((value.to_string().replace(" :: ", "::"), value))
}

/// The flag in `ignore(..)`.
pub(super) fn case(argument: &Argument) -> Result<Case, Problem> {
    let mut chosen = Case::Sensitive;
    for flag in words(argument, "ignore(case)")? {
        let case = match &*flag.to_string() {
            "case" => Case::Ignored,
            "ascii_case" => Case::AsciiIgnored,
            _ => return Err(unknown("flag", &flag, &["case", "ascii_case"])),
        };
        if ![Case::Sensitive, case].contains(&std::mem::replace(&mut chosen, case)) {
            return Err(Problem::error(flag.span(), "`case` and `ascii_case` exclude each other"));
        }
    }
    Ok(chosen)
}

/// The warnings in `allow(..)`.
pub(super) fn lints(argument: &Argument) -> Result<Vec<Lint>, Problem> {
    let lint = |name: Ident| {
        let found = Lint::ALL.into_iter().find(|lint| name == lint.name());
        found.ok_or_else(|| unknown("warning", &name, &Lint::ALL.map(Lint::name)))
    };
    words(argument, "allow(hidden_rule)")?.into_iter().map(lint).collect()
}

/// The problem that `name` is none of `known`.
pub(super) fn unknown(what: &str, name: &Ident, known: &[&str]) -> Problem {
    let help = suggestion(&name.to_string(), known.iter().copied());
    Problem::error(name.span(), format!("unknown {what} `{name}`\n{help}"))
}

/// Adds `name` to `given`, where it must not be yet.
pub(super) fn once(given: &mut Vec<Ident>, name: &Ident) -> Result<(), Problem> {
    if given.contains(name) {
        return Err(Problem::error(name.span(), format!("`{name}` is given twice")));
    }
    given.push(name.clone());
    Ok(())
}
