//! The compiler as the derive sees it.

use lexgen_grammar::matcher::Compile;
use lexgen_grammar::{Diagnostic, Grammar, Rule};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::derived::compile::Compiled;
use crate::read::pattern::Parser;
use crate::read::traps;

#[doc(hidden)]
impl Compile for Compiled {
    fn compile(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        Self::new(grammar).map_err(|mut errors| {
            for error in &mut errors.0 {
                if let Some(help) = traps::help_for_plain_text(grammar, error) {
                    error.message += &format!("\n{help}");
                }
            }
            errors.0
        })
    }

    fn warnings(&self) -> &[Diagnostic] {
        self.warnings()
    }

    fn diagrams(&self) -> Result<[String; 2], String> {
        let diagram = self.nfa().determinize().map_err(|error| error.to_string())?.minimize().diagram();
        Ok([diagram.dot(), diagram.mermaid()])
    }

    fn rules_with_open_classes(grammar: &Grammar) -> Vec<&Rule> {
        let parser = Parser::new(grammar, &mut Vec::new());
        let is_concerned = |rule: &&Rule| {
            rule.patterns().any(|(_, text)| parser.regex(text, rule.case).is_ok_and(|pattern| has_open_class(&pattern)))
        };
        grammar.rules.iter().filter(is_concerned).collect()
    }
}

fn has_open_class(pattern: &Hir) -> bool {
    matches!(pattern.kind(), HirKind::Class(Class::Unicode(class)) if class.iter().any(|range| range.end() == char::MAX))
        || pattern.kind().subs().iter().any(has_open_class)
}
