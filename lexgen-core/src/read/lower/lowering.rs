//! Reading the patterns and conditions of each rule, and refusing those that make no sense.

use lexgen_grammar::wording::{suggestion, visible};
use lexgen_grammar::{Case, Diagnostic, Grammar, Lint, Part, Rule, RuleId, Site, Text};
use lexgen_tables::exact::MAX_REFERENCES;
use regex_syntax::hir::Hir;

use super::after::LastClasses;
use super::modes::{self, Modes};
use super::rule::{Closer, LoweredRule, default_priority, groups, is_lazy, is_reference};
use crate::read::hash::Map;
use crate::read::pattern::{Parser, Piece, Unreadable, shape};

/// The bytes that a look-behind may span. Each token may read as many, and a stream keeps them.
const MAX_LOOK_BEHIND: usize = 1024;

/// Distinct patterns, and where each first stands.
type Conditions = Map<(Text, Case), (Hir, Site)>;

pub(super) struct Lowering<'g, 'l> {
    grammar: &'g Grammar,
    pub parser: Parser<'g>,
    modes: &'l Modes,
    lasts: &'l LastClasses<'g>,
    diagnostics: &'l mut Vec<Diagnostic>,
    pub lookaheads: Conditions,
    pub look_behinds: Conditions,
    /// The present rule uses a subpattern whose mistake has been reported.
    is_unreadable: bool,
}

impl<'g, 'l> Lowering<'g, 'l> {
    pub fn new(
        grammar: &'g Grammar,
        parser: Parser<'g>,
        modes: &'l Modes,
        lasts: &'l LastClasses<'g>,
        diagnostics: &'l mut Vec<Diagnostic>,
    ) -> Self {
        let (lookaheads, look_behinds) = Default::default();
        Self { grammar, parser, modes, lasts, diagnostics, lookaheads, look_behinds, is_unreadable: false }
    }

    pub fn rule(&mut self, id: RuleId, rule: &Rule) -> LoweredRule {
        let (grammar, reported, at) = (self.grammar, self.diagnostics.len(), |part| Site::Rule(id, part));
        self.is_unreadable = false;
        let pattern = self.delimiter(rule, &rule.pattern, at(Part::Pattern));
        let closer = self.closer(id, rule, &pattern);
        let own_modes = match &rule.modes[..] {
            [] if !rule.every_mode => vec![0],
            names => modes::named(grammar, names, at, self.diagnostics),
        };
        let own_modes = if rule.every_mode { self.modes.all() } else { own_modes };
        let change = |(index, then)| modes::change(grammar, then, at(Part::Then(index)), self.diagnostics);
        let mut lowered = LoweredRule {
            then: rule.then.iter().enumerate().map(change).collect(),
            priority: rule.priority.unwrap_or_else(|| default_priority(grammar, id, &pattern, closer.as_ref())),
            lazy: !rule.is_literal && is_lazy(grammar, &pattern),
            commit: rule.commit,
            followed_by: self.lookahead(rule, &rule.followed_by, at(Part::FollowedBy)),
            not_followed_by: self.lookahead(rule, &rule.not_followed_by, at(Part::NotFollowedBy)),
            preceded_by: self.look_behind(rule, &rule.preceded_by, at(Part::PrecededBy)),
            not_preceded_by: self.look_behind(rule, &rule.not_preceded_by, at(Part::NotPrecededBy)),
            modes: self.modes.with_heirs(&own_modes),
            lasts: self.lasts.allowed(&rule.after, &rule.not_after, at, self.diagnostics),
            last_class: self.lasts.of(rule),
            pattern,
            closer,
            own_modes,
        };
        self.check_cuts(id, rule, &lowered);
        if self.is_unreadable || self.diagnostics[reported..].iter().any(|diagnostic| diagnostic.lint.is_none()) {
            lowered.modes.clear();
        }
        lowered
    }

    /// The rule's own pattern, or a delimiter of a nesting rule.
    fn delimiter(&mut self, rule: &Rule, text: &Text, site: Site) -> Hir {
        let case = self.grammar.case_of(rule);
        let read = match rule.is_literal || self.parser.has_plain_delimiters(rule) {
            true => Ok(self.parser.literal(text, case)),
            false => self.parser.regex(text, case),
        };
        let Some(pattern) = self.checked(read, site) else { return Hir::fail() };
        if shape::shortest_match(&pattern) == 0 {
            let message = format!(
                "{} can match the empty text, so the lexer would never move on\n\
                 help: make it match at least one character, for example with `+` in place of `*`",
                site.describe(self.grammar),
            );
            self.error(site, message);
        }
        pattern
    }

    fn closer(&mut self, id: RuleId, rule: &Rule, pattern: &Hir) -> Option<Closer> {
        let at = |part| Site::Rule(id, part);
        if rule.nested_from.is_some() && rule.nested_until.is_none() {
            let message =
                "`nested_from` names the inner opener of a rule that nests\nhelp: add `nested_until = \"..\"`";
            self.error(at(Part::NestedFrom), message);
        }
        match (&rule.until, &rule.nested_until) {
            (Some(_), Some(_)) => {
                let message = "a rule has one closer\n\
                               help: keep `until` for the first closer, or `nested_until` for the one that balances";
                self.error(at(Part::Until), message);
                None
            }
            (Some(closer), None) => Some(Closer::First(self.pieces(rule, closer, pattern, at(Part::Until))?)),
            (None, Some(closer)) => {
                let inner = rule.nested_from.as_ref().map(|text| self.delimiter(rule, text, at(Part::NestedFrom)));
                let closer = self.delimiter(rule, closer, at(Part::NestedUntil));
                Some(Closer::Balancing { opener: inner.unwrap_or_else(|| pattern.clone()), closer })
            }
            (None, None) => {
                if rule.unclosed.is_some() {
                    let message = "`unclosed` is the error for a closer that never comes, and this rule has no closer\n\
                                   help: add `until` or `nested_until`, or use `error` to make each match an error";
                    self.error(at(Part::Unclosed), message);
                }
                None
            }
        }
    }

    /// The closer of `until`.
    fn pieces(&mut self, rule: &Rule, text: &Text, opener: &Hir, site: Site) -> Option<Vec<Piece>> {
        let case = self.grammar.case_of(rule);
        let read = match rule.is_literal {
            true => Ok(vec![Piece::Pattern(self.parser.literal(text, case))]),
            false => self.parser.closer(text, case),
        };
        let pieces = self.readable(read, site)?;
        // An opener with a mistake has no groups.
        let opener_is_read = *opener != Hir::fail();
        let mistake = pieces.iter().enumerate().find_map(|(index, piece)| match piece {
            Piece::Group(name) => unknown_group(opener, name).filter(|_| opener_is_read),
            Piece::Pattern(pattern) if index + 1 < pieces.len() && is_lazy(self.grammar, pattern) => Some(
                "a lazy repetition cannot stand before a `\\k<..>`\n\
                 help: the first closer counts anyway, so drop the `?`, or repeat a class that cannot run on"
                    .into(),
            ),
            Piece::Pattern(pattern) => unsuitable(self.grammar, pattern),
        });
        let is_void = |piece: &Piece| {
            matches!(piece, Piece::Pattern(pattern)
                if shape::shortest_match(pattern) == 0 && pattern.properties().look_set().is_empty())
        };
        if let Some(message) = mistake {
            self.error(site, message);
        } else if pieces.iter().all(is_void) {
            let message = format!(
                "{} can match the empty text, so it is found at once\n\
                 help: make it match at least one character, or an anchor such as `$`",
                site.describe(self.grammar),
            );
            self.error(site, message);
        } else if pieces.iter().filter(|piece| is_reference(piece)).count() > MAX_REFERENCES {
            let message =
                format!("a closer can hold at most {MAX_REFERENCES} `\\k<..>`\nhelp: join neighbouring groups");
            self.error(site, message);
        }
        Some(pieces)
    }

    fn lookahead(&mut self, rule: &Rule, text: &Option<Text>, site: Site) -> Option<usize> {
        let key = (text.clone()?, self.grammar.case_of(rule));
        self.lookaheads.get_index_of(&key).or_else(|| {
            let pattern = self.checked(self.parser.regex(&key.0, key.1), site)?;
            Some(self.lookaheads.insert_full(key, (pattern, site)).0)
        })
    }

    fn look_behind(&mut self, rule: &Rule, text: &Option<Text>, site: Site) -> Option<usize> {
        let key = (text.clone()?, self.grammar.case_of(rule));
        if let Some(index) = self.look_behinds.get_index_of(&key) {
            return Some(index);
        }
        let pattern = self.checked(self.parser.regex(&key.0, key.1), site)?;
        let properties = pattern.properties();
        if properties.minimum_len().is_some() && properties.maximum_len().is_none_or(|bytes| bytes > MAX_LOOK_BEHIND) {
            let message = format!(
                "{} can be longer than the limit of {MAX_LOOK_BEHIND} bytes\n\
                 help: bound its repetitions, as in `{{0,20}}`, or ask for the last token with `after(..)`",
                site.describe(self.grammar),
            );
            self.error(site, message);
            return None;
        }
        Some(self.look_behinds.insert_full(key, (pattern, site)).0)
    }

    /// The pattern, if it was read and suits the kind of input.
    fn checked(&mut self, read: Result<Hir, Unreadable>, site: Site) -> Option<Hir> {
        let suitable = |pattern| unsuitable(self.grammar, &pattern).map_or(Ok(pattern), Err);
        self.readable(read.and_then(|pattern| suitable(pattern).map_err(Unreadable::Because)), site)
    }

    fn readable<T>(&mut self, read: Result<T, Unreadable>, site: Site) -> Option<T> {
        match read {
            Ok(read) => return Some(read),
            Err(Unreadable::Reported) => self.is_unreadable = true,
            Err(Unreadable::Because(message)) => self.error(site, message),
        }
        None
    }

    /// A cut is made on reading a symbol, and one byte does not tell whether a character belongs to a word.
    fn check_cuts(&mut self, id: RuleId, rule: &Rule, lowered: &LoweredRule) {
        let LoweredRule { pattern, lazy, commit, .. } = lowered;
        if (*lazy || *commit) && !self.grammar.utf8 && pattern.properties().look_set().contains_word_unicode() {
            let (cause, part) = if *lazy { ("a lazy repetition", Part::Pattern) } else { ("`commit`", Part::Commit) };
            let message = format!(
                "with `utf8 = false`, {cause} cannot stand beside a Unicode word boundary\nhelp: use `(?-u:\\b)`"
            );
            self.error(Site::Rule(id, part), message);
        } else if *lazy && shape::ends_in_lazy_repetition(pattern) {
            // A lookahead makes it go on, unless that is judged behind a closer.
            if lowered.has_lookahead() && lowered.closer.is_none() {
                return;
            }
            let message = format!(
                "{} ends in a lazy repetition, which stops at once because nothing has to follow it\n\
                 help: drop the `?` to match as much as possible",
                rule.describe(),
            );
            self.diagnostics.push(Diagnostic::warning(Lint::TrailingLazy, id, message));
        }
    }

    fn error(&mut self, site: Site, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(site, message.into()));
    }
}

/// Why `pattern` does not suit the kind of input.
fn unsuitable(grammar: &Grammar, pattern: &Hir) -> Option<String> {
    if grammar.utf8 && !pattern.properties().is_utf8() {
        return Some(format!(
            "this pattern can match invalid UTF-8, which a `&str` never holds\n\
             help: lex `&[u8]` with `#[{}(utf8 = false)]`, or match whole characters",
            grammar.dialect.name(),
        ));
    }
    let message = "with `utf8 = false`, a Unicode word boundary can stand only at either end of a pattern\n\
                   help: `(?-u:\\b)` works anywhere";
    (!grammar.utf8 && shape::has_inner_unicode_boundary(pattern, false, false)).then(|| message.into())
}

fn unknown_group(opener: &Hir, name: &str) -> Option<String> {
    let (groups, shown) = (groups(opener), visible(name));
    let help = match groups.is_empty() {
        true => format!("help: name the part that the closer repeats, as in `(?<{shown}>..)`"),
        false => suggestion(name, groups.iter().map(|group| group.0)),
    };
    groups.iter().all(|group| group.0 != name).then(|| format!("the opener has no group `{shown}`\n{help}"))
}
