//! The states that could make matching slower than linear. Only these need a place in the runtime's memo.
//!
//! They are those from which a run can read on without bound, over text that the token may not consume: in the scan
//! for a token once it has a match to fall back to, and in lookaheads and delimiters.

use lexgen_tables::exact::MemoSize;

use crate::automata::dfa::{Accept, Dfa};
use crate::automata::join::Delimiters;
use crate::automata::nfa::StateId;
use crate::derived::compile::Compiled;

/// Runs that pass one offset have at most as many outcomes as there are states, and each
/// outcome can use a slot behind and one ahead. Hardly any grammar has that many.
const MAX_SLOTS: usize = 13;

/// The states, and the size of a memo that has nothing yet for closers.
pub(super) fn looping_states(compiled: &Compiled) -> (Vec<StateId>, MemoSize) {
    let (dfa, lowered) = (&compiled.minimal, &compiled.lowered);
    let accepts = |state: &StateId| &dfa.states[state.index()].accepts;
    let is_undecided = |state: &StateId| !accepts(state).iter().any(|accept| compiled.is_certain(accept));
    let from = |entries: &[usize]| dfa.reach(&dfa.starts_of(entries)).states;
    let undecided_on_cycles = |mut states: Vec<StateId>| {
        states.retain(is_undecided);
        leading_to_cycles(dfa, states)
    };

    let mut matching = from(&compiled.entries.by_situation);
    matching.retain(|state| !accepts(state).is_empty());
    let in_tokens = undecided_on_cycles(dfa.beyond(&matching));

    let lookaheads: Vec<_> = (0..lowered.lookaheads.len()).map(|index| lowered.lookahead_entry(index)).collect();
    let mut in_probes = undecided_on_cycles(from(&lookaheads));
    let (mut delimiters, mut in_pieces, mut piece_count) = (Vec::new(), Vec::new(), 0);
    for closer in compiled.joined.delimiters.iter().flatten() {
        match closer {
            Delimiters::Balancing { entry, .. } => delimiters.push(*entry),
            Delimiters::First(pieces) => {
                let Some((last, earlier)) = pieces.split_last() else { continue };
                delimiters.extend(last);
                let looping = leading_to_cycles(dfa, from(&Vec::from_iter(earlier.iter().filter_map(|&entry| entry))));
                piece_count = piece_count.max(if looping.is_empty() { 0 } else { earlier.len() });
                in_pieces.extend(looping);
            }
        }
    }
    in_probes.extend(leading_to_cycles(dfa, from(&delimiters)));

    // An opener whose lexeme is refused is not consumed, however long it is. Then scans have several outcomes too.
    let can_be_refused =
        |accept: &Accept| lowered.is_opener(accept.rule) && lowered.rules[accept.rule.index()].has_lookahead();
    let has_long_openers = dfa.reach(&in_tokens).states.iter().any(|state| accepts(state).iter().any(can_be_refused));
    let slots = |states: &[StateId]| if states.is_empty() { 0 } else { MAX_SLOTS.min(2 * states.len() + 1) as u32 };
    let token_slots = if has_long_openers { slots(&in_tokens) } else { slots(&in_tokens).min(1) };
    let probe_slots = slots(&in_probes);
    let mut states = [in_tokens, in_probes, in_pieces].concat();
    states.sort_unstable();
    states.dedup();
    let (looping_states, piece_count) = (states.len() as u32, piece_count as u32);
    (states, MemoSize { looping_states, token_slots, probe_slots, piece_count, closer_words: 0 })
}

/// Those of `states` from which a path within them leads to a cycle.
fn leading_to_cycles(dfa: &Dfa, mut states: Vec<StateId>) -> Vec<StateId> {
    if states.is_empty() {
        return states;
    }
    let mut is_member = vec![false; dfa.states.len()];
    states.iter().for_each(|state| is_member[state.index()] = true);

    // Peel off the states that lead to no other: what remains leads to a cycle.
    let (mut onward, mut sources) = (vec![0; is_member.len()], vec![Vec::new(); is_member.len()]);
    for &state in &states {
        for target in dfa.states[state.index()].targets().into_iter().filter(|target| is_member[target.index()]) {
            onward[state.index()] += 1;
            sources[target.index()].push(state);
        }
    }
    let mut peeled: Vec<StateId> = states.iter().copied().filter(|state| onward[state.index()] == 0).collect();
    while let Some(state) = peeled.pop() {
        for &source in &sources[state.index()] {
            onward[source.index()] -= 1;
            if onward[source.index()] == 0 {
                peeled.push(source);
            }
        }
    }
    states.retain(|state| onward[state.index()] > 0);
    states
}
