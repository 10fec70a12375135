//! From a diagnostic about a grammar to problems in the source of its enum.

use lexgen_grammar::Problem;
use lexgen_grammar::definition::Definition;
use proc_macro2::Span;

use crate::read::diagnostic::{Diagnostic, Site};
use crate::read::traps;

/// The diagnostic at its places in the source. Nothing, for a warning that is allowed.
pub(super) fn problems(definition: &Definition, diagnostic: &Diagnostic) -> Vec<Problem> {
    let mut message = diagnostic.message.clone();
    if let Some(help) = traps::help_for_plain_text(&definition.grammar, diagnostic) {
        message += &format!("\n{help}");
    }
    if let Some(lint) = diagnostic.lint {
        let own = diagnostic.rule().map_or(&[][..], |rule| &definition.rules[rule.index()].allowed);
        if own.contains(&lint) || definition.options.allowed.contains(&lint) {
            return Vec::new();
        }
        let place = if diagnostic.rule().is_some() { "the rule" } else { "the enum's options" };
        message += &format!("\nhelp: if it is meant, add `allow({})` to {place}", lint.name());
    }
    let other = diagnostic.also.iter().map(|(site, message)| Problem::error(span_of(definition, *site), message));
    other.chain([Problem { span: span_of(definition, diagnostic.site), message, lint: diagnostic.lint }]).collect()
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
