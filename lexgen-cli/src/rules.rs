//! The file that holds the rules.

use std::path::Path;

use lexgen::dynamic::{Compiled, Lexicon};
use lexgen::{ColumnUnit, LineIndex, Position};
use lexgen_core::source::{self, Analysis, Conditions, Item, Problem};
use proc_macro2::{LineColumn, TokenStream};

use crate::arguments::Selection;
use crate::failure::Failure;
use crate::report::{self, Level, Place};
use crate::text;

pub struct RuleFile<'o> {
    path: &'o Path,
    options: &'o Selection,
    text: LineIndex<String>,
}

/// An enum without errors.
pub struct Lexer {
    pub analysis: Analysis,
    pub compiled: Compiled,
}

impl<'o> RuleFile<'o> {
    pub fn open(path: &'o Path, options: &'o Selection) -> Result<Self, Failure> {
        let text = text::decode(text::read(path)?).map_err(|cause| Failure::in_file(path, cause))?;
        Ok(Self { path, options, text: LineIndex::new(text::clean(&text)) })
    }

    pub fn path(&self) -> &Path {
        self.path
    }

    pub fn shebang(&self) -> Option<&str> {
        source::shebang(self.text.text())
    }

    /// The file's tokens, with what `replace` gives for each enum that has a lexer.
    pub fn rewrite(&self, mut replace: impl FnMut(Item) -> TokenStream) -> Result<TokenStream, Failure> {
        let tokens = source::tokens(self.text.text()).map_err(|problem| self.refuse(&problem))?;
        let mut conditions = Conditions::default();
        conditions.set(std::env::consts::FAMILY, None);
        for option in &self.options.cfg {
            let (name, value) = option.split_once('=').map_or((&**option, None), |(name, value)| (name, Some(value)));
            conditions.set(name.trim(), value.map(|value| value.trim().trim_matches('"')));
        }
        let rewritten = source::rewrite(tokens, &mut conditions, &mut replace);
        if !conditions.missed.is_empty() {
            let missed = Vec::from_iter(conditions.missed).join("`, `");
            report::line(Level::Note, &format!("taken as not set, which --cfg changes: `{missed}`"));
        }
        Ok(rewritten)
    }

    /// The enums that `--enum` names, or else all. There is at least one.
    pub fn items(&self) -> Result<Vec<Item>, Failure> {
        let mut items = Vec::new();
        self.rewrite(|item| {
            items.push(item);
            TokenStream::new()
        })?;
        let names = names(&items);
        match &self.options.name {
            _ if items.is_empty() => Err(self.no_lexer()),
            Some(name) if !items.iter().any(|item| item.name == name) => {
                Err(Failure::NoLexer(format!("{}: no lexer is named `{name}`; there is {names}", self.path.display())))
            }
            wanted => {
                Ok(items.into_iter().filter(|item| wanted.as_ref().is_none_or(|name| item.name == name)).collect())
            }
        }
    }

    pub fn no_lexer(&self) -> Failure {
        Failure::NoLexer(format!("{}: no enum here has #[derive(Lexgen)] or #[derive(Logos)]", self.path.display()))
    }

    /// The one lexer that the command is about.
    pub fn lexer(&self) -> Result<Lexer, Failure> {
        match &self.items()?[..] {
            [item] => self.analyse(item, false).inspect(|lexer| {
                if lexer.analysis.has_doubtful_commit() && self.text.text().contains("fn commit") {
                    report::line(
                        Level::Note,
                        "`commit` is taken for the option; for a callback, write `callback = commit`",
                    );
                }
            }),
            items if self.options.name.is_some() => Err(Failure::in_file(
                self.path(),
                format!("{} have one name; put one in a file of its own", names(items)),
            )),
            items => {
                Err(Failure::in_file(self.path(), format!("choose a lexer with --enum; there is {}", names(items))))
            }
        }
    }

    /// Shows the errors of `item`, and its warnings too if asked.
    pub fn analyse(&self, item: &Item, with_warnings: bool) -> Result<Lexer, Failure> {
        let analysis = item.check().map_err(|problem| self.refuse(&problem))?;
        let mut problems: Vec<_> =
            analysis.problems.iter().filter(|problem| with_warnings || !problem.is_warning()).collect();
        problems.sort_by_key(|problem| problem.span.start());
        problems.into_iter().for_each(|problem| self.show(problem));
        Ok(Lexer { compiled: analysis.compiled.clone().ok_or(Failure::Reported)?, analysis })
    }

    fn refuse(&self, problem: &Problem) -> Failure {
        self.show(problem);
        Failure::Reported
    }

    fn show(&self, problem: &Problem) {
        let offset = |LineColumn { line, column }| {
            self.text.offset(Position { line, column: column + 1 }, ColumnUnit::Chars).unwrap_or_default()
        };
        let span = offset(problem.span.start())..offset(problem.span.end());
        let position = self.text.position(span.start, ColumnUnit::Chars);
        let place = Place { path: self.path(), text: self.text.text().as_bytes(), span, position };
        report::annotated(if problem.is_warning() { Level::Warning } else { Level::Error }, &problem.message, place);
    }
}

fn names(items: &[Item]) -> String {
    let names: Vec<_> =
        items.iter().map(|item| format!("`{}` on line {}", item.name, item.name.span().start().line)).collect();
    names.join(", ")
}

impl Lexer {
    /// Says once that callbacks are left out. The lexicon yields skips too.
    pub fn without_callbacks(&self) -> Result<Lexicon, Failure> {
        if self.analysis.has_callbacks() {
            report::line(Level::Note, "callbacks cannot run here, so each of their matches counts as a token");
        }
        Lexicon::new(&source::grammar_without_skips(&self.analysis))
            .map_err(|error| Failure::Message(error.to_string()))
    }
}
