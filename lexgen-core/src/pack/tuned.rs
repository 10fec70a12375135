//! The tables of the tuned tier.

use super::layout::Layout;
use super::{Action, Keywords, Lane, Quoted, Shortcut, Tuned};
use crate::accel::byte_set::ByteSet;
use crate::accel::steps::StepTable;
use crate::accel::{blanks, keywords, lanes, perfect_hash, runs, shortcut};
use crate::compile::{Compiled, minimal_with};
use crate::gather::Gather;

pub(super) fn pack(compiled: &Compiled, actions: &[Action]) -> Tuned {
    let Compiled { lowered, lifted, .. } = compiled;
    let any_lifted = lifted.words.iter().any(|words| !words.is_empty());
    let reduced = any_lifted.then(|| minimal_with(&compiled.dfa, lowered, |accept| !lifted.contains(accept.rule)));
    let dfa = reduced.as_ref().unwrap_or(&compiled.minimal);
    let table = StepTable::new(dfa, lowered, actions, &keywords::trace(lifted, lowered, dfa));

    let loops = runs::loops(&table);
    let lanes = lanes::choose(&table, &loops);
    let layout = Layout::new(&table, &loops, &lanes);
    let lane = |lane: &lanes::Lane| Lane {
        row: layout.first_cell(lane.row),
        is_near: lane.is_near,
        set: lane.set.as_constant().0,
        pair: lane.pair,
        bridge: lane.bridge.map(|(byte, row)| (byte, layout.first_cell(row))),
        closer: lane.closer,
    };
    Tuned {
        shortcut: shortcut_tables(&table, &loops, &lanes),
        first_steps: layout.first_steps(),
        columns: layout.byte_columns(),
        steps: layout.steps(),
        starts: (0..table.mode_count).flat_map(|mode| layout.first_cell(table.start(mode)).to_le_bytes()).gather(),
        lanes: std::array::from_fn(|index| lanes.get(index).map(lane)),
        runs: layout.runs.iter().map(|&set| runs::operands(set).concat()).gather().concat(),
        class_columns: layout.class_columns,
        keywords: keyword_table(compiled, actions),
    }
}

fn keyword_table(compiled: &Compiled, actions: &[Action]) -> Keywords {
    let Compiled { lowered, minimal, .. } = compiled;
    let by_mode =
        |word| (0..lowered.mode_count).map(|mode| keywords::action(minimal, lowered, actions, mode, word)).gather();
    let words = compiled.lifted.words.iter().flatten().map(|word| (word, by_mode(word)));
    perfect_hash::build(words.gather(), lowered.mode_count)
}

fn shortcut_tables(table: &StepTable, loops: &[ByteSet], lanes: &[lanes::Lane]) -> Shortcut {
    let by_mode: Vec<ByteSet> = (0..table.mode_count).map(|mode| blanks::blanks(table, mode)).gather();
    let (blanks, covered) = by_mode.iter().find(|set| !set.is_empty()).copied().unwrap_or_default().as_constant();
    let mut modes_with_blanks: Vec<u8> = by_mode.iter().map(|&set| covered.is_within(set).into()).gather();
    if !modes_with_blanks.contains(&0) {
        modes_with_blanks.clear();
    }
    let shortcut::Shortcut { glued, quoted, first, groups } = shortcut::shortcut(table, loops, lanes, covered);
    let objecting = |byte| groups.iter().rfold(0, |bits: u16, group| bits << 1 | u16::from(group.contains(byte)));
    Shortcut {
        blanks,
        modes_with_blanks,
        glued: std::array::from_fn(|index| glued.get(index).map(|set| set.as_constant().0)),
        quoted: quoted.map(|shortcut::Quoted { opener, body, closer, action }| Quoted {
            opener,
            body: body.as_constant().0,
            closer,
            action,
        }),
        first: first.iter().flat_map(|&(action, group)| (action << 16 | 1 << group & 0xFFFF).to_le_bytes()).gather(),
        objections: (0..=u8::MAX).flat_map(|byte| objecting(byte).to_le_bytes()).gather(),
    }
}
