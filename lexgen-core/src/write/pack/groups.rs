//! Walks and tagged DFAs as tables.

use lexgen_grammar::matcher::{Side, Step};
use lexgen_tables::Cells;
use lexgen_tables::groups::{self as format, DECODE, Edge, FIRST_CLASS, HERE, RUN, STAY, Stops};

use super::char_map;
use crate::automata::alphabet::Alphabet;
use crate::automata::symbols::{Symbol, Unit};
use crate::automata::tagged::{TaggedDfa, TaggedEdge, TaggedState};
use crate::derived::byte_set::Bytes;
use crate::derived::groups::{Finder, Groups};
use crate::read::hash::Map;

pub(super) fn pack(groups: &Groups) -> format::Groups<Vec<u8>> {
    let Some(last) = groups.finders.iter().rposition(Option::is_some) else { return format::Groups::default() };
    let (byte_columns, char_columns) = groups.alphabet.as_ref().map(columns).unwrap_or_default();
    let mut packer = Packer { byte_columns, ..Packer::default() };
    let finder = |finder: &Option<Finder>| finder.as_ref().map(|finder| packer.finder(finder)).unwrap_or_default();
    let finders = groups.finders[..=last].iter().map(finder).collect();
    format::Groups {
        finders,
        names: packer.names,
        steps: packer.steps.into_iter().collect(),
        byte_columns: packer.byte_columns,
        char_columns,
        copies: Cells::new(&packer.copies),
        edges: packer.edges.into_iter().collect(),
        lists: Cells::new(&packer.lists),
    }
}

/// A character is decoded only if others with the same first byte lie in another class.
fn columns(alphabet: &Alphabet) -> (Vec<u8>, lexgen_tables::CharMap<Vec<u8>>) {
    let column = |class: usize| class + usize::from(FIRST_CLASS);
    let of_characters = |first: Symbol, count: Symbol| {
        let mut met = alphabet.ranges().filter(|&(low, high, _)| low < first + count && high >= first.max(0x80));
        met.next().filter(|_| met.next().is_none()).map(|(.., class)| column(class))
    };
    let of_byte = |byte: Symbol| match byte {
        _ if byte < 0x80 || alphabet.unit == Unit::Byte => Some(column(alphabet.class_of(byte))),
        ..0xC2 | 0xF5.. => Some(STAY.into()),
        0xC2..0xE0 => of_characters((byte & 0x1F) << 6, 1 << 6),
        0xE0..0xF0 => of_characters((byte & 0x0F) << 12, 1 << 12),
        0xF0..0xF5 => of_characters((byte & 0x07) << 18, 1 << 18),
    };
    let of_byte = |byte| of_byte(byte).and_then(|column| u8::try_from(column).ok()).unwrap_or(DECODE);
    let bytes: Vec<u8> = (0..=0xFF).map(of_byte).collect();
    if !bytes.contains(&DECODE) || alphabet.unit == Unit::Byte {
        return (bytes, Default::default());
    }
    let stretches: Vec<_> = alphabet.stretches.iter().map(|&(first, class)| (first, column(class))).collect();
    (bytes, char_map::of(&stretches))
}

/// What goes in the column [`RUN`] of a state that loops. `cells` is its row.
fn run_of(state: &TaggedState, cells: &[Edge], byte_columns: &[u8]) -> Option<Edge> {
    let (mut stops, mut passed) = (Bytes::NONE, Bytes::NONE);
    for (byte, &column) in (0..=0xFF).zip(byte_columns) {
        let has_edge = column.checked_sub(FIRST_CLASS).is_some_and(|class| state.edges[usize::from(class)].is_some());
        if cells[usize::from(column)].kind != Edge::IDLE {
            stops = stops | Bytes::only(byte);
        } else if has_edge {
            passed = passed | Bytes::only(byte);
        }
    }
    let stops = stops.apart_from(passed).filter(|_| passed != Bytes::NONE)?;
    // Where nothing ends the loop, the search is for a NUL, at which it does no harm to stop.
    Some(Edge { row: stops.packed()?, kind: stops.count.max(1).into(), ..Edge::default() })
}

#[derive(Default)]
struct Packer {
    byte_columns: Vec<u8>,
    names: Vec<u8>,
    steps: Vec<format::Step>,
    edges: Vec<Edge>,
    copies: Vec<u32>,
    lists: Vec<u32>,
    known_lists: Map<Vec<u32>, u32>,
}

impl Packer {
    fn finder(&mut self, Finder { names, walk, dfa }: &Finder) -> format::Finder {
        let (first_name, first_step) = (self.names.len() as u32, self.steps.len() as u32);
        for name in names {
            self.names.extend_from_slice(name.as_bytes());
            self.names.push(b' ');
        }
        self.walk(walk.as_ref().map_or(&[], |walk| &walk.steps));
        format::Finder {
            groups: names.len() as u32,
            names: first_name,
            first_step,
            last_step: self.steps.len() as u32,
            walks_ascii_only: walk.as_ref().is_some_and(|walk| walk.ascii_only),
            registers: dfa.as_ref().map_or(0, |dfa| dfa.registers as u32),
            starts: dfa.as_ref().map_or(0, |dfa| self.dfa(dfa)),
            looks_ahead: dfa.as_ref().is_some_and(TaggedDfa::looks_ahead),
            has_assertions: dfa.as_ref().is_some_and(|dfa| dfa.starts.len() > 1),
        }
    }

    fn walk(&mut self, steps: &[(Side, Step)]) {
        for (side, step) in steps {
            let from_back = *side == Side::Back;
            let record = |kind, operand, stops| format::Step { kind, from_back, operand, stops };
            match step {
                Step::Mark(tag) => self.steps.push(record(format::Step::MARK, *tag as u32, Stops::default())),
                Step::Pass(length) => self.steps.push(record(format::Step::PASS, *length, Stops::default())),
                Step::Seek(stops) => self.steps.push(record(format::Step::SEEK, 0, *stops)),
                Step::Choose(cases, otherwise) => {
                    let mut jumps = Vec::new();
                    for (stops, steps) in cases {
                        let test = self.steps.len();
                        self.steps.push(record(format::Step::TEST, 0, *stops));
                        self.walk(steps);
                        jumps.push(self.steps.len());
                        self.steps.push(record(format::Step::JUMP, 0, Stops::default()));
                        self.lead_here(test);
                    }
                    self.walk(otherwise);
                    jumps.into_iter().for_each(|jump| self.lead_here(jump));
                }
            }
        }
    }

    fn lead_here(&mut self, step: usize) {
        self.steps[step].operand = (self.steps.len() - step - 1) as u32;
    }

    /// Gives its start row, or the list of them.
    fn dfa(&mut self, dfa: &TaggedDfa) -> u32 {
        let (first, width) = (self.edges.len(), usize::from(FIRST_CLASS) + dfa.states[0].edges.len());
        let row = |state: usize| (first + state * width) as u32;
        for (number, state) in dfa.states.iter().enumerate() {
            let stay = Edge { row: row(number), first_store: HERE, second_store: HERE, kind: Edge::IDLE };
            let finish = |registers: &Vec<u8>| self.list(&registers.iter().map(|&r| r.into()).collect::<Vec<_>>());
            let finishes: Vec<u32> = state.finishes.iter().map(finish).collect();
            let finish = Edge { row: self.by_context(&finishes), ..Edge::default() };
            self.edges.extend([stay, Edge { kind: Edge::DECODES, ..stay }, finish, Edge::default()]);
            for edge in &state.edges {
                // The lexeme matches, so it takes no edge that is missing.
                let edge = edge.as_ref().map_or(stay, |edge| self.edge(edge, row(edge.target)));
                self.edges.push(if edge == (Edge { kind: Edge::PLAIN, ..stay }) { stay } else { edge });
            }
            let cells = &mut self.edges[stay.row as usize..];
            cells[usize::from(RUN)] = run_of(state, cells, &self.byte_columns).unwrap_or_default();
        }
        self.by_context(&dfa.starts.iter().map(|&start| row(start)).collect::<Vec<_>>())
    }

    /// The record for the next edge. Stores that it has no room for become copies.
    fn edge(&mut self, edge: &TaggedEdge, row: u32) -> Edge {
        let store = |index: usize| edge.stores.get(index).copied().unwrap_or(HERE);
        let (first_store, second_store, mut list) = (store(0), store(1), Vec::new());
        for &(to, from) in &edge.copies {
            list.extend([to, from].map(u32::from));
        }
        for &to in edge.stores.iter().skip(2) {
            list.extend([to, HERE].map(u32::from));
        }
        let has_copies = !list.is_empty();
        if has_copies {
            list.push(0);
            let list = self.list(&list);
            self.copies.resize(self.edges.len(), 0);
            self.copies.push(list);
        }
        Edge { row, first_store, second_store, kind: if has_copies { Edge::COPIES } else { Edge::PLAIN } }
    }

    fn by_context(&mut self, cells: &[u32]) -> u32 {
        if let [only] = *cells { only } else { self.list(cells) }
    }

    fn list(&mut self, cells: &[u32]) -> u32 {
        *self.known_lists.entry(cells.to_vec()).or_insert_with(|| {
            self.lists.extend(cells);
            (self.lists.len() - cells.len()) as u32
        })
    }
}
