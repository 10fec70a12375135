//! A separator between two loops, of which one could take it too. Greed then picks its last occurrence, and laziness
//! its first.
//!
//! In `(?<stem>.+)\.(?<extension>.+)` the first loop takes all that it can, and so ends at the last dot that has a
//! character behind it. With `.+?` it ends at the first that has one before it.
//!
//! Sound if the loop that grows holds the separator and all that the other loop holds. The lexeme matches at some
//! separator, and so it also does at each one further on.

use lexgen_grammar::matcher::Side;
use lexgen_tables::groups::Stops;
use regex_syntax::hir::Class;

use super::outline::{Loop, Part, PartKind};

/// How to pass the loop at one side of some parts: from there, so many bytes and then up to one of `stops`.
pub(super) struct Search {
    pub side: Side,
    pub least: u32,
    pub stops: Stops,
}

/// For `parts` that are a loop, one byte and a loop, with any tags between them.
pub(super) fn search<'p>(parts: impl Iterator<Item = &'p Part>) -> Option<Search> {
    let texts = Vec::from_iter(parts.filter(|part| !matches!(part.kind, PartKind::Tag(_))));
    let [first, separator @ Part { kind: PartKind::Text, .. }, last] = texts[..] else { return None };
    let (PartKind::Loop(before), PartKind::Loop(behind)) = (&first.kind, &last.kind) else { return None };
    let (side, (growing, bytes), shrinking) = match before.is_greedy {
        true => (Side::Back, (before, first.shape.bytes), behind),
        false => (Side::Front, (behind, last.shape.bytes), before),
    };
    let stops = separator.shape.bytes.exactly_within(bytes).filter(|_| separator.shape.length == Some(1))?;
    holds(growing, shrinking).then_some(Search { side, least: shrinking.min, stops })
}

fn holds(outer: &Loop, inner: &Loop) -> bool {
    match (&outer.class, inner.class.clone()) {
        (Class::Unicode(outer), Class::Unicode(mut inner)) => {
            inner.difference(outer);
            inner.ranges().is_empty()
        }
        (Class::Bytes(outer), Class::Bytes(mut inner)) => {
            inner.difference(outer);
            inner.ranges().is_empty()
        }
        _ => false,
    }
}
