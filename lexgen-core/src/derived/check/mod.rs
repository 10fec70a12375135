//! Which rule wins in each state of the DFA: precedence, ties, and rules that never win.

mod precedence;
mod report;
mod situations;

use crate::automata::context::Contexts;
use crate::automata::dfa::{Accept, Dfa};
use crate::automata::interner::Interner;
use crate::automata::nfa::StateId;
use crate::read::diagnostic::Diagnostic;
use crate::read::grammar::Grammar;
use crate::read::grammar::RuleId;
use crate::read::lower::Lowered;
use precedence::Precedence;
use situations::Situations;

impl Lowered {
    /// Whether reaching the state is all it takes for this match.
    pub(crate) fn is_certain(&self, accept: &Accept) -> bool {
        accept.contexts.0 == Contexts::ALL.0 && self.rules.get(accept.rule.index()).is_none_or(|rule| rule.is_plain())
    }

    /// Whether a match of `rule` in the DFA only opens a nested lexeme.
    pub(crate) fn is_opener(&self, rule: RuleId) -> bool {
        self.rules.get(rule.index()).is_some_and(|rule| rule.closer.is_some())
    }
}

/// How a rule has fared in the states seen so far.
#[derive(Clone, Copy)]
enum Fate {
    Unseen,
    /// It lost to this rule in this state of this mode, and has not won anywhere.
    Beaten(RuleId, StateId, usize),
    Wins,
}

/// Puts the accepts of each state in order of precedence, with openers first, and reports ties and
/// hidden rules.
pub(crate) fn settle_precedence(
    grammar: &Grammar,
    lowered: &Lowered,
    dfa: &mut Dfa,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut fates = vec![Fate::Unseen; lowered.rules.len()];
    let mut ties = Interner::default();
    let mut reordered = Vec::new();
    let mut situations = Situations::new(lowered, dfa);
    for mode in 0..lowered.mode_count {
        let reach = dfa.reach(dfa.starts[mode].iter().copied());
        let mut precedence = Precedence::new(grammar, lowered, dfa, &reach.states, &mut situations);
        for &state in &reach.states {
            if let [only] = dfa.states[state.index()].accepts[..] {
                if lowered.is_certain(&only) {
                    fates[only.rule.index()] = Fate::Wins;
                    continue;
                }
            } else if dfa.states[state.index()].accepts.is_empty() {
                continue;
            }
            let ordered = precedence.ordered(state);
            for contenders in precedence.contests(state, &ordered) {
                let winner = contenders[0];
                fates[winner.index()] = Fate::Wins;
                for &loser in &contenders[1..] {
                    if !precedence.beats(winner, loser) {
                        fates[loser.index()] = Fate::Wins;
                        if ties.insert(&[winner.min(loser).0, winner.max(loser).0]) {
                            let text = reach.word_to(dfa, state);
                            diagnostics.push(report::tie(grammar, lowered, [winner, loser], &text, mode));
                        }
                    } else if matches!(fates[loser.index()], Fate::Unseen) {
                        fates[loser.index()] = Fate::Beaten(winner, state, mode);
                    }
                }
            }
            reordered.push((state, ordered));
        }
    }

    // A rule with a mistake may be the one that was meant to stand in the way.
    if situations.is_complete() && diagnostics.iter().all(|diagnostic| diagnostic.lint.is_some()) {
        for (rule, fate) in (0..).map(RuleId).zip(fates) {
            match fate {
                Fate::Wins => {}
                Fate::Unseen => diagnostics.push(report::matches_nothing(grammar, rule)),
                Fate::Beaten(winner, state, mode) => {
                    let text = dfa.reach(dfa.starts[mode].iter().copied()).word_to(dfa, state);
                    diagnostics.push(report::hidden(grammar, lowered, rule, winner, &text));
                }
            }
        }
    }
    for (state, accepts) in reordered {
        dfa.states[state.index()].accepts = accepts;
    }
}
