//! The tables of the tuned tier.

mod cells;
mod keywords;
mod layout;

use lexgen_tables::Records;
use lexgen_tables::action::{Action, Effect};
use lexgen_tables::tuned::{Links, Shortcut, Starts, Tuned, set};

use crate::derived::accel::all::Accelerators;
use crate::derived::accel::effects;
use crate::derived::byte_set::Bytes;
use crate::derived::compile::Compiled;

pub(super) fn effects(compiled: &Compiled, actions: &[Action]) -> Records<Effect, Vec<u8>> {
    effects::by_action(compiled, actions).into_iter().collect()
}

pub(super) fn pack(compiled: &Compiled, actions: &[Action], first_plain: Action) -> Tuned<Vec<u8>> {
    let all = Accelerators::new(compiled, actions, first_plain);
    let (steps, width) = layout::pack(&all, compiled.grammar.merges_unmatched);
    Tuned { starts: starts(compiled, &all, width), shortcut: shortcut(&all), steps, keywords: keywords::pack(&all) }
}

fn starts(compiled: &Compiled, Accelerators { starts, blanks, .. }: &Accelerators, width: u16) -> Starts<Vec<u8>> {
    let only_if = |is_needed: bool, list: Vec<u8>| if is_needed { list } else { Vec::new() };
    let are_own = starts.by_case.iter().copied().eq(0..starts.by_case.len());
    Starts {
        last_count: compiled.entries.last_count as u32,
        past_count: starts.past_count as u32,
        case_count: starts.by_case.len() as u32,
        pasts: only_if(starts.past_count > 1, starts.pasts.clone()),
        by_case: only_if(!are_own, starts.by_case.iter().map(|&start| start as u8).collect()),
        skips_blanks: only_if(
            blanks.are_skipped.contains(&false),
            blanks.are_skipped.iter().map(|&are| are.into()).collect(),
        ),
        rows: (0..starts.all.len() as u16).map(|start| start * width).collect(),
    }
}

fn shortcut(
    Accelerators { blanks, runs: [word, number, space], joins, shortcut, table, .. }: &Accelerators,
) -> Shortcut<Vec<u8>> {
    let mut sets = [Bytes::NONE; set::COUNT];
    (sets[set::WORD_START], sets[set::WORD]) = (word.first, word.rest);
    (sets[set::NUMBER_START], sets[set::NUMBER]) = (number.first, number.rest);
    (sets[set::BLANK], sets[set::SPACE], sets[set::QUOTED]) =
        (blanks.bytes, blanks.running_on.unwrap_or(space.rest), shortcut.plain);
    sets[set::SPACE_START] = if space.is_uniform() { Bytes::NONE } else { space.first };
    (sets[set::OPERATOR_START], sets[set::OPERATOR]) = (joins.operator_start, joins.operator);
    let links = joins.links.map(|links| {
        (sets[set::SIGN], sets[set::POINT]) = (links.signs, links.points);
        let [first, rest] = [[set::WORD_START, set::WORD], [set::NUMBER_START, set::NUMBER]][links.run];
        Links { edge: if links.from_rest { rest } else { first } as u8, rest: rest as u8, repeats: links.repeats }
    });
    Shortcut {
        links: links.unwrap_or_default(),
        sets: Records::from_iter(sets.iter().map(|&set| (set & Bytes::ASCII).for_vectors().unlike)).bytes,
        set_bits: layout::bits_by_byte(&sets[..set::NEEDED]),
        used_sets: sets.iter().rfold(0, |bits, set| bits << 1 | u16::from(!set.is_empty())),
        blanks_run_on: blanks.running_on.is_some(),
        skips_pairs: blanks.skips_pairs,
        quotes_non_ascii: !shortcut.plain.is_within(Bytes::ASCII),
        distant_groups: table.distant.as_ref().map_or(0, |distant| shortcut.groups_with(distant.objections)),
        entries: Records::from_iter(shortcut.entries.iter().map(|entry| entry.0)).bytes,
        objections: Records::from_iter((0..=0xFF).map(|byte| shortcut.objections(byte))).bytes,
    }
}
