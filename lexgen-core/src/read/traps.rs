//! Rules that are read otherwise than they were probably meant.

use lexgen_grammar::wording::{excerpt, visible};
use lexgen_grammar::{Diagnostic, Grammar, Lint, Part, Rule, RuleId, Site, Text, unused_modes};
use regex_syntax::ast::{self, Ast};

use crate::read::pattern::{Parser, help_for_flag_x, shape};

/// The warnings `plain_delimiters` and `subpattern_flags`, and `unused_mode` where the rules are all there is.
pub(crate) fn warnings(grammar: &Grammar, parser: &Parser) -> Vec<Diagnostic> {
    let (mut warnings, mut patterns) = (Vec::new(), Vec::new());
    patterns.extend(grammar.subpatterns.iter().enumerate().map(|(index, (_, text))| (Site::Subpattern(index), text)));
    for (id, rule) in (0..).map(RuleId).zip(&grammar.rules) {
        patterns.extend(rule.patterns().map(|(part, text)| (Site::Rule(id, part), text)));
        if parser.has_plain_delimiters(rule) {
            warnings.extend(plain_delimiters(id, rule));
        }
    }
    for (site, text) in patterns {
        for name in parser.changed_by_flag_x(text) {
            let message = format!(
                "the subpattern `{name}` takes the flags of this pattern, and `x` changes its meaning\n{}",
                help_for_flag_x(&name),
            );
            warnings.push(Diagnostic::warning_at(Lint::SubpatternFlags, site, message));
        }
    }
    if !grammar.has_code {
        warnings.extend(unused_modes::without_rules(grammar, |_| true));
        warnings.extend(unused_modes::never_entered(grammar, ""));
    }
    warnings
}

fn plain_delimiters(id: RuleId, rule: &Rule) -> Option<Diagnostic> {
    let meant = rule.nesting_delimiters().find(|text| is_meant_as_pattern(text))?.as_regex_source();
    let plain = rule.nesting_delimiters().find(|text| !is_usable(text))?.as_regex_source();
    let message = format!(
        "`{}` is taken for plain text, as are all delimiters of this rule, because `{}` is no usable pattern\n\
         help: make each of them a pattern; that for the text `{1}` is {}",
        excerpt(&meant),
        excerpt(&plain),
        escaped(&plain),
    );
    Some(Diagnostic::warning(Lint::PlainDelimiters, id, message))
}

/// A line for an error about a pattern such as `+` or `||`, which is punctuation that was meant as it stands.
pub(crate) fn help_for_plain_text(grammar: &Grammar, error: &Diagnostic) -> Option<String> {
    let (Site::Rule(id, part), None) = (error.site, error.lint) else { return None };
    let rule = &grammar.rules[id.index()];
    let (_, text) = rule.patterns().find(|&(other, _)| other == part)?;
    let is_punctuation = text.bytes.iter().all(|&byte| byte.is_ascii_punctuation() && byte != b'\\');
    if !(1..=4).contains(&text.bytes.len()) || !is_punctuation || is_usable(text) || is_meant_as_pattern(text) {
        return None;
    }
    let source = text.as_regex_source();
    Some(match part {
        Part::Pattern if !rule.name.is_empty() => {
            format!("help: for this text as it stands, use `#[token({source:?})]`")
        }
        _ => format!("help: for this text as it stands, write {}", escaped(&source)),
    })
}

/// The literal of a pattern that matches `text`.
fn escaped(text: &str) -> String {
    let fence = if text.contains('"') { "#" } else { "" };
    format!("`r{fence}\"{}\"{fence}`", visible(&regex_syntax::escape(text)))
}

/// Whether it would do as a pattern, if its subpatterns do.
fn is_usable(text: &Text) -> bool {
    let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
    parser.parse(&without_references(text)).is_ok_and(|pattern| shape::shortest_match(&pattern) > 0)
}

fn without_references(text: &Text) -> String {
    text.as_regex_source().replace("(?&", "(?:")
}

/// Delimiters such as `/+`, `/*!` and `#|` are patterns by accident. A class or a group is none.
fn is_meant_as_pattern(text: &Text) -> bool {
    fn is_deliberate(ast: &Ast) -> bool {
        match ast {
            Ast::ClassBracketed(_) | Ast::Flags(_) => true,
            Ast::Group(group) => !group.ast.is_empty(),
            Ast::Alternation(alternation) => !alternation.asts.iter().any(Ast::is_empty),
            Ast::Concat(concat) => concat.asts.iter().any(is_deliberate),
            Ast::Repetition(repetition) => match &*repetition.ast {
                _ if matches!(repetition.op.kind, ast::RepetitionKind::Range(_)) => true,
                Ast::Literal(literal) => !literal.c.is_ascii_punctuation(),
                Ast::Dot(_) => true,
                repeated => is_deliberate(repeated),
            },
            _ => false,
        }
    }
    ast::parse::Parser::new().parse(&without_references(text)).is_ok_and(|ast| is_deliberate(&ast))
}
