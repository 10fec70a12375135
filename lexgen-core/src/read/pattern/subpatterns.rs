//! Writing out `(?&name)`.

use lexgen_grammar::wording::{raise_limit, visible};
use lexgen_grammar::{Case, Diagnostic, Site, Text};

use super::syntax::{Syntax, Unreadable};
use super::template::{Reference, Template};
use super::{closer, members, syntax_error};
use crate::read::short_list::number_in;

pub(super) struct Subpatterns<'g> {
    syntax: Syntax<'g>,
    /// By subpattern, a group to put in its place. `None` if it has a mistake.
    groups: Vec<Option<String>>,
}

impl<'g> Subpatterns<'g> {
    pub fn new(syntax: Syntax<'g>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let declared = &syntax.grammar.subpatterns;
        let mut this = Self { syntax, groups: vec![None; declared.len()] };
        let mut report = |index, message| diagnostics.push(Diagnostic::error(Site::Subpattern(index), message));

        let mut waiting = Vec::new();
        for (index, (name, text)) in declared.iter().enumerate() {
            if declared[..index].iter().any(|(earlier, _)| earlier == name) {
                report(index, format!("the subpattern `{}` is declared twice", visible(name)));
            }
            waiting.push(Template::new(syntax, text, false).map_err(|message| report(index, message)).ok());
        }

        // Whatever still waits when nothing more can be written out lies on or behind a cycle.
        let is_ready =
            |waiting: &[Option<Template>], template: &Template| template.uses().all(|used| waiting[used].is_none());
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
    pub fn expand(&self, text: &Text, is_closer: bool) -> Result<String, Unreadable> {
        let source = text.as_regex_source();
        if !is_closer && !source.contains("(?&") {
            return Ok(source);
        }
        self.fill(&Template::new(self.syntax, text, is_closer).map_err(Unreadable::Because)?)
    }

    pub fn changed_by_flag_x(&self, text: &Text) -> Vec<String> {
        let may_have_both = text.bytes.contains(&b'x') && text.as_regex_source().contains("(?&");
        let Some(Ok(template)) = may_have_both.then(|| Template::new(self.syntax, text, true)) else {
            return Vec::new();
        };
        let meaning = |source: &str| self.syntax.hir(source, true, Case::Sensitive).ok();
        let is_changed = |reference: &&Reference| {
            let Ok(written) = self.written_out(&template, reference) else { return false };
            reference.flags.ignores_blanks && meaning(&written) != meaning(&format!("(?x){written}"))
        };
        let mut names = Vec::new();
        for reference in template.references.iter().filter(is_changed) {
            number_in(&mut names, visible(template.name_of(reference)));
        }
        names
    }

    fn written_out(&self, template: &Template, reference: &Reference) -> Result<String, Unreadable> {
        let name = template.name_of(reference);
        let Some(number) = reference.subpattern else { return Ok(closer::mark(reference.place.start, name)) };
        let group = self.groups[number].as_ref().ok_or(Unreadable::Reported)?;
        let Some(class) = &reference.class else { return Ok(group.clone()) };
        members::of(self.syntax, group, reference.flags.unicode).map_err(|reason| {
            let problem = format!("the subpattern `{name}` cannot stand inside this class: it {reason}");
            let shown = syntax_error::at(&problem, &template.source, class);
            Unreadable::Because(format!(
                "{shown}\nhelp: put it beside the class, as in `[..]|(?&{name})`, or write out the members"
            ))
        })
    }

    fn fill(&self, template: &Template) -> Result<String, Unreadable> {
        let grammar = self.syntax.grammar;
        let (mut filled, mut copied) = (String::new(), 0);
        for reference in &template.references {
            filled += &template.source[copied..reference.place.start];
            filled += &self.written_out(template, reference)?;
            copied = reference.place.end;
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

pub(crate) fn help_for_flag_x(name: &str) -> String {
    format!(
        "help: under the flag `x`, `{name}` loses its blanks and what follows a `#`; write `(?-x:(?&{name}))`, or escape them"
    )
}

/// The way from `start` back to itself, if `start` is the first subpattern on it.
fn cycle_through(start: usize, waiting: &[Option<Template>]) -> Option<Vec<usize>> {
    let mut path = vec![start];
    while path.len() <= waiting.len() {
        let next = waiting[path[path.len() - 1]].as_ref()?.uses().find(|&used| waiting[used].is_some())?;
        path.push(next);
        if next <= start {
            return (next == start).then_some(path);
        }
    }
    None
}
