//! From an enum with attributes to its problems, and to the blueprint from which `lexgen-emit` writes its lexer.
//!
//! It serves the macro crate and the command, and is private to one version.

mod byte_source;
mod commit;
mod export;
mod fields;
mod places;
mod unused_modes;

use std::cell::OnceCell;

use lexgen_grammar::attributes;
use lexgen_grammar::definition::Definition;
use lexgen_grammar::matcher::{Blueprint, Matcher};
use lexgen_grammar::syn::ext::IdentExt;
use proc_macro2::{Ident, TokenStream};

use crate::derived::compile::Compiled;
use crate::read::builder::grammar::Grammar;
use crate::read::diagnostic::Diagnostic;
pub use lexgen_grammar::wording::suggestion;
pub use lexgen_grammar::{Dialect, Problem};

/// An enum, read and compiled.
pub struct Analysis {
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

impl Analysis {
    /// Fails only if `item` is no enum.
    pub fn new(item: TokenStream, dialect: Dialect) -> Result<Self, Problem> {
        let mut problems = Vec::new();
        let definition = attributes::definition(item, dialect, &mut problems)?;
        problems.extend(definition.options.byte_source.map(|option| byte_source::problem(option, &definition.grammar)));
        let outcome = Compiled::new(&definition.grammar);
        if let (Ok(compiled), true) = (&outcome, problems.is_empty()) {
            problems = fields::problems(&definition, compiled);
        }
        let diagnostics: &[Diagnostic] = match &outcome {
            Err(error) => error.diagnostics(),
            Ok(compiled) if problems.is_empty() => compiled.warnings(),
            Ok(_) => &[],
        };
        let is_sound = problems.is_empty();
        problems.extend(diagnostics.iter().flat_map(|diagnostic| places::problems(&definition, diagnostic)));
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
            self.problems
                .extend(find(&self.definition).iter().flat_map(|warning| places::problems(&self.definition, warning)));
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

    /// The grammar, with no rule dropping its matches or its groups.
    pub fn grammar_without_skips(&self) -> Grammar {
        let mut grammar = self.definition.grammar.clone();
        for rule in &mut grammar.rules {
            (rule.trivia, rule.skip, rule.finds_groups) = (rule.is_passed_over(), false, true);
        }
        Grammar(grammar)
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
            let failure = export::export(path, &self.name().unraw().to_string(), compiled);
            self.problems.extend(failure.filter(|_| self.definition.grammar.dialect == Dialect::Lexgen));
        }
    }

    /// The problems, as code that has rustc report them.
    pub fn report(&self) -> TokenStream {
        self.problems.iter().map(Problem::to_tokens).collect()
    }

    pub fn blueprint(&self) -> Blueprint<'_> {
        let without_rules = || Grammar::new().compile().expect("a grammar without rules has no mistakes");
        Blueprint {
            definition: &self.definition,
            matcher: self.compiled.as_ref().unwrap_or_else(|| self.without_rules.get_or_init(without_rules)),
            has_error: self.compiled.is_none(),
            other_reading: self.other_reading.as_ref().map(|other| other as &dyn Matcher),
        }
    }
}
