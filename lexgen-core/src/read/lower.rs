//! From rules as they were written to regular expressions, priorities and mode numbers.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use regex_syntax::hir::Hir;

use crate::read::diagnostic::{Diagnostic, Lint, Part, Site};
use crate::read::grammar::RuleId;
use crate::read::grammar::{Case, Dialect, Grammar, Limits, Rule, Text, Then};
use crate::read::pattern::{Parser, Unreadable, shape};
use crate::read::wording::{suggestion, visible};

/// A mode is one byte in a lexer.
const MAX_MODES: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Lowered {
    pub rules: Vec<LoweredRule>,
    /// The distinct patterns of `followed_by` and `not_followed_by`, and where each first stands.
    pub lookaheads: Vec<(Hir, Site)>,
    pub mode_count: usize,
    /// By end of the grammar.
    pub ends: Vec<Situations>,
}

/// Where something applies: in each of the modes, behind a token of each of the classes. Both ascend.
#[derive(Clone, Debug)]
pub(crate) struct Situations {
    pub modes: Vec<usize>,
    pub lasts: Vec<u8>,
}

impl Lowered {
    /// The class of the last token once `rule` has matched. `None` if that stays as it was.
    pub fn last_class(&self, _rule: RuleId) -> Option<u8> {
        None
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LoweredRule {
    pub pattern: Hir,
    pub priority: usize,
    pub lazy: bool,
    /// Indices into [`Lowered::lookaheads`].
    pub followed_by: Option<usize>,
    pub not_followed_by: Option<usize>,
    pub closer: Option<Hir>,
    /// Empty if the rule has a mistake, so that the others can still be checked.
    pub modes: Vec<usize>,
    pub then: Vec<Then<usize>>,
}

impl LoweredRule {
    pub fn has_lookahead(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }

    /// Whether a match of the pattern is all that the rule asks for.
    pub fn is_plain(&self) -> bool {
        !self.has_lookahead() && self.closer.is_none()
    }
}

pub(crate) fn lower(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
    check_options(grammar, diagnostics);
    let parser = Parser::new(grammar, diagnostics);
    let mut lowering =
        Lowering { grammar, parser, diagnostics, lookaheads: Vec::new(), known: IndexMap::new(), failed: false };
    let rules = (0..).map(RuleId).zip(&grammar.rules).map(|(id, rule)| lowering.rule(id, rule)).collect::<Vec<_>>();
    let mode_count = grammar.modes.len().clamp(1, MAX_MODES);
    let ends = vec![Situations { modes: (0..mode_count).collect(), lasts: vec![0] }; grammar.ends.len()];
    Lowered { rules, lookaheads: lowering.lookaheads, mode_count, ends }
}

fn check_options(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let mut report = |site, message| diagnostics.push(Diagnostic::error(site, message));
    for (index, name) in grammar.modes.iter().enumerate().take(MAX_MODES) {
        if grammar.modes[..index].contains(name) {
            report(Site::DeclaredMode(index), format!("the mode `{}` is declared twice", visible(name)));
        }
    }
    if grammar.modes.len() > MAX_MODES {
        report(Site::DeclaredMode(MAX_MODES), format!("a lexer can have at most {MAX_MODES} modes"));
    }
    let Limits { nesting, mode_depth, .. } = grammar.limits;
    let bounded = [("nesting", nesting, Limits::MAX_NESTING), ("mode_depth", mode_depth, Limits::MAX_MODE_DEPTH)];
    for (name, _, highest) in bounded.into_iter().filter(|&(_, value, highest)| value > highest) {
        report(Site::Grammar, format!("the limit `{name}` can be raised to {highest} at most"));
    }
}

struct Lowering<'g, 'd> {
    grammar: &'g Grammar,
    parser: Parser<'g>,
    diagnostics: &'d mut Vec<Diagnostic>,
    lookaheads: Vec<(Hir, Site)>,
    known: IndexMap<(Text, Case), usize>,
    /// The present rule has a mistake.
    failed: bool,
}

impl Lowering<'_, '_> {
    fn rule(&mut self, id: RuleId, rule: &Rule) -> LoweredRule {
        self.failed = false;
        let at = |part| Site::Rule(id, part);
        let pattern = self.lexeme(rule, &rule.pattern, at(Part::Pattern));
        let closer = rule.nested_until.as_ref().map(|closer| self.lexeme(rule, closer, at(Part::NestedUntil)));
        let lazy = self.grammar.dialect == Dialect::Lexgen && !rule.is_literal && shape::has_lazy_repetition(&pattern);
        if lazy {
            self.check_lazy(id, rule, &pattern);
        }
        let mut lookahead = |text: &Option<Text>, part| self.lookahead(text.as_ref()?, rule.case, at(part));
        let followed_by = lookahead(&rule.followed_by, Part::FollowedBy);
        let not_followed_by = lookahead(&rule.not_followed_by, Part::NotFollowedBy);

        let named = rule.modes.iter().enumerate();
        let mut modes =
            Vec::from_iter(named.map(|(index, name)| self.mode(name, at(Part::Mode(index)))).collect::<BTreeSet<_>>());
        let then = rule.then.iter().enumerate().map(|(index, then)| self.then(then, at(Part::Then(index)))).collect();
        if self.failed {
            modes.clear();
        } else if modes.is_empty() {
            modes.push(0);
        }
        let priority = rule.priority.unwrap_or_else(|| self.default_priority(id, rule, &pattern, closer.as_ref()));
        LoweredRule { pattern, priority, lazy, followed_by, not_followed_by, closer, modes, then }
    }

    fn default_priority(&self, id: RuleId, rule: &Rule, pattern: &Hir, closer: Option<&Hir>) -> usize {
        if self.grammar.priority_by_order {
            return self.grammar.rules.len() - id.index();
        }
        let length = match self.grammar.dialect {
            Dialect::Logos if rule.is_literal => rule.pattern.bytes.len(),
            _ => shape::shortest_match(pattern),
        };
        let looks_ahead = rule.followed_by.is_some() || rule.not_followed_by.is_some();
        length.saturating_add(closer.map_or(0, shape::shortest_match)).saturating_mul(2) | usize::from(looks_ahead)
    }

    /// The rule's own pattern, or its closer.
    fn lexeme(&mut self, rule: &Rule, text: &Text, site: Site) -> Hir {
        let read = match rule.is_literal {
            true => Ok(self.parser.literal(text, rule.case)),
            false => self.parser.regex(text, rule.case),
        };
        // `skip("/*", nested_until = "*/")` has no literal form, and `*/` makes no sense as a pattern.
        let is_plain_delimiter = rule.nested_until.is_some() && !rule.is_literal && self.is_plain_pair(rule);
        let read = if is_plain_delimiter { Ok(self.parser.literal(text, rule.case)) } else { read };
        let Some(pattern) = self.checked(read, site) else { return Hir::fail() };
        if shape::shortest_match(&pattern) == 0 {
            let message = format!(
                "{} can match the empty text, so the lexer would never move on\n\
                 help: make it match at least one character, for example with `+` in place of `*`",
                self.grammar.describe(site),
            );
            self.error(site, message);
        }
        pattern
    }

    /// Whether the opener or closer is no usable pattern, and neither looks like an attempt at one.
    fn is_plain_pair(&self, rule: &Rule) -> bool {
        let mut pair = std::iter::once(&rule.pattern).chain(&rule.nested_until);
        let usable = |text| self.parser.regex(text, rule.case).is_ok_and(|pattern| shape::shortest_match(&pattern) > 0);
        !pair.clone().all(usable) && pair.all(|text| !text.bytes.contains(&b'\\'))
    }

    fn lookahead(&mut self, text: &Text, case: Case, site: Site) -> Option<usize> {
        if let Some(&index) = self.known.get(&(text.clone(), case)) {
            return Some(index);
        }
        let pattern = self.checked(self.parser.regex(text, case), site)?;
        self.known.insert((text.clone(), case), self.lookaheads.len());
        self.lookaheads.push((pattern, site));
        Some(self.lookaheads.len() - 1)
    }

    /// The pattern, if it was read and suits the kind of input.
    fn checked(&mut self, read: Result<Hir, Unreadable>, site: Site) -> Option<Hir> {
        let attribute = self.grammar.dialect.name();
        let message = match read {
            Err(Unreadable::Reported) => {
                self.failed = true;
                return None;
            }
            Err(Unreadable::Because(message)) => message,
            Ok(pattern) if self.grammar.utf8 && !pattern.properties().is_utf8() => format!(
                "this pattern can match invalid UTF-8, which a `&str` never holds\n\
                 help: lex `&[u8]` with `#[{attribute}(utf8 = false)]`, or match whole characters"
            ),
            Ok(pattern) if !self.grammar.utf8 && shape::has_inner_unicode_boundary(&pattern, false, false) => {
                "with `utf8 = false`, a Unicode word boundary can stand only at either end of a pattern\n\
                 help: `(?-u:\\b)` works anywhere"
                    .into()
            }
            Ok(pattern) => return Some(pattern),
        };
        self.error(site, message);
        None
    }

    fn check_lazy(&mut self, id: RuleId, rule: &Rule, pattern: &Hir) {
        if !self.grammar.utf8 && pattern.properties().look_set().contains_word_unicode() {
            let message = "with `utf8 = false`, a lazy repetition cannot stand beside a Unicode word boundary\n\
                           help: use `(?-u:\\b)`";
            self.error(Site::Rule(id, Part::Pattern), message.into());
        } else if shape::ends_in_lazy_repetition(pattern) {
            let message = format!(
                "{} ends in a lazy repetition, which stops at once because nothing has to follow it\n\
                 help: drop the `?` to match as much as possible",
                rule.describe(),
            );
            self.diagnostics.push(Diagnostic::warning(Lint::TrailingLazy, id, message));
        }
    }

    fn then(&mut self, then: &Then, site: Site) -> Then<usize> {
        match then {
            Then::Push(name) => Then::Push(self.mode(name, site)),
            Then::Switch(name) => Then::Switch(self.mode(name, site)),
            Then::Pop => {
                if self.grammar.modes.is_empty() {
                    self.error(site, format!("`pop` needs modes\n{}", self.declare_modes()));
                }
                Then::Pop
            }
        }
    }

    fn mode(&mut self, name: &str, site: Site) -> usize {
        let declared = &self.grammar.modes;
        if let Some(index) = declared.iter().position(|mode| mode == name) {
            return index.min(MAX_MODES - 1);
        }
        let help = match declared.is_empty() {
            true => self.declare_modes(),
            false => suggestion(name, declared.iter().map(String::as_str)),
        };
        self.error(site, format!("unknown mode `{}`\n{help}", visible(name)));
        0
    }

    fn declare_modes(&self) -> String {
        format!("help: declare them with `#[{}(modes(First, Second))]`", self.grammar.dialect.name())
    }

    fn error(&mut self, site: Site, message: String) {
        self.failed = true;
        self.diagnostics.push(Diagnostic::error(site, message));
    }
}
