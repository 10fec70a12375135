//! From the text of a pattern to a regular expression, as regex-syntax's HIR.

mod ascii_case;
mod closer;
mod flags;
mod literal;
mod members;
pub(crate) mod shape;
mod subpatterns;
mod syntax;
mod syntax_error;
mod template;

use lexgen_grammar::{Case, Diagnostic, Grammar, Rule, Text};
use regex_syntax::hir::Hir;

pub(crate) use closer::Piece;
use literal::CaseFolder;
use subpatterns::Subpatterns;
pub(crate) use subpatterns::help_for_flag_x;
use syntax::Syntax;
pub(crate) use syntax::Unreadable;

pub(crate) struct Parser<'g> {
    syntax: Syntax<'g>,
    subpatterns: Subpatterns<'g>,
    folder: CaseFolder,
}

impl<'g> Parser<'g> {
    /// Reads the subpatterns of `grammar`, and reports their mistakes.
    pub fn new(grammar: &'g Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let syntax = Syntax { grammar };
        Self { syntax, subpatterns: Subpatterns::new(syntax, diagnostics), folder: CaseFolder::default() }
    }

    pub fn literal(&mut self, text: &Text, case: Case) -> Hir {
        self.folder.literal(text, case)
    }

    pub fn regex(&self, text: &Text, case: Case) -> Result<Hir, Unreadable> {
        self.read(text, case, false)
    }

    /// The pattern of `until`, cut at each `\k<name>`.
    pub fn closer(&self, text: &Text, case: Case) -> Result<Vec<Piece>, Unreadable> {
        closer::cut(&self.read(text, case, true)?).map_err(Unreadable::Because)
    }

    fn read(&self, text: &Text, case: Case, is_closer: bool) -> Result<Hir, Unreadable> {
        let source = self.subpatterns.expand(text, is_closer)?;
        self.syntax.hir(&source, text.unicode, case).map_err(|message| {
            Unreadable::Because(match self.changed_by_flag_x(text).first() {
                Some(name) => format!("{message}\n{}", help_for_flag_x(name)),
                None => message,
            })
        })
    }

    /// Whether the delimiters of a nesting `#[regex]` or skip are plain text: one is no usable pattern, and none has a
    /// backslash. `skip("/*", nested_until = "*/")` has no other way to say so.
    pub fn has_plain_delimiters(&self, rule: &Rule) -> bool {
        let is_usable =
            |text| self.regex(text, Case::Sensitive).is_ok_and(|pattern| shape::shortest_match(&pattern) > 0);
        !rule.is_literal
            && rule.nested_until.is_some()
            && rule.nesting_delimiters().all(|text| !text.bytes.contains(&b'\\'))
            && !rule.nesting_delimiters().all(is_usable)
    }

    /// The subpatterns that `text` uses under the flag `x`, and that mean something else there.
    pub fn changed_by_flag_x(&self, text: &Text) -> Vec<String> {
        self.subpatterns.changed_by_flag_x(text)
    }
}
