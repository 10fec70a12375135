//! One rule: `#[token(..)]`, `#[regex(..)]` or `skip(..)`.

use lexgen_grammar::{Part, Rule, Then};
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::arguments::{self, Argument};
use super::commas::Owner;
use super::constants::is_punct;
use super::reader::Reader;
use super::{conditions, values};
use crate::definition::{RuleSource, RuleSpans};
use crate::problem::Problem;

pub(super) const OPTIONS: [&str; 19] = [
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "preceded_by",
    "not_preceded_by",
    "after",
    "not_after",
    "until",
    "nested_until",
    "nested_from",
    "unclosed",
    "commit",
    "error",
    "mode",
    "then",
    "allow",
    "allow_greedy",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Token,
    Regex,
    Skip,
}

struct Draft {
    rule: Rule,
    source: RuleSource,
    given: Vec<Ident>,
}

impl Reader {
    /// Adds a rule for the variant with the given number and name, if it is no skip.
    pub(super) fn rule(
        &mut self,
        form: Form,
        pattern: &[TokenTree],
        options: &[Argument],
        variant: Option<(usize, &Ident)>,
    ) {
        let Some((text, span)) = self.note(values::text(pattern)) else { return };
        let name = variant.map_or(String::new(), |(_, name)| name.unraw().to_string());
        let spans = RuleSpans { pattern: span, parts: Vec::new() };
        let mut draft = Draft {
            rule: Rule { name, ..Rule::new(text, form == Form::Token) },
            source: RuleSource {
                variant: variant.map(|(index, _)| index),
                callback: None,
                error: None,
                unclosed: None,
                allowed: Vec::new(),
                spans,
            },
            given: Vec::new(),
        };
        for option in options {
            self.note(draft.option(option));
        }
        if let (Some(error), Some(_)) = (draft.given.iter().find(|name| *name == "error"), &draft.source.callback) {
            let message = "a rule with `error` makes no token, and so has no callback\n\
                           help: remove one of them; a callback can return `Err(..)` itself";
            self.problems.push(Problem::error(error.span(), message));
        }
        draft.rule.finds_groups = draft.source.callback.is_some();
        draft.rule.skip = form == Form::Skip || draft.source.only_skips();
        self.grammar.rules.push(draft.rule);
        self.rules.push(draft.source);
    }
}

impl Draft {
    fn option(&mut self, argument: &Argument) -> Result<(), Problem> {
        let is_option = argument.assigned().is_some() || argument.listed().is_some();
        let Some(name) = argument.name().filter(|_| is_option) else {
            return match (argument.name(), argument.tokens()) {
                (Some(name), [_, TokenTree::Literal(_)]) => Err(argument.expected(&format!("{name} = .."))),
                (Some(name), [_]) if name == "commit" => {
                    self.source.spans.parts.push((Part::Commit, name.span()));
                    self.rule.commit = true;
                    values::once(&mut self.given, name)
                }
                _ => self.set_callback(argument.tokens()),
            };
        };
        let option = name.to_string();
        if !["callback", "allow", "mode", "after", "not_after"].contains(&&*option) {
            values::once(&mut self.given, name)?;
        }
        let places = &mut self.source.spans.parts;
        let mut pattern_of = |part| {
            let (text, span) =
                values::text(argument.assigned().ok_or_else(|| argument.expected(&format!("{name} = \"..\"")))?)?;
            places.push((part, span));
            Ok(Some(text))
        };
        match &*option {
            "followed_by" => self.rule.followed_by = pattern_of(Part::FollowedBy)?,
            "not_followed_by" => self.rule.not_followed_by = pattern_of(Part::NotFollowedBy)?,
            "nested_until" => self.rule.nested_until = pattern_of(Part::NestedUntil)?,
            "nested_from" => self.rule.nested_from = pattern_of(Part::NestedFrom)?,
            "until" => self.rule.until = pattern_of(Part::Until)?,
            "preceded_by" => self.rule.preceded_by = pattern_of(Part::PrecededBy)?,
            "not_preceded_by" => self.rule.not_preceded_by = pattern_of(Part::NotPrecededBy)?,
            "error" => (self.rule.error, self.source.error) = Some(values::error(argument)?).unzip(),
            "unclosed" => {
                places.push((Part::Unclosed, name.span()));
                (self.rule.unclosed, self.source.unclosed) = Some(values::error(argument)?).unzip();
            }
            "commit" => return Err(argument.expected("commit")),
            "after" => conditions::add_names(argument, &mut self.rule.after, Part::After, places)?,
            "not_after" => conditions::add_names(argument, &mut self.rule.not_after, Part::NotAfter, places)?,
            "mode" if conditions::is_every_mode(argument) => self.rule.every_mode = true,
            "mode" => conditions::add_names(argument, &mut self.rule.modes, Part::Mode, places)?,
            "callback" => {
                self.set_callback(argument.assigned().ok_or_else(|| argument.expected("callback = function"))?)?
            }
            "priority" => self.rule.priority = Some(values::number(argument, "priority = 3")?),
            "allow" => self.source.allowed.extend(values::lints(argument)?),
            "allow_greedy" => _ = values::flag(argument, "allow_greedy = true")?,
            "ignore" => self.rule.case = values::case(argument)?,
            "then" => self.then(argument)?,
            _ => return Err(values::unknown("option", name, &OPTIONS)),
        }
        Ok(())
    }

    fn set_callback(&mut self, tokens: &[TokenTree]) -> Result<(), Problem> {
        let tokens_read = callback(tokens)?;
        if self.source.callback.is_some() {
            return Err(Problem::error(tokens[0].span(), "a rule has only one callback"));
        }
        self.source.callback = Some(tokens_read);
        Ok(())
    }

    fn then(&mut self, argument: &Argument) -> Result<(), Problem> {
        let expected =
            || argument.expected("then = push(Mode)`, `then = switch(Mode)`, `then = pop` or `then(pop, push(Mode))");
        let changes = match argument.assigned() {
            Some(change) => Some(arguments::split(change.iter().cloned().collect(), Owner::Other)),
            None => argument.listed(),
        };
        for change in changes.filter(|changes| !changes.is_empty()).ok_or_else(expected)? {
            let verb = change.name().ok_or_else(expected)?;
            let target =
                values::words(&change, "").ok().filter(|modes| modes.len() == 1).and_then(|mut modes| modes.pop());
            self.source.spans.parts.push((Part::Then(self.rule.then.len()), target.as_ref().unwrap_or(verb).span()));
            self.rule.then.push(match (&*verb.to_string(), target.map(|mode| mode.unraw().to_string())) {
                ("push", Some(mode)) => Then::Push(mode),
                ("switch", Some(mode)) => Then::Switch(mode),
                ("pop", _) if change.tokens().len() == 1 => Then::Pop,
                ("push" | "switch" | "pop", _) => return Err(expected()),
                _ => return Err(values::unknown("mode change", verb, &["push", "switch", "pop"])),
            });
        }
        Ok(())
    }
}

/// A path or a closure, as far as that can be told without parsing it.
pub(super) fn callback(tokens: &[TokenTree]) -> Result<TokenStream, Problem> {
    let problem = |message| Err(Problem::error(tokens[0].span(), message));
    if is_punct(tokens.first(), '|') {
        match (1..tokens.len()).find(|&at| is_punct(tokens.get(at), '|')) {
            None | Some(1) => return problem("a callback takes the lexer as its one parameter, as in `|lex| ..`"),
            Some(bar) if bar + 1 == tokens.len() => return problem("this callback has no body"),
            Some(_) => {}
        }
    } else if matches!(tokens[0], TokenTree::Literal(_)) || is_punct(tokens.last(), '=') {
        return problem("expected a callback or an option, such as `priority = 3`");
    }
    Ok(tokens.iter().cloned().collect())
}
