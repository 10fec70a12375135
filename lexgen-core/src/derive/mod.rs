//! From an enum with attributes to Rust source. Only this module knows `syn` and `quote`.
//!
//! It serves the macro crate and the command, and is private to one version.

mod definition;
mod emit;
mod problem;
mod read;

use proc_macro2::{Ident, Span, TokenStream};

use crate::compile::Compiled;
use crate::diagnostic::Diagnostic;
pub use crate::grammar::Dialect;
use crate::grammar::Grammar;
use crate::pack::Tables;
use definition::Definition;
pub use problem::Problem;

/// What the derive makes of `item`. With `debug`, it prints the size of the lexer.
pub fn expand(item: TokenStream, dialect: Dialect, debug: bool) -> TokenStream {
    match Analysis::new(item, dialect) {
        Err(problem) => problem.to_tokens(),
        Ok(analysis) => {
            if debug && let (Some(compiled), Some(tables)) = (&analysis.compiled, analysis.tables()) {
                let (rules, states, classes) =
                    (compiled.rules().len(), compiled.minimal.states.len() - 1, tables.exact.class_count);
                eprintln!(
                    "{}: {rules} rules, {states} states, {classes} classes, {} table bytes",
                    analysis.name(),
                    tables.bytes()
                );
            }
            analysis.problems.iter().map(Problem::to_tokens).chain([analysis.implementation()]).collect()
        }
    }
}

/// An enum, read and compiled.
pub struct Analysis {
    definition: Definition,
    /// Errors, or else the warnings that are not allowed.
    pub problems: Vec<Problem>,
    /// `None` if there is an error.
    pub compiled: Option<Compiled>,
}

impl Analysis {
    /// Fails only if `item` is no enum.
    pub fn new(item: TokenStream, dialect: Dialect) -> Result<Self, Problem> {
        let mut problems = Vec::new();
        let definition = read::definition(item, dialect, &mut problems)?;
        let outcome = definition.grammar.compile();
        let diagnostics: &[Diagnostic] = match &outcome {
            Err(error) => error.diagnostics(),
            Ok(compiled) if problems.is_empty() => compiled.warnings(),
            Ok(_) => &[],
        };
        let is_sound = problems.is_empty();
        problems.extend(diagnostics.iter().flat_map(|diagnostic| definition.place(diagnostic)));
        Ok(Self { definition, problems, compiled: outcome.ok().filter(|_| is_sound) })
    }

    pub fn name(&self) -> &Ident {
        &self.definition.name
    }

    pub fn grammar(&self) -> &Grammar {
        &self.definition.grammar
    }

    /// Where the rule numbered `rule` has its pattern.
    pub fn rule_span(&self, rule: usize) -> Span {
        self.definition.rules[rule].spans.pattern
    }

    /// Whether the rule numbered `rule` runs code of the user's.
    pub fn has_callback(&self, rule: usize) -> bool {
        let rule = &self.definition.rules[rule];
        rule.callback.is_some() && !rule.only_skips()
    }

    pub fn eof_variant(&self) -> Option<&Ident> {
        self.definition.eof.map(|variant| &self.definition.variants[variant].name)
    }

    pub fn unmatched_variant(&self) -> Option<&Ident> {
        self.definition.unmatched.map(|variant| &self.definition.variants[variant].name)
    }

    /// The tables that [`implementation`](Self::implementation) holds.
    pub fn tables(&self) -> Option<Tables> {
        self.compiled.as_ref().map(|compiled| emit::tables_of(&self.definition, compiled))
    }

    /// The items to put beside the enum. After an error they are a lexer without rules, so that no
    /// further errors bury the real ones.
    pub fn implementation(&self) -> TokenStream {
        emit::implementation(&self.definition, self.compiled.as_ref())
    }
}
