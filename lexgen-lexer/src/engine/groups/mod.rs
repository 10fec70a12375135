//! The groups of a lexeme that is known to match its rule.

mod hits;
pub(crate) mod tagged;
pub(crate) mod walk;

use core::ops::Range;

use super::Tables;

/// The offset of a tag whose group takes no part.
pub const UNSET: usize = usize::MAX;

/// The names of the groups of `rule`, in the order of their numbers.
#[cfg(feature = "dynamic")]
pub(crate) fn names<'t>(tables: &Tables<'t>, rule: usize) -> impl Iterator<Item = &'t [u8]> + use<'t> {
    let finder = tables.groups.finders.get(rule).unwrap_or_default();
    let names = tables.groups.names.get(finder.names as usize..).unwrap_or_default();
    names.split(|&byte| byte == b' ').take(finder.groups as usize)
}

/// Tells `set` the offsets of tags. One that it is not told of is [`UNSET`].
#[inline]
pub(crate) fn find(tables: &Tables, rule: usize, bytes: &[u8], lexeme: Range<usize>, set: impl FnMut(usize, usize)) {
    let Some(finder) = tables.groups.finders.get(rule).filter(|finder| finder.groups > 0) else { return };
    let cursors = walk::Cursors::new(bytes, lexeme.clone());
    if finder.first_step < finder.last_step && (!finder.walks_ascii_only || cursors.span_ascii()) {
        walk::run(tables, finder, cursors, set);
    } else {
        tagged::run(tables, finder, bytes, lexeme, set);
    }
}

/// Where the group with that number lies, if it takes part.
#[inline]
pub(crate) fn span(
    tables: &Tables,
    rule: usize,
    group: usize,
    bytes: &[u8],
    lexeme: Range<usize>,
) -> Option<Range<usize>> {
    let mut ends = [UNSET; 2];
    find(tables, rule, bytes, lexeme, |tag, offset| {
        if tag / 2 == group {
            ends[tag % 2] = offset;
        }
    });
    span_of(&ends, 0)
}

/// Where a group lies, given the offsets of all tags.
#[inline(always)]
pub fn span_of(tags: &[usize], group: usize) -> Option<Range<usize>> {
    Some(tags[2 * group]..tags[2 * group + 1]).filter(|span| span.end != UNSET)
}
