//! The loop of a tagged DFA. Each edge stores the offset in two registers, if only in one that nothing needs, so that
//! the end of a group is no branch. A state that loops is left by a search, so that the length of a group is none either.

use core::ops::Range;

use lexgen_tables::groups::{Edge, FINISH, Finder, HERE, MAX_REGISTERS, RUN, Stops};

use super::UNSET;
use super::walk::Cursors;
use crate::engine::{Tables, exact, meter, utf8};

/// Enough for most rules, and quick to clear.
const FEW_REGISTERS: usize = 16;

/// Tells `set` the offset of each tag.
#[inline(always)]
pub(crate) fn run(tables: &Tables, finder: Finder, bytes: &[u8], lexeme: Range<usize>, set: impl FnMut(usize, usize)) {
    match finder.registers as usize {
        ..=FEW_REGISTERS => with_registers::<FEW_REGISTERS>(tables, finder, bytes, lexeme, set),
        _ => with_many_registers(tables, finder, bytes, lexeme, set),
    }
}

/// Apart, so that its frame is not the caller's.
#[inline(never)]
fn with_many_registers(
    tables: &Tables,
    finder: Finder,
    bytes: &[u8],
    lexeme: Range<usize>,
    set: impl FnMut(usize, usize),
) {
    with_registers::<MAX_REGISTERS>(tables, finder, bytes, lexeme, set);
}

#[inline(always)]
fn with_registers<const N: usize>(
    tables: &Tables,
    finder: Finder,
    bytes: &[u8],
    lexeme: Range<usize>,
    mut set: impl FnMut(usize, usize),
) {
    let groups = &tables.groups;
    let Some(columns) = groups.byte_columns.first_chunk::<256>() else { return };
    let by_context = |cell: u32, at: usize| match finder.has_assertions {
        true => groups.lists.get(cell as usize + exact::context_at(tables, bytes, lexeme.start, at)) as usize,
        false => cell as usize,
    };
    let mut registers = [UNSET; N];
    let mut row = by_context(finder.starts, lexeme.start);
    let mut at = lexeme.start;
    while let Some(&byte) = bytes.get(at).filter(|_| at < lexeme.end) {
        meter::step();
        let index = row + usize::from(columns[usize::from(byte)]);
        let Some(mut edge) = groups.edges.get(index) else { return };
        if edge.kind > Edge::PLAIN {
            edge = groups.edges.get(detour(tables, bytes, at, row, index, &mut registers)).unwrap_or_default();
        }
        registers[usize::from(edge.first_store) % N] = at;
        registers[usize::from(edge.second_store) % N] = at;
        (row, at) = (edge.row as usize, at + 1);
        let rest = Cursors::new(bytes, at..lexeme.end);
        match groups.edges.get(row + usize::from(RUN)) {
            Some(Edge { kind: 1, row: stops, .. }) => at = rest.first(Stops::unpacked(1, stops)),
            Some(Edge { kind: 2, row: stops, .. }) => at = rest.first(Stops::unpacked(2, stops)),
            _ => {}
        }
    }
    registers[usize::from(HERE)] = lexeme.end;
    let finish = by_context(groups.edges.get(row + usize::from(FINISH)).unwrap_or_default().row, lexeme.end);
    for tag in 0..2 * finder.groups as usize {
        set(tag, registers[groups.lists.get(finish + tag) as usize % N]);
    }
}

/// The index of the edge for the whole symbol at `at`, whose copies it makes.
#[cold]
#[inline]
fn detour(tables: &Tables, bytes: &[u8], at: usize, row: usize, mut index: usize, registers: &mut [usize]) -> usize {
    let groups = &tables.groups;
    if groups.edges.get(index).is_some_and(|edge| edge.kind == Edge::DECODES) {
        index = row + utf8::look_up(&groups.char_columns, bytes, at).map_or(0, |(column, _)| column as usize);
    }
    if groups.edges.get(index).is_some_and(|edge| edge.kind == Edge::COPIES) {
        registers[usize::from(HERE)] = at;
        let pairs = (groups.copies.get(index) as usize..).step_by(2);
        let pairs = pairs.map(|pair| [pair, pair + 1].map(|cell| groups.lists.get(cell) as usize));
        for [to, from] in pairs.take_while(|&[to, _]| to != 0) {
            registers[to] = registers[from];
        }
    }
    index
}
