//! Writing out `(?&name)`.
//!
//! A pattern is first parsed with each `(?&` spelt `(?:`, which moves no offset. So its mistakes are
//! shown in the text that the user wrote, and the syntax tree tells a real reference from one in a
//! class or a comment.

use std::ops::Range;

use regex_syntax::ast::{Ast, Span};

use super::{Syntax, Unreadable, syntax_error};
use crate::read::diagnostic::{Diagnostic, Site};
use crate::read::grammar::{Case, Text};
use crate::read::wording::{raise_limit, suggestion, visible};

pub(super) struct Subpatterns<'g> {
    syntax: Syntax<'g>,
    /// By subpattern, a group to put in its place. `None` if it has a mistake.
    groups: Vec<Option<String>>,
}

/// The text of a pattern, with the place and number of each subpattern in it.
struct Template {
    source: String,
    references: Vec<(Range<usize>, usize)>,
}

impl<'g> Subpatterns<'g> {
    pub fn new(syntax: Syntax<'g>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let declared = &syntax.grammar.subpatterns;
        let mut this = Self { syntax, groups: vec![None; declared.len()] };
        let mut report = |index, message| diagnostics.push(Diagnostic::error(Site::Subpattern(index), message));

        let mut waiting = Vec::new();
        for (index, (name, text)) in declared.iter().enumerate() {
            if this.number_of(name) != Some(index) {
                report(index, format!("the subpattern `{}` is declared twice", visible(name)));
            }
            waiting.push(this.template(text).map_err(|message| report(index, message)).ok());
        }

        // Whatever still waits when nothing more can be written out lies on or behind a cycle.
        let is_ready = |waiting: &[Option<Template>], template: &Template| {
            template.references.iter().all(|&(_, used)| waiting[used].is_none())
        };
        while let Some(index) = waiting.iter().position(|t| t.as_ref().is_some_and(|t| is_ready(&waiting, t))) {
            match waiting[index].take().map(|template| this.fill(&template)) {
                Some(Ok(source)) => {
                    let flag = if declared[index].1.unicode { "u" } else { "-u" };
                    // A comment at the end would swallow the closing parenthesis.
                    let group = format!("(?{flag}:{source})");
                    let swallowed = source.contains('#') && syntax.ast(&group, &group).is_err();
                    this.groups[index] = Some(if swallowed { format!("(?{flag}:{source}\n)") } else { group });
                }
                Some(Err(Unreadable::Because(message))) => report(index, message),
                _ => {}
            }
        }
        for index in 0..waiting.len() {
            if let Some(cycle) = cycle_through(index, &waiting) {
                let names: Vec<String> = cycle.iter().map(|&step| visible(&declared[step].0)).collect();
                let message = format!(
                    "the subpattern `{}` is recursive: {}\n\
                     help: a regular expression cannot nest; use `nested_until` or modes",
                    names[0],
                    names.join(" -> "),
                );
                report(index, message);
            }
        }
        this
    }

    /// The source of `text` with its subpatterns written out.
    pub fn expand(&self, text: &Text) -> Result<String, Unreadable> {
        let source = text.as_regex_source();
        if !source.contains("(?&") {
            return Ok(source);
        }
        self.fill(&self.template(text).map_err(Unreadable::Because)?)
    }

    fn number_of(&self, name: &str) -> Option<usize> {
        self.syntax.grammar.subpatterns.iter().position(|(declared, _)| declared == name)
    }

    fn template(&self, text: &Text) -> Result<Template, String> {
        let source = text.as_regex_source();
        let mentions: Vec<Range<usize>> =
            source.match_indices("(?&").filter_map(|(at, _)| mention(&source, at)).collect();
        let mut parsable = source.clone();
        for mention in &mentions {
            // The name is blanked, since it may hold characters that the flags forbid.
            parsable.replace_range(mention.start + 2..mention.end - 1, &format!(":{}", "_".repeat(mention.len() - 4)));
        }
        let ast = self.syntax.ast(&parsable, &source)?;
        Syntax::translate(&ast, &source, text.unicode, Case::Sensitive)?;

        let (mut groups, mut classes) = (Vec::new(), Vec::new());
        collect_spans(&ast, &mut groups, &mut classes);
        let mut references = Vec::new();
        for mention in mentions {
            let name = &source[mention.start + 3..mention.end - 1];
            if let Some(class) =
                classes.iter().find(|class| (class.start.offset..class.end.offset).contains(&mention.start))
            {
                let shown = syntax_error::at("a subpattern cannot stand inside a class", &source, class);
                return Err(format!("{shown}\nhelp: make the whole class a subpattern, or write out its members"));
            }
            let Some(group) = groups.iter().find(|group| group.start.offset == mention.start) else { continue };
            let Some(number) = self.number_of(name) else {
                let shown = syntax_error::at(&format!("unknown subpattern `{name}`"), &source, group);
                let declared = self.syntax.grammar.subpatterns.iter().map(|(name, _)| name.as_str());
                return Err(format!("{shown}\n{}", suggestion(name, declared)));
            };
            references.push((mention, number));
        }
        Ok(Template { source, references })
    }

    fn fill(&self, template: &Template) -> Result<String, Unreadable> {
        let grammar = self.syntax.grammar;
        let (mut filled, mut copied) = (String::new(), 0);
        for (place, number) in &template.references {
            filled += &template.source[copied..place.start];
            filled += self.groups[*number].as_ref().ok_or(Unreadable::Reported)?;
            copied = place.end;
            if filled.len() > grammar.limits.nfa_states {
                return Err(Unreadable::Because(format!(
                    "with its subpatterns written out, this pattern is longer than the NFA limit of {}\n{}",
                    grammar.limits.nfa_states,
                    raise_limit(grammar.dialect.name(), "nfa_states"),
                )));
            }
        }
        Ok(filled + &template.source[copied..])
    }
}

/// The extent of the `(?&name)` at `at`, if it has that form.
fn mention(source: &str, at: usize) -> Option<Range<usize>> {
    let rest = &source[at + 3..];
    let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
    (length > 0 && rest[length..].starts_with(')')).then_some(at..at + length + 4)
}

fn collect_spans(ast: &Ast, groups: &mut Vec<Span>, classes: &mut Vec<Span>) {
    let children = match ast {
        Ast::ClassBracketed(class) => return classes.push(class.span),
        Ast::Group(group) => {
            groups.push(group.span);
            std::slice::from_ref(&*group.ast)
        }
        Ast::Repetition(repetition) => std::slice::from_ref(&*repetition.ast),
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Concat(concat) => &concat.asts,
        _ => return,
    };
    for child in children {
        collect_spans(child, groups, classes);
    }
}

/// The way from `start` back to itself, if `start` is the first subpattern on it.
fn cycle_through(start: usize, waiting: &[Option<Template>]) -> Option<Vec<usize>> {
    let mut path = vec![start];
    while path.len() <= waiting.len() {
        let references = &waiting[path[path.len() - 1]].as_ref()?.references;
        let next = references.iter().map(|&(_, used)| used).find(|&used| waiting[used].is_some())?;
        path.push(next);
        if next <= start {
            return (next == start).then_some(path);
        }
    }
    None
}
