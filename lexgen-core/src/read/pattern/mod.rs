//! From the text of a pattern to a regular expression, as regex-syntax's HIR.

mod ascii_case;
mod literal;
pub(crate) mod shape;
mod subpatterns;
mod syntax_error;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use crate::read::diagnostic::Diagnostic;
use crate::read::grammar::{Case, Grammar, Limits, Text};
use literal::CaseFolder;
use subpatterns::Subpatterns;

/// Why a pattern could not be read.
pub(crate) enum Unreadable {
    Because(String),
    /// It uses a subpattern whose mistake is already reported.
    Reported,
}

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
        let source = self.subpatterns.expand(text)?;
        self.syntax.hir(&source, text.unicode, case).map_err(Unreadable::Because)
    }
}

/// regex-syntax, set up for a grammar.
#[derive(Clone, Copy)]
struct Syntax<'g> {
    grammar: &'g Grammar,
}

impl Syntax<'_> {
    /// Messages show `shown`, which has the same offsets as `source`.
    fn ast(self, source: &str, shown: &str) -> Result<Ast, String> {
        let nesting = self.grammar.limits.nesting.min(Limits::MAX_NESTING) as u32;
        let parsed = ast::parse::ParserBuilder::new().nest_limit(nesting).build().parse(source);
        parsed.map_err(|error| syntax_error::of_parser(&error, shown, self.grammar.dialect))
    }

    fn translate(ast: &Ast, shown: &str, unicode: bool, case: Case) -> Result<Hir, String> {
        // Invalid UTF-8 is let through, to be refused with a message that names the option.
        let mut translator = TranslatorBuilder::new();
        translator.utf8(false).unicode(unicode).case_insensitive(case == Case::Ignored);
        let translated = translator.build().translate(shown, ast);
        translated.map_err(|error| syntax_error::at(&error.kind().to_string(), shown, error.span()))
    }

    fn hir(self, source: &str, unicode: bool, case: Case) -> Result<Hir, String> {
        let mut ast = self.ast(source, source)?;
        if case == Case::AsciiIgnored {
            ascii_case::fold(&mut ast);
        }
        Self::translate(&ast, source, unicode, case)
    }
}
