//! The pattern of `until`, cut at each `\k<name>`.
//!
//! Each `\k<name>` is read as an empty group with a reserved name. So the flags before it hold behind it.

use lexgen_grammar::wording::visible;
use regex_syntax::hir::{Hir, HirKind};

#[derive(Clone, PartialEq)]
pub(crate) enum Piece {
    Pattern(Hir),
    /// The text of the opener's group with this name.
    Group(String),
}

const MARK: &str = "__opener_";

/// The group that stands for the `\k<name>` at `offset`.
pub(super) fn mark(offset: usize, name: &str) -> String {
    format!("(?<{MARK}{offset}_{name}>)")
}

/// No two patterns are neighbours, and none is the empty pattern.
pub(super) fn cut(closer: &Hir) -> Result<Vec<Piece>, String> {
    let mut pieces = Vec::new();
    add(closer, &mut pieces)?;
    Ok(pieces)
}

fn add(part: &Hir, pieces: &mut Vec<Piece>) -> Result<(), String> {
    match (first_mark(part), part.kind(), pieces.last_mut()) {
        (None, HirKind::Empty, _) => {}
        (None, _, Some(Piece::Pattern(last))) => *last = Hir::concat(vec![last.clone(), part.clone()]),
        (None, _, _) => pieces.push(Piece::Pattern(part.clone())),
        (Some(name), _, _) if marked(part).is_some() => pieces.push(Piece::Group(name.into())),
        (Some(_), kind @ (HirKind::Concat(_) | HirKind::Capture(_)), _) => {
            kind.subs().iter().try_for_each(|part| add(part, pieces))?;
        }
        (Some(name), _, _) => {
            return Err(format!(
                "`\\k<{}>` cannot be repeated, optional or one of several alternatives\n\
                 help: put the choice before or behind it, or write a rule for each closer",
                visible(name),
            ));
        }
    }
    Ok(())
}

fn marked(part: &Hir) -> Option<&str> {
    let HirKind::Capture(group) = part.kind() else { return None };
    Some(group.name.as_ref()?.strip_prefix(MARK)?.split_once('_')?.1)
}

fn first_mark(part: &Hir) -> Option<&str> {
    marked(part).or_else(|| part.kind().subs().iter().find_map(first_mark))
}
