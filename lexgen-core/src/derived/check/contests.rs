//! Which rule wins in each state of the DFA: ties, and rules that never win.

use lexgen_grammar::{Diagnostic, Grammar, RuleId};

use super::precedence::Precedence;
use super::report;
use super::situations::is_certain;
use crate::automata::context::{Context, Kinds};
use crate::automata::dfa::{Dfa, Reach};
use crate::automata::entries::Entries;
use crate::automata::nfa::StateId;
use crate::read::hash::{Map, Set};
use crate::read::lower::Lowered;

/// Where tokens start: an entry of a mode, behind symbols of some kinds.
#[derive(Clone, Copy)]
struct Start {
    mode: usize,
    entry: usize,
    before: Kinds,
}

/// How a rule has fared in the states seen so far.
#[derive(Clone, Copy)]
enum Fate {
    Unseen,
    /// It lost to this rule in this state, and has not won anywhere.
    Beaten(RuleId, StateId, Start),
    Wins,
}

/// Puts the accepts of each state in order of precedence, with openers first, and reports ties and hidden rules.
pub(crate) fn settle_precedence(
    grammar: &Grammar,
    lowered: &Lowered,
    entries: &Entries,
    dfa: &mut Dfa,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut fates = vec![Fate::Unseen; lowered.rules.len()];
    let (mut ties, mut reordered) = (Set::default(), Vec::new());
    let mut precedence = Precedence::new(grammar, lowered, entries, dfa);
    for start in starts(entries, lowered.mode_count) {
        let reach = start.reach(dfa);
        precedence.enter(start.mode, &reach.states);
        for &state in &reach.states {
            match &dfa.states[state.index()].accepts[..] {
                [] => continue,
                [only] if is_certain(lowered, only) => {
                    fates[only.rule.index()] = Fate::Wins;
                    continue;
                }
                _ => {}
            }
            let ordered = precedence.ordered(state);
            for contenders in precedence.contests(state, &ordered) {
                let winner = contenders[0];
                fates[winner.index()] = Fate::Wins;
                for &loser in &contenders[1..] {
                    if !precedence.beats(winner, loser) {
                        fates[loser.index()] = Fate::Wins;
                        if ties.insert((winner.min(loser), winner.max(loser))) {
                            let text = reach.word_to(dfa, state);
                            diagnostics.push(report::tie(grammar, lowered, [winner, loser], &text, start.mode));
                        }
                    } else if can_outlast(lowered, loser, winner) {
                        fates[loser.index()] = Fate::Wins;
                    } else if matches!(fates[loser.index()], Fate::Unseen) {
                        fates[loser.index()] = Fate::Beaten(winner, state, start);
                    }
                }
            }
            reordered.push((state, ordered));
        }
    }

    // A rule with a mistake may be the one that was meant to stand in the way.
    if precedence.is_complete() && diagnostics.iter().all(|diagnostic| diagnostic.lint.is_some()) {
        for (rule, fate) in (0..).map(RuleId).zip(fates) {
            match fate {
                Fate::Wins => {}
                Fate::Unseen => diagnostics.push(report::unseen(grammar, lowered, entries, rule)),
                Fate::Beaten(winner, state, start) => {
                    let text = start.reach(dfa).word_to(dfa, state);
                    diagnostics.push(report::hidden(grammar, lowered, rule, winner, &text));
                }
            }
        }
    }
    for (state, accepts) in reordered {
        dfa.states[state.index()].accepts = accepts;
    }
}

fn starts(entries: &Entries, mode_count: usize) -> Vec<Start> {
    let mut starts = Vec::new();
    for mode in 0..mode_count {
        let mut kinds_by_entry = Map::default();
        for (index, &entry) in entries.of_mode(mode).iter().enumerate() {
            *kinds_by_entry.entry(entry).or_default() |= entries.behind.kinds[index % entries.behind_count].0;
        }
        for (&entry, &kinds) in &kinds_by_entry {
            starts.push(Start { mode, entry, before: Kinds(kinds) });
        }
    }
    starts
}

impl Start {
    fn reach(self, dfa: &Dfa) -> Reach {
        let contexts = Context::each(self.before, Kinds::ANY);
        dfa.reach(&Vec::from_iter(contexts.iter().map(|&context| dfa.start_in(self.entry, context))))
    }
}

/// Whether `loser` can have the longer lexeme, or the only one, though `winner` has the same opener.
fn can_outlast(lowered: &Lowered, loser: RuleId, winner: RuleId) -> bool {
    let [loser, winner] = [loser, winner].map(|rule| &lowered.rules[rule.index()]);
    let is_dropped = winner.commit && winner.priority > loser.priority;
    winner.closer.is_some() && !is_dropped && (winner.closer != loser.closer || winner.has_lookahead())
}
