//! Facts about the shape of a regular expression.

use regex_syntax::hir::{Hir, HirKind};

/// The number of characters in a shortest match, or of bytes where they are no characters.
pub(crate) fn shortest_match(pattern: &Hir) -> usize {
    let parts = pattern.kind().subs().iter().map(shortest_match);
    match pattern.kind() {
        HirKind::Class(_) => 1,
        HirKind::Literal(text) => str::from_utf8(&text.0).map_or(text.0.len(), |text| text.chars().count()),
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repetition) => shortest_match(&repetition.sub).saturating_mul(repetition.min as usize),
        _ => parts.fold(0, usize::saturating_add),
    }
}

pub(crate) fn has_lazy_repetition(pattern: &Hir) -> bool {
    matches!(pattern.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || pattern.kind().subs().iter().any(has_lazy_repetition)
}

/// Whether a lazy repetition has nothing after it that could make it go on.
pub(crate) fn ends_in_lazy_repetition(pattern: &Hir) -> bool {
    match pattern.kind() {
        HirKind::Repetition(repetition) if !repetition.greedy => repetition.max != Some(repetition.min),
        HirKind::Repetition(repetition) => repetition.max == Some(1) && ends_in_lazy_repetition(&repetition.sub),
        HirKind::Concat(parts) => parts.last().is_some_and(ends_in_lazy_repetition),
        kind => kind.subs().iter().any(ends_in_lazy_repetition),
    }
}

/// Whether a Unicode word boundary can have text of the same match on both sides, given whether
/// there can be text before and after `pattern`.
pub(crate) fn has_inner_unicode_boundary(pattern: &Hir, before: bool, after: bool) -> bool {
    let reads = |part: &Hir| part.properties().maximum_len() != Some(0);
    if !pattern.properties().look_set().contains_word_unicode() {
        return false;
    }
    match pattern.kind() {
        HirKind::Look(_) => before && after,
        HirKind::Repetition(repetition) => {
            let again = repetition.max != Some(1) && reads(&repetition.sub);
            has_inner_unicode_boundary(&repetition.sub, before || again, after || again)
        }
        HirKind::Concat(parts) => parts.iter().enumerate().any(|(index, part)| {
            let (earlier, later) = (&parts[..index], &parts[index + 1..]);
            has_inner_unicode_boundary(part, before || earlier.iter().any(reads), after || later.iter().any(reads))
        }),
        kind => kind.subs().iter().any(|part| has_inner_unicode_boundary(part, before, after)),
    }
}
