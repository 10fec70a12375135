//! Lexers in the text of a Rust file, for build scripts and for the command.
#![allow(missing_docs, reason = "public only to the command")]

mod attributes;
mod conditions;
mod file;
mod item;
mod search;

use std::fmt;

use lexgen_syntax::syn;
use lexgen_syntax::syn::parse::{ParseStream, Parser};
use proc_macro2::{LineColumn, TokenStream};

pub use conditions::Conditions;
pub use file::{shebang, tokens};
pub use item::{Analysis, Item, grammar_without_skips};
pub use lexgen_grammar::wording::suggestion;
pub use lexgen_syntax::Problem;
pub use search::rewrite;

/// Rust source that needs only the runtime: `source`, with each derived lexer written out.
///
/// The result is for `include!`, so a `#!` line and inner attributes at the top are dropped. `#[cfg]` within an enum is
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
    let tokens = tokens(source).map_err(|problem| SourceError::new([&problem]))?;
    let behind_inner_attributes =
        |input: ParseStream| input.call(syn::Attribute::parse_inner).and_then(|_| input.parse());
    let items: TokenStream = behind_inner_attributes.parse2(tokens.clone()).unwrap_or(tokens);
    let mut errors = Vec::new();
    let code = rewrite(items, &mut Conditions::of_build(), &mut |item| {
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
