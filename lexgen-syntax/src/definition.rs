//! An enum and its attributes, once read: the grammar, and the Rust that goes with each rule.

use lexgen_grammar::{Grammar, Lint, Part};
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Lifetime, LitStr, Visibility};

pub struct Definition {
    pub name: Ident,
    pub visibility: Visibility,
    /// For each generated item. Written-out source needs the enum's `#[cfg]`, and its lints allowed.
    pub attributes: TokenStream,
    pub grammar: Grammar,
    /// By rule of the grammar.
    pub rules: Vec<RuleSource>,
    /// The rules whose bare `commit` may be the path of a callback. The generated code finds out.
    pub doubtful_commits: Vec<usize>,
    pub variants: Vec<Variant>,
    /// By end of the grammar.
    pub ends: Vec<EndSource>,
    /// An index into `variants`.
    pub unmatched: Option<usize>,
    pub options: Options,
    pub signature: Signature,
}

/// The options of the enum that are not part of its grammar.
#[derive(Default)]
pub struct Options {
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<TokenStream>,
    pub crate_path: Option<TokenStream>,
    pub export_dir: Option<LitStr>,
    pub modes: Vec<Ident>,
    /// By mode, the place of its parent, or else its own.
    pub parents: Vec<Span>,
    pub subpatterns: Vec<Span>,
    pub limits: Option<Span>,
    pub allowed: Vec<Lint>,
    /// The place of `kinds`, if it is given.
    pub kinds: Option<Span>,
    /// The place of `source = [u8]`, which is an error.
    pub byte_source: Option<Span>,
}

/// The generics of the impl.
pub struct Signature {
    pub source_lifetime: Lifetime,
    /// What follows `impl`, without the angle brackets.
    pub parameters: Vec<TokenStream>,
    /// What follows the enum's name, without the angle brackets.
    pub arguments: Vec<TokenStream>,
    /// A `where` clause, or nothing.
    pub bounds: TokenStream,
    /// The source lifetime can be replaced by any other.
    pub is_unbounded: bool,
}

pub struct Variant {
    pub name: Ident,
    /// The place of its one field, if it has one.
    pub field: Option<Span>,
    /// Its fields, if they have names.
    pub named_fields: Vec<(Ident, TokenStream)>,
    pub is_trivia: bool,
    /// What `name = ".."` says.
    pub display_name: Option<LitStr>,
}

pub struct RuleSource {
    /// An index into [`Definition::variants`]. A skip has none.
    pub variant: Option<usize>,
    pub callback: Option<TokenStream>,
    /// The expressions of `error = ..` and `unclosed = ..`.
    pub error: Option<TokenStream>,
    pub unclosed: Option<TokenStream>,
    pub allowed: Vec<Lint>,
    pub spans: RuleSpans,
}

pub struct EndSource {
    /// An index into [`Definition::variants`].
    pub variant: usize,
    /// The expression of `error = ..`.
    pub error: Option<TokenStream>,
    /// The word `eof` stands in for a pattern.
    pub spans: RuleSpans,
}

pub struct RuleSpans {
    pub pattern: Span,
    pub parts: Vec<(Part, Span)>,
}

impl RuleSpans {
    pub fn of(&self, part: Part) -> Span {
        self.parts.iter().find(|(known, _)| *known == part).map_or(self.pattern, |&(_, span)| span)
    }
}

impl RuleSource {
    /// Whether there is a callback that does more than a rule without one: `|lex| lex.slice()` does not.
    pub fn runs_code(&self, definition: &Definition) -> bool {
        let Some(callback) = &self.callback else { return false };
        let text = callback.to_string().replace(' ', "");
        let closure = text.strip_prefix('|').and_then(|rest| rest.split_once('|'));
        let gives_lexeme = closure.is_some_and(|(parameter, body)| body.strip_prefix(parameter) == Some(".slice()"));
        !(gives_lexeme && self.variant.is_some_and(|variant| definition.variants[variant].field.is_some()))
    }

    /// Whether every match is dropped, and no code of the user's needs to run for it.
    pub fn only_skips(&self) -> bool {
        let Some(callback) = &self.callback else { return self.variant.is_none() && self.error.is_none() };
        let text = callback.to_string().replace(' ', "");
        let (path, name) = text.strip_prefix("|_|").map_or((&*text, "::skip"), |body| (body, "::Skip"));
        matches!(path.trim_start_matches("::").strip_suffix(name), Some("lexgen" | "logos"))
    }
}

impl Definition {
    /// The rules for which the user has written a callback that does more than skip.
    pub fn callbacks(&self) -> impl Iterator<Item = &RuleSource> {
        let written = self.rules.iter().enumerate().filter(|(index, _)| !self.doubtful_commits.contains(index));
        written.map(|(_, rule)| rule).filter(|rule| rule.callback.is_some() && !rule.only_skips())
    }
}
