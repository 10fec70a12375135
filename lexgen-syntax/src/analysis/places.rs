//! From a diagnostic about a grammar to problems in the source of its enum.

use lexgen_grammar::{Diagnostic, Site};
use proc_macro2::Span;

use crate::definition::Definition;
use crate::problem::Problem;

/// Adds each diagnostic at its places in the source, but for warnings that are allowed.
pub(super) fn add(definition: &Definition, diagnostics: &[Diagnostic], problems: &mut Vec<Problem>) {
    for diagnostic in diagnostics {
        let mut message = diagnostic.message.clone();
        if let Some(lint) = diagnostic.lint {
            let own = diagnostic.rule().map_or(&[][..], |rule| &definition.rules[rule.index()].allowed);
            if own.contains(&lint) || definition.options.allowed.contains(&lint) {
                continue;
            }
            let place = if diagnostic.rule().is_some() { "the rule" } else { "the enum's options" };
            message += &format!("\nhelp: if it is meant, add `allow({})` to {place}", lint.name());
        }
        if let Some((site, message)) = &diagnostic.also {
            problems.push(Problem::error(span_of(definition, *site), message));
        }
        problems.push(Problem { span: span_of(definition, diagnostic.site), message, lint: diagnostic.lint });
    }
}

fn span_of(definition: &Definition, site: Site) -> Span {
    match site {
        Site::Grammar => definition.options.limits.unwrap_or(definition.name.span()),
        Site::End(index, part) => definition.ends[index].spans.of(part),
        Site::DeclaredMode(index) => definition.options.modes[index].span(),
        Site::Parent(index) => definition.options.parents[index],
        Site::Subpattern(index) => definition.options.subpatterns[index],
        Site::Rule(rule, part) => definition.rules[rule.index()].spans.of(part),
    }
}
