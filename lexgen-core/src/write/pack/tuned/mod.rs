//! The tables of the tuned tier.

mod keywords;
mod layout;

use indexmap::IndexSet;
use lexgen_tables::action::{Action, Effect};
use lexgen_tables::tuned::{Choice, Tuned};
use lexgen_tables::{Cells, Records};

use crate::derived::accel::{Accelerators, effects};
use crate::derived::compile::Compiled;
use layout::Layout;

pub(super) fn effects(compiled: &Compiled, actions: &[Action]) -> Records<Effect, Vec<u8>> {
    effects::by_action(compiled, actions).into_iter().collect()
}

pub(super) fn pack(compiled: &Compiled, actions: &[Action]) -> Tuned<Vec<u8>> {
    let Accelerators { lifted, table, runs, .. } = Accelerators::new(compiled, actions);
    let mut bodies = IndexSet::new();
    let body_of =
        runs.bodies.iter().map(|&body| if body.is_empty() { 0 } else { 1 + bodies.insert_full(body).0 as u16 });
    let layout = Layout::new(&table, body_of.collect());
    let sets: Vec<_> = runs.kinds.iter().flat_map(|run| [run.first, run.rest]).collect();
    let choice = |choice: &Choice| Choice {
        lookahead: layout.first_cell(choice.lookahead),
        found: layout.placed(choice.found),
        missing: layout.placed(choice.missing),
    };
    let (sites, keywords) = keywords::pack(&lifted, &table);
    Tuned {
        cells: layout.cells(),
        end_column: layout.end_column(),
        starts: Cells::new(&table.starts.iter().map(|&row| layout.first_cell(row).into()).collect::<Vec<_>>()),
        starts_look_back: table.starts_look_back,
        last_count: compiled.entries.last_count as u32,
        behind_count: compiled.entries.behind_count as u32,
        runs: sets.iter().flat_map(|set| set.for_vectors().ascii.to_le_bytes()).collect(),
        run_bits: (0..=0xFF)
            .map(|byte| sets.iter().rfold(0, |bits, set| bits << 1 | u8::from(set.contains(byte))))
            .collect(),
        bodies: bodies.iter().map(|body| body.for_vectors()).collect(),
        choices: table.choices.iter().map(choice).collect(),
        first_site: table.first_site,
        sites,
        keywords,
        writes_skips: table.writes_skips,
        columns: layout.byte_columns,
        stand_ins: layout.stand_ins,
    }
}
