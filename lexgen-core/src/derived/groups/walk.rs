//! Walks: one-pass automata that look only at the bytes that tell where a group ends.
//!
//! The lexeme is known to match, so nothing needs checking. Two cursors start at its ends and move inwards. For
//! `v(?<major>[0-9]+)\.(?<minor>[0-9]+);`:
//!
//! ```text
//! front: pass 1, mark      back: pass 1, mark      front: seek `.`, mark, pass 1, mark
//! ```
//!
//! A step is taken only where every way to match the lexeme agrees with it. The groups are then those of the only
//! way there is, whatever is greedy or lazy. Only a [separator](super::separator) is chosen by preference. Where both
//! fail, the rule gets a tagged DFA.

use lexgen_grammar::matcher::{Side, Step, Steps, Walk};
use lexgen_tables::groups::Stops;
use regex_syntax::hir::Hir;

use super::outline::{Part, PartKind, Shape, outline};
use super::separator::{self, Search};
use super::stops::ANY_BYTE;
use crate::derived::byte_set::Bytes;

const SIDES: [Side; 2] = [Side::Front, Side::Back];

/// The walk that finds the groups of `pattern` that are in `names`, numbered as they are there.
pub(crate) fn plan(pattern: &Hir, names: &[&str]) -> Option<Walk> {
    let tag_count = 2 * names.len();
    // An outline has no assertions, and they could rule out the preferred way.
    let ways = if pattern.properties().look_set().is_empty() { Ways::Preferred } else { Ways::Only };
    let walk =
        |ascii_only| Some(Walk { steps: between(&outline(pattern, names, ascii_only)?, ways)?, tag_count, ascii_only });
    walk(false).or_else(|| walk(true))
}

/// Which way to match the lexeme a walk may follow.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ways {
    Only,
    Preferred,
}

/// What a cursor can meet next.
#[derive(Clone, Copy)]
struct Ahead {
    bytes: Bytes,
    other_cursor: bool,
}

impl Ahead {
    const OTHER_CURSOR: Self = Self { bytes: Bytes::NONE, other_cursor: true };

    /// With `parts` in between.
    fn behind(self, parts: &[Part], side: Side) -> Self {
        let (mut bytes, mut rest) = (Bytes::NONE, parts);
        while let Some((part, inner)) = outermost(rest, side) {
            (bytes, rest) = (bytes | part.shape.outermost[side as usize], inner);
            if !part.shape.can_be_empty {
                return Self { bytes, other_cursor: false };
            }
        }
        Self { bytes: bytes | self.bytes, ..self }
    }
}

fn outermost(parts: &[Part], side: Side) -> Option<(&Part, &[Part])> {
    match side {
        Side::Front => parts.split_first(),
        Side::Back => parts.split_last(),
    }
}

/// Sets the tags of `parts`, which are all that lies between the cursors.
fn between(mut parts: &[Part], ways: Ways) -> Option<Steps> {
    let mut steps = Vec::new();
    while parts.iter().any(|part| part.shape.has_tags) {
        let either = |step: &dyn Fn(Side) -> _| SIDES.into_iter().find_map(|side| Some((side, step(side)?)));
        let (side, (step, rest)) = match parts {
            [Part { kind: PartKind::Choice(choices), .. }] => {
                let side = SIDES.into_iter().find(|&side| cases(choices, side, Ahead::OTHER_CURSOR).is_some())?;
                (side, (choose(choices, side, Ahead::OTHER_CURSOR, &|choice| between(choice, ways))?, &[][..]))
            }
            _ => match either(&|side| blind_step(parts, side))
                .or_else(|| either(&|side| looking_step(parts, side, Ahead::OTHER_CURSOR)))
            {
                Some(step) => step,
                None if ways == Ways::Only => return None,
                None => return Some([steps, by_separator(parts).or_else(|| by_optional_separator(parts))?].concat()),
            },
        };
        steps.push((side, step));
        parts = rest;
    }
    Some(steps)
}

/// For a loop, a separator and a loop.
fn by_separator(parts: &[Part]) -> Option<Steps> {
    let Search { side, least, stops } = separator::search(parts.iter())?;
    let rest = between(outermost(parts, side)?.1, Ways::Only)?;
    Some([vec![(side, Step::Pass(least)), (side, Step::Seek(stops))], rest].concat())
}

/// For the same where the first two are optional, as in `((?<folder>.+)/)?(?<file>.+)`.
fn by_optional_separator(parts: &[Part]) -> Option<Steps> {
    let [Part { kind: PartKind::Choice(choices), .. }, tags @ .., last] = parts else { return None };
    let [present, absent] = &choices[..] else { return None };
    let Search { side, least, stops } = separator::search(present.iter().chain(tags).chain([last]))?;
    let (separator, before) = present.split_last()?;
    if side != Side::Back || !absent.is_empty() || !matches!(separator.kind, PartKind::Text) {
        return None;
    }
    let [at_front, at_back] =
        [across(tags, Side::Front, Ahead::OTHER_CURSOR)?, across(tags, side, Ahead::OTHER_CURSOR)?];
    let mut marks = between(before, Ways::Only)?;
    // The separator may be the first byte, and leave nothing for the loop before it.
    if !Shape::of(before).can_be_empty {
        marks = vec![(side, Step::Choose(vec![(ANY_BYTE, marks)], at_front.clone()))];
    }
    let found = [at_back, vec![(side, Step::Pass(1))], marks].concat();
    let choice = Step::Choose(vec![(ANY_BYTE, found)], at_front);
    Some(vec![(side, Step::Pass(least)), (side, Step::Seek(stops)), (side, choice)])
}

/// Takes one cursor over all of `parts`.
fn across(mut parts: &[Part], side: Side, beyond: Ahead) -> Option<Steps> {
    let mut steps = Vec::new();
    while !parts.is_empty() {
        let step;
        (step, parts) = blind_step(parts, side).or_else(|| looking_step(parts, side, beyond))?;
        steps.push((side, step));
    }
    Some(steps)
}

/// A step that looks at no byte, and the parts that it leaves.
fn blind_step(parts: &[Part], side: Side) -> Option<(Step, &[Part])> {
    let (part, rest) = outermost(parts, side)?;
    match part.kind {
        PartKind::Tag(tag) => Some((Step::Mark(tag), rest)),
        _ => Some((Step::Pass(part.shape.length.filter(|_| !part.shape.has_tags)?), rest)),
    }
}

/// One test is cheaper than a search that would pass no more than a choice of fixed lengths, such as `-?`.
fn looking_step(parts: &[Part], side: Side, beyond: Ahead) -> Option<(Step, &[Part])> {
    let sought = seek(parts, side, beyond);
    let (Part { kind: PartKind::Choice(choices), .. }, rest) = outermost(parts, side)? else { return sought };
    let is_short = choices.len() == 2 && choices.iter().all(|choice| Shape::of(choice).length.is_some());
    if sought.as_ref().is_some_and(|(_, left)| left.len() < rest.len() || !is_short) {
        return sought;
    }
    let ahead = beyond.behind(rest, side);
    choose(choices, side, ahead, &|choice| across(choice, side, ahead)).map(|step| (step, rest)).or(sought)
}

/// Passes as many parts without tags as have no byte with which the rest can begin.
fn seek(parts: &[Part], side: Side, beyond: Ahead) -> Option<(Step, &[Part])> {
    let (mut passed, mut rest, mut ends) = (Bytes::NONE, parts, Vec::new());
    while let Some((part, inner)) = outermost(rest, side).filter(|(part, _)| !part.shape.has_tags) {
        (passed, rest) = (passed | part.shape.bytes, inner);
        ends.push((passed, rest));
    }
    let seek = |(passed, rest)| Some((Step::Seek(beyond.behind(rest, side).bytes.apart_from(passed)?), rest));
    ends.into_iter().rev().find_map(seek)
}

/// The choices, each with the bytes that tell it from those after it. One that can be empty up to the other cursor
/// comes last.
fn cases(choices: &[Vec<Part>], side: Side, beyond: Ahead) -> Option<Vec<(Stops, &[Part])>> {
    let mut choices: Vec<_> = choices.iter().map(|choice| (beyond.behind(choice, side), &choice[..])).collect();
    choices.sort_by_cached_key(|(ahead, _)| usize::from(ahead.other_cursor));
    let (mut cases, mut later) = (Vec::new(), Bytes::NONE);
    for (ahead, choice) in choices.into_iter().rev() {
        if ahead.other_cursor && !cases.is_empty() {
            return None;
        }
        cases.insert(0, (ahead.bytes.apart_from(later)?, choice));
        later = later | ahead.bytes;
    }
    Some(cases)
}

fn choose(choices: &[Vec<Part>], side: Side, beyond: Ahead, plan: &dyn Fn(&[Part]) -> Option<Steps>) -> Option<Step> {
    let cases = cases(choices, side, beyond)?.into_iter().map(|(stops, choice)| Some((stops, plan(choice)?)));
    let mut cases = cases.collect::<Option<Vec<_>>>()?;
    let (_, otherwise) = cases.pop()?;
    Some(Step::Choose(cases, otherwise))
}

#[cfg(test)]
mod tests {
    use super::super::names;
    use super::Step;

    /// Whether the walk is for ASCII only, and how many of its steps look at bytes.
    fn plan(pattern: &str) -> Option<(bool, usize)> {
        let pattern = regex_syntax::parse(pattern).unwrap();
        let walk = super::plan(&pattern, &names(&pattern))?;
        let looks = walk.steps.iter().filter(|(_, step)| matches!(step, Step::Seek(_) | Step::Choose(..)));
        Some((walk.ascii_only, looks.count()))
    }

    #[test]
    fn groups_at_a_fixed_distance_from_an_end_look_at_no_byte() {
        assert_eq!(plan(r#""(?<body>([^"\\]|\\.)*)""#), Some((false, 0)));
        assert_eq!(plan(r"(?<a>[0-9]{4})-(?<b>.*)(?<c>px|em)\b"), Some((false, 0)));
        assert_eq!(plan(r"(?<year>\d{4})(?<month>\d{2})"), Some((true, 0)));
    }

    #[test]
    fn separators_are_sought_from_either_end() {
        assert_eq!(plan(r"(?<key>\w+)=(?<value>.*)"), Some((false, 1)));
        assert_eq!(plan(r"(?<stem>.+)\.(?<extension>[a-z]+)"), Some((false, 1)));
        assert_eq!(plan("((?<last>[a-z]+),)+"), Some((false, 1)));
        assert_eq!(plan(r"(?<a>[0-9]+)\.(?<b>[0-9]+)(-(?<c>[a-z]+))?"), Some((false, 3)));
    }

    #[test]
    fn a_separator_that_a_loop_could_take_is_sought_by_preference() {
        assert_eq!(plan(r"(?<stem>.+)\.(?<extension>.+)"), Some((false, 1)));
        assert_eq!(plan("(?<key>.+?)=(?<value>.*)"), Some((false, 1)));
        assert_eq!(plan("((?<folder>.+)/)?(?<file>.+)"), Some((false, 2)));
        assert_eq!(plan("(?<a>[a-z.]+)[.](?<b>[a-z0-9.]+)"), None);
        assert_eq!(plan(r"(?<a>.+)\b=(?<b>.+)"), None);
    }

    #[test]
    fn other_preferences_and_groups_of_any_turn_are_left_to_the_tagged_dfa() {
        assert_eq!(plan("(?<a>[a-z]+)(?<b>[a-z0-9]*)"), None);
        assert_eq!(plan("((?<a>[a-z]+)|,)+"), None);
        assert_eq!(plan("x(?<a>y*)?"), None);
    }
}
