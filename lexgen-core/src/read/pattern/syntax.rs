//! regex-syntax, set up for a grammar.

use lexgen_grammar::{Case, Grammar};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use super::{ascii_case, syntax_error};

/// Why a pattern could not be read.
pub(crate) enum Unreadable {
    Because(String),
    /// It uses a subpattern whose mistake is already reported.
    Reported,
}

#[derive(Clone, Copy)]
pub(super) struct Syntax<'g> {
    pub grammar: &'g Grammar,
}

impl Syntax<'_> {
    /// Messages show `shown`, which has the same offsets as `source`.
    pub fn ast(self, source: &str, shown: &str) -> Result<Ast, String> {
        let nesting = self.grammar.limits.nesting.min(lexgen_grammar::MAX_NESTING) as u32;
        let parsed = ast::parse::ParserBuilder::new().nest_limit(nesting).build().parse(source);
        parsed.map_err(|error| syntax_error::of_parser(&error, shown, self.grammar.dialect))
    }

    pub fn translate(ast: &Ast, shown: &str, unicode: bool, case: Case) -> Result<Hir, String> {
        // Invalid UTF-8 is let through, to be refused with a message that names the option.
        let mut translator = TranslatorBuilder::new();
        translator.utf8(false).unicode(unicode).case_insensitive(case == Case::Ignored);
        let translated = translator.build().translate(shown, ast);
        translated.map_err(|error| syntax_error::at(&error.kind().to_string(), shown, error.span()))
    }

    pub fn hir(self, source: &str, unicode: bool, case: Case) -> Result<Hir, String> {
        let mut ast = self.ast(source, source)?;
        match case {
            Case::AsciiIgnored => ascii_case::fold(&mut ast, false),
            Case::AsciiIgnoredByDefault => ascii_case::fold(&mut ast, true),
            Case::Sensitive | Case::Ignored => {}
        }
        Self::translate(&ast, source, unicode, case)
    }
}
