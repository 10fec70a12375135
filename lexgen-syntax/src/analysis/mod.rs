//! From an enum with attributes to its problems and its lexer, for the macro and for the command.

mod byte_source;
mod commit;
mod export;
mod fields;
mod places;
mod unused_modes;

use std::cell::OnceCell;

use lexgen_grammar::matcher::{Compile, Matcher};
use lexgen_grammar::{Diagnostic, Dialect, Grammar};
use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;

use crate::attributes;
use crate::definition::Definition;
use crate::emit::{self, Blueprint};
use crate::problem::Problem;

/// An enum, read and compiled.
pub struct Analysis<Compiled> {
    definition: Definition,
    /// Errors, or else the warnings that are not allowed.
    pub problems: Vec<Problem>,
    /// `None` if there is an error.
    pub compiled: Option<Compiled>,
    /// The grammar if each doubtful `commit` is a callback.
    other_reading: Option<Compiled>,
    /// What stands in for the grammar after an error.
    without_rules: OnceCell<Compiled>,
}

impl<Compiled: Compile> Analysis<Compiled> {
    /// Fails only if `item` is no enum.
    pub fn new(item: TokenStream, dialect: Dialect) -> Result<Self, Problem> {
        let mut problems = Vec::new();
        let definition = attributes::definition(item, dialect, &mut problems)?;
        if let Some(option) = definition.options.byte_source {
            problems.push(byte_source::problem(option, &Compiled::rules_with_open_classes(&definition.grammar)));
        }
        let outcome = Compiled::compile(&definition.grammar);
        if let (Ok(compiled), true) = (&outcome, problems.is_empty()) {
            problems = fields::problems(&definition, compiled);
        }
        let diagnostics: &[Diagnostic] = match &outcome {
            Err(errors) => errors,
            Ok(compiled) if problems.is_empty() => compiled.warnings(),
            Ok(_) => &[],
        };
        let is_sound = problems.is_empty();
        places::add(&definition, diagnostics, &mut problems);
        let mut analysis = Self {
            definition,
            problems,
            compiled: outcome.ok().filter(|_| is_sound),
            other_reading: None,
            without_rules: OnceCell::new(),
        };
        analysis.warn(unused_modes::without_rules);
        if analysis.compiled.is_some() {
            analysis.other_reading = commit::as_callback(&mut analysis.definition);
        }
        Ok(analysis)
    }

    /// Adds the warnings that hold if no code outside the enum changes the mode.
    #[must_use]
    pub fn without_a_parser(mut self) -> Self {
        self.warn(unused_modes::never_entered);
        self
    }

    fn warn(&mut self, find: fn(&Definition) -> Vec<Diagnostic>) {
        if self.compiled.is_some() && self.definition.grammar.dialect == Dialect::Lexgen {
            places::add(&self.definition, &find(&self.definition), &mut self.problems);
        }
    }

    /// Lints spare what a macro wrote, but not the same code in a file.
    #[must_use]
    pub fn for_a_file(mut self) -> Self {
        self.definition.attributes.extend(quote::quote!(#[allow(unused_imports, clippy::all, clippy::pedantic)]));
        self
    }

    pub fn name(&self) -> &Ident {
        &self.definition.name
    }

    pub fn grammar(&self) -> &Grammar {
        &self.definition.grammar
    }

    pub fn is_for_bytes(&self) -> bool {
        !self.definition.grammar.utf8
    }

    /// Whether any rule runs code of the user's.
    pub fn has_callbacks(&self) -> bool {
        self.definition.callbacks().any(|rule| rule.runs_code(&self.definition))
    }

    /// Whether a bare `commit` would be a callback if there were a function of that name.
    pub fn has_doubtful_commit(&self) -> bool {
        self.other_reading.is_some()
    }

    pub fn unmatched_variant(&self) -> Option<String> {
        self.definition.unmatched.map(|variant| self.definition.variants[variant].name.unraw().to_string())
    }

    /// Writes the pictures that `export_dir` asks for.
    pub fn export(&mut self) {
        if let (Some(path), Some(compiled)) = (&self.definition.options.export_dir, &self.compiled) {
            let failure = export::export(path, &self.name().unraw().to_string(), compiled.diagrams());
            self.problems.extend(failure.filter(|_| self.definition.grammar.dialect == Dialect::Lexgen));
        }
    }

    /// The size of the lexer in words, unless there is an error.
    pub fn size(&self) -> Option<String> {
        emit::size(self.blueprint())
    }

    /// The items to put beside the enum.
    pub fn implementation(&self) -> TokenStream {
        emit::implementation(self.blueprint())
    }

    /// The problems, as code that has rustc report them, and the implementation.
    pub fn output(&self) -> TokenStream {
        let mut output: TokenStream = self.problems.iter().map(Problem::to_tokens).collect();
        output.extend(self.implementation());
        output
    }

    fn blueprint(&self) -> Blueprint<'_> {
        let without_rules = || Compiled::compile(&Grammar::default()).expect("a grammar without rules has no mistakes");
        Blueprint {
            definition: &self.definition,
            matcher: self.compiled.as_ref().unwrap_or_else(|| self.without_rules.get_or_init(without_rules)),
            has_error: self.compiled.is_none(),
            other_reading: self.other_reading.as_ref().map(|other| other as &dyn Matcher),
        }
    }
}
