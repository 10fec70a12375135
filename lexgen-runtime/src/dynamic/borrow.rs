//! The compiler's tables in the form that the engine reads. The derive writes the same as source.

use std::vec::Vec;

use lexgen_core::pack;

use crate::engine::tables::{
    ByteSet, Candidate, Cells, CharMap, Exact, Keywords, Lane, Quoted, Shortcut, Tables, Tuned,
};

#[derive(Clone)]
pub(super) struct OwnedTables {
    pub packed: pack::Tables,
    candidates: Vec<Candidate>,
}

impl OwnedTables {
    pub fn new(packed: pack::Tables) -> Self {
        Self { candidates: packed.exact.candidates.iter().map(candidate).collect(), packed }
    }

    pub fn borrow(&self) -> Tables<'_> {
        let pack::Tables { utf8, skips_bom, byte_classes, char_classes, exact, tuned } = &self.packed;
        Tables {
            utf8: *utf8,
            skips_bom: *skips_bom,
            byte_classes,
            char_classes: char_map(char_classes),
            exact: Exact {
                class_count: exact.class_count,
                starts: cells(&exact.starts),
                starts_per_entry: exact.starts_per_entry,
                rows: cells(&exact.rows),
                edges: cells(&exact.edges),
                class_sets: &exact.class_sets,
                accepts: cells(&exact.accepts),
                candidates: &self.candidates,
                actions: cells(&exact.actions),
                ranks: cells(&exact.ranks),
                word_chars: char_map(&exact.word_chars),
                risky_states: exact.risky_states,
            },
            tuned: Tuned {
                shortcut: shortcut(&tuned.shortcut),
                first_steps: &tuned.first_steps,
                lanes: tuned.lanes.each_ref().map(|packed| packed.as_ref().map(lane)),
                columns: &tuned.columns,
                class_columns: &tuned.class_columns,
                steps: &tuned.steps,
                starts: &tuned.starts,
                runs: &tuned.runs,
                keywords: keywords(&tuned.keywords),
            },
        }
    }
}

fn cells(cells: &pack::Cells) -> Cells<'_> {
    Cells { bytes: &cells.bytes, width: cells.width }
}

fn char_map(map: &pack::CharMap) -> CharMap<'_> {
    CharMap { top: &map.top, middle: cells(&map.middle), leaves: cells(&map.leaves), uniform: map.uniform }
}

fn byte_set(set: &pack::ByteRanges) -> ByteSet<'_> {
    ByteSet { ranges: &set.ranges, folded_ranges: &set.folded_ranges, negated: set.negated }
}

fn shortcut(packed: &pack::Shortcut) -> Shortcut<'_> {
    let quoted = packed.quoted.as_ref();
    Shortcut {
        blanks: byte_set(&packed.blanks),
        modes_with_blanks: &packed.modes_with_blanks,
        glued: packed.glued.each_ref().map(|set| set.as_ref().map(byte_set)),
        quoted: quoted.map(|&pack::Quoted { opener, ref body, closer, action }| Quoted {
            opener,
            body: byte_set(body),
            closer,
            action,
        }),
        first: &packed.first,
        objections: &packed.objections,
    }
}

fn lane(&pack::Lane { row, is_near, ref set, pair, bridge, closer }: &pack::Lane) -> Lane<'_> {
    Lane { row, is_near, set: byte_set(set), pair, bridge, closer }
}

fn keywords(table: &pack::Keywords) -> Keywords<'_> {
    let &pack::Keywords { multipliers, folds, slot_bits, ref displacements, ref keys, ref actions } = table;
    Keywords { multipliers, folds, slot_bits, displacements, keys, actions }
}

fn candidate(packed: &pack::Candidate) -> Candidate {
    Candidate {
        rule: packed.rule,
        contexts: packed.contexts,
        followed_by: packed.followed_by,
        not_followed_by: packed.not_followed_by,
        only_if_final: packed.only_if_final,
        delimiters: packed.delimiters,
        closer: packed.closer,
        between_delimiters: packed.between_delimiters,
        has_next: packed.has_next,
    }
}
