//! A rule with its patterns read and its names resolved.

use lexgen_grammar::{Dialect, Grammar, RuleId, Then};
use regex_syntax::hir::{Capture, Hir, HirKind};

use crate::read::pattern::{Piece, shape};

#[derive(Clone)]
pub(crate) struct LoweredRule {
    pub pattern: Hir,
    pub priority: usize,
    pub lazy: bool,
    pub commit: bool,
    /// Indices into the lookaheads of the grammar.
    pub followed_by: Option<usize>,
    pub not_followed_by: Option<usize>,
    /// Indices into its look-behinds.
    pub preceded_by: Option<usize>,
    pub not_preceded_by: Option<usize>,
    pub closer: Option<Closer>,
    /// With those that inherit it. Empty if the rule has a mistake, so that the others can still be checked.
    pub modes: Vec<usize>,
    pub(super) own_modes: Vec<usize>,
    /// The classes of the last token that `after` and `not_after` allow.
    pub lasts: Vec<u8>,
    pub(super) last_class: Option<u8>,
    pub then: Vec<Then<usize>>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Closer {
    /// `nested_until`, with the opener that counts inside the lexeme.
    Balancing { opener: Hir, closer: Hir },
    /// `until`.
    First(Vec<Piece>),
}

impl LoweredRule {
    pub fn has_lookahead(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }

    /// Whether a match of the pattern is all that the rule asks for, where it applies.
    pub fn is_plain(&self) -> bool {
        !self.has_lookahead() && self.closer.is_none()
    }

    /// Whether its closer holds a `\k<name>`.
    pub fn has_references(&self) -> bool {
        matches!(&self.closer, Some(Closer::First(pieces)) if pieces.iter().any(is_reference))
    }
}

/// Whether `pattern` matches what the `regex` crate prefers, and not as much as it can.
pub(crate) fn is_lazy(grammar: &Grammar, pattern: &Hir) -> bool {
    grammar.dialect == Dialect::Lexgen && shape::has_lazy_repetition(pattern)
}

pub(super) fn default_priority(grammar: &Grammar, id: RuleId, pattern: &Hir, closer: Option<&Closer>) -> usize {
    let rule = &grammar.rules[id.index()];
    if grammar.priority_by_order {
        return grammar.rules.len() - id.index();
    }
    let opener = match grammar.dialect {
        Dialect::Logos if rule.is_literal => rule.pattern.bytes.len(),
        _ => shape::shortest_match(pattern),
    };
    let shortest = |piece: &Piece| match piece {
        Piece::Pattern(piece) => shape::shortest_match(piece),
        Piece::Group(name) => {
            groups(pattern).iter().find(|group| group.0 == name).map_or(0, |group| shape::shortest_match(group.1))
        }
    };
    let closer = match closer {
        None => 0,
        Some(Closer::Balancing { closer, .. }) => shape::shortest_match(closer),
        Some(Closer::First(pieces)) => pieces.iter().map(shortest).fold(0, usize::saturating_add),
    };
    let looks_around = [&rule.followed_by, &rule.not_followed_by, &rule.preceded_by, &rule.not_preceded_by];
    let has_condition =
        !matches!((looks_around, &rule.after[..], &rule.not_after[..]), ([None, None, None, None], [], []));
    opener.saturating_add(closer).saturating_mul(2) | usize::from(has_condition)
}

pub(super) fn is_reference(piece: &Piece) -> bool {
    matches!(piece, Piece::Group(_))
}

/// The named groups of `pattern`, in the order in which they close.
pub(super) fn groups(pattern: &Hir) -> Vec<(&str, &Hir)> {
    let mut found = Vec::from_iter(pattern.kind().subs().iter().map(groups)).concat();
    if let HirKind::Capture(Capture { name: Some(name), sub, .. }) = pattern.kind() {
        found.push((name, sub));
    }
    found
}
