//! Lexers in the text of a Rust file, for build scripts and for the command.
//!
//! The file is only split into tokens, so an enum is found at any depth, and whatever else the file holds
//! need not parse.
#![allow(missing_docs, reason = "public only to the command")]

mod conditions;
mod item;

use std::fmt;

use proc_macro2::{Delimiter, Group, LineColumn, TokenStream, TokenTree};

use crate::derive::Problem;
pub use conditions::Conditions;
use conditions::is_punct;
pub use item::Item;

/// Later stages recurse over brackets.
const MAX_DEPTH: usize = 256;

/// Rust source that needs only the runtime: `source`, with each derived lexer written out.
///
/// The result is for `include!`, so inner attributes at the top are dropped. `#[cfg]` within an enum is
/// settled by the variables that Cargo gives a build script.
///
/// ```
/// let code = lexgen_core::generate(r#"#[derive(Lexgen)] pub enum Token { #[regex("[a-z]+")] Word }"#)?;
/// assert!(code.contains("pub enum Token") && !code.contains("regex"));
///
/// let error = lexgen_core::generate(r#"#[derive(Lexgen)] enum Token { #[regex("a*")] A }"#).unwrap_err();
/// assert!(error.to_string().starts_with("1:40: `A` (`a*`) can match the empty text"));
/// # Ok::<(), lexgen_core::SourceError>(())
/// ```
pub fn generate(source: &str) -> Result<String, SourceError> {
    let tokens = Vec::from_iter(tokens(source).map_err(|problem| SourceError::new([&problem]))?);
    let mut items = &tokens[..];
    while let [hash, bang, _, rest @ ..] = items
        && is_punct(hash, '#')
        && is_punct(bang, '!')
    {
        items = rest;
    }
    let mut errors = Vec::new();
    let code = rewrite(items.iter().cloned().collect(), &mut Conditions::of_build(), &mut |item| {
        let analysis = item.analyse().map_err(|problem| errors.push(problem)).ok();
        errors.extend(analysis.iter().flat_map(|analysis| &analysis.problems).filter(|p| !p.is_warning()).cloned());
        item.declaration().into_iter().chain(analysis.iter().flat_map(|analysis| analysis.output())).collect()
    });
    if errors.is_empty() { Ok(code.to_string()) } else { Err(SourceError::new(&errors)) }
}

/// The mistakes that [`generate`] found, which has an example. It prints each as `line:column: message`.
#[derive(Clone)]
pub struct SourceError(String);

impl SourceError {
    fn new<'p>(problems: impl IntoIterator<Item = &'p Problem>) -> Self {
        let line = |problem: &Problem| {
            let LineColumn { line, column } = problem.span.start();
            format!("{line}:{}: {}", column + 1, problem.message)
        };
        Self(problems.into_iter().map(line).collect::<Vec<_>>().join("\n"))
    }
}

impl fmt::Display for SourceError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// As `Display`, since that is what a build script's `main` prints.
impl fmt::Debug for SourceError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for SourceError {}

/// The tokens of a file, read as rustc reads it. Spans are in the text with LF for CRLF and no byte-order mark.
pub fn tokens(source: &str) -> Result<TokenStream, Problem> {
    let mut source = source.strip_prefix('\u{FEFF}').unwrap_or(source).replace("\r\n", "\n");
    if source.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('[')) {
        source.replace_range(..2, "//");
    }
    let tokens: TokenStream = source.parse().map_err(|error: proc_macro2::LexError| {
        Problem::error(
            error.span(),
            "this is not Rust: a bracket, literal or comment is left open, or a character is out of place",
        )
    })?;
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_DEPTH => {
                return Err(Problem::error(group.span_open(), format!("brackets nest deeper than {MAX_DEPTH} levels")));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = open.pop(),
        }
    }
    Ok(tokens)
}

/// `tokens`, with each enum that has a lexer replaced.
pub fn rewrite(
    tokens: TokenStream,
    conditions: &mut Conditions,
    replace: &mut dyn FnMut(Item) -> TokenStream,
) -> TokenStream {
    let (mut rewritten, tokens) = (TokenStream::new(), Vec::from_iter(tokens));
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        if let Some((item, later)) = Item::split_off(rest, conditions) {
            rewritten.extend(replace(item));
            rest = later;
            continue;
        }
        let starts_item = tokens[..tokens.len() - rest.len()].last().is_none_or(ends_item_or_attribute);
        if starts_item && imports_derive(rest) {
            rewritten.extend(quote::quote!(#[allow(unused_imports)]));
        }
        let attribute_tokens = rest.len() - conditions::leading_attributes(rest).1.len();
        let passed = rest.split_off(..attribute_tokens.max(1)).unwrap_or_default();
        rewritten.extend(passed.iter().map(|token| match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), rewrite(group.stream(), conditions, replace)).into()
            }
            other => other.clone(),
        }));
    }
    rewritten
}

fn ends_item_or_attribute(token: &TokenTree) -> bool {
    is_punct(token, ';') || matches!(token, TokenTree::Group(group) if group.delimiter() != Delimiter::Parenthesis)
}

/// Whether `tokens` start with a `use` that may have been there only for the derive.
fn imports_derive(tokens: &[TokenTree]) -> bool {
    let is_derive = |token: &TokenTree| item::dialect_of(std::slice::from_ref(token)).is_some();
    let names_derive = |token: &TokenTree| match token {
        TokenTree::Group(list) => list.stream().into_iter().any(|name| is_derive(&name)),
        name => is_derive(name),
    };
    conditions::is_named(tokens, "use") && tokens.iter().take_while(|token| !is_punct(token, ';')).any(names_derive)
}
