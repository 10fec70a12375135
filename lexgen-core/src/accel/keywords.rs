//! Keyword lifting: rules of a few words leave the tuned DFA, and are found afterwards by a hash.
//!
//! Sound when every word of the rule is also a certain match of a *host* that stays. Then no lexeme
//! changes its length, and only its action is in question, which the whole DFA has answered for each
//! word in advance. The two non-ASCII spellings of case-blind `k` and `s` are left to the whole DFA.

use super::perfect_hash::MAX_WORDS;
use super::words::{Letter, Word, words};
use super::{Action, ESCALATE};
use crate::automata::alphabet::Class;
use crate::automata::dfa::{Accept, DEAD, Dfa};
use crate::automata::nfa::{RuleId, StateId};
use crate::automata::symbols::{Symbol, Unit};
use crate::gather::Gather;
use crate::grammar::Grammar;
use crate::lower::Lowered;

/// A rule with shorter lexemes, such as a catch-all `.`, would put all punctuation through the hash.
const SHORTEST_HOST: usize = 9;

#[derive(Clone, Debug)]
pub(crate) struct Lifted {
    /// By rule. Empty for one that stays in the DFA.
    pub words: Vec<Vec<Word>>,
}

impl Lifted {
    pub fn contains(&self, rule: RuleId) -> bool {
        self.words.get(rule.index()).is_some_and(|words| !words.is_empty())
    }
}

pub(crate) fn lift(grammar: &Grammar, lowered: &Lowered, dfa: &Dfa) -> Lifted {
    let finite: Vec<Option<Vec<Word>>> = lowered
        .rules
        .iter()
        .map(|rule| if rule.is_plain() && !rule.lazy { words(&rule.pattern) } else { None })
        .gather();
    let can_host = |index: usize| {
        let longest = lowered.rules[index].pattern.properties().maximum_len();
        finite[index].is_none() && !grammar.rules[index].skip && longest.is_none_or(|length| length >= SHORTEST_HOST)
    };
    let hosts: Vec<bool> = (0..finite.len()).map(can_host).gather();
    let is_host = |accept: &Accept| hosts[accept.rule.index()] && lowered.is_certain(accept);
    let is_hosted = |word: &Word, mode| {
        let ends = follow(dfa, mode, word, |_, _| ());
        ends.iter().all(|end| dfa.states[end.index()].accepts.iter().any(is_host))
    };
    let mut room = MAX_WORDS;
    let lifted = finite.into_iter().zip(&lowered.rules).map(|(words, rule)| {
        let all_hosted =
            |words: &Vec<Word>| words.iter().all(|word| rule.modes.iter().all(|&mode| is_hosted(word, mode)));
        let words = words.filter(|words| words.len() <= room && all_hosted(words)).unwrap_or_default();
        room -= words.len();
        words
    });
    Lifted { words: lifted.gather() }
}

/// The action for the lexeme `word` in `mode`, according to the whole DFA.
pub(crate) fn action(dfa: &Dfa, lowered: &Lowered, actions: &[Action], mode: usize, word: &[Letter]) -> Action {
    let mut verdicts =
        follow(dfa, mode, word, |_, _| ()).into_iter().map(|end| match dfa.states[end.index()].accepts.first() {
            Some(winner) if lowered.is_certain(winner) => actions[winner.rule.index()],
            _ => ESCALATE,
        });
    verdicts.next().filter(|&first| verdicts.all(|other| other == first)).unwrap_or(ESCALATE)
}

/// Where the lifted words run through the DFA that lacks them.
pub(crate) struct Traces {
    /// By state, whether a word ends in it.
    pub ends: Vec<bool>,
    /// By state, the classes with which an exotic spelling of a word could go on.
    pub exotic: Vec<Vec<Class>>,
}

pub(crate) fn trace(lifted: &Lifted, lowered: &Lowered, reduced: &Dfa) -> Traces {
    let mut traces = Traces { ends: vec![false; reduced.states.len()], exotic: vec![Vec::new(); reduced.states.len()] };
    for (words, rule) in lifted.words.iter().zip(&lowered.rules) {
        for (word, &mode) in words.iter().flat_map(|word| rule.modes.iter().map(move |mode| (word, mode))) {
            let note_exotic = |state: StateId, character: char| {
                let first_symbol = match reduced.alphabet.unit {
                    Unit::Char => character.into(),
                    Unit::Byte => character.encode_utf8(&mut [0; 4]).as_bytes()[0].into(),
                };
                let (class, known) = (reduced.alphabet.class_of(first_symbol), &mut traces.exotic[state.index()]);
                if !known.contains(&class) {
                    known.push(class);
                }
            };
            for end in follow(reduced, mode, word, note_exotic) {
                traces.ends[end.index()] = true;
            }
        }
    }
    traces
}

/// The states in which the spellings of `word` end, the dead state among them.
fn follow(dfa: &Dfa, mode: usize, mut word: &[Letter], mut at_exotic: impl FnMut(StateId, char)) -> Vec<StateId> {
    let (mut states, mut next) = (dfa.starts[mode].clone(), Vec::new());
    while let [letter, ..] = word {
        let (symbol, length) = first_symbol(word, dfa.alphabet.unit);
        word = &word[length..];
        while let Some(state) = states.pop() {
            if let Some(character) = letter.exotic.filter(|_| state.0 != DEAD.0) {
                at_exotic(state, character);
            }
            let mut go = |symbol| {
                let target = dfa.target(state, dfa.alphabet.class_of(symbol));
                if next.is_empty() || !next.contains(&target) {
                    next.push(target);
                }
            };
            go(symbol);
            if letter.any_case {
                go(symbol ^ 0x20);
            }
        }
        std::mem::swap(&mut states, &mut next);
    }
    states
}

/// The symbol that `word` starts with, and how many letters spell it.
fn first_symbol(word: &[Letter], unit: Unit) -> (Symbol, usize) {
    let lead = word[0].byte;
    if lead < 0x80 || unit == Unit::Byte {
        return (lead.into(), 1);
    }
    let length = lead.leading_ones() as usize;
    let bits = Symbol::from(lead & 0x7F >> length);
    (word[1..length].iter().fold(bits, |bits, letter| bits << 6 | Symbol::from(letter.byte & 0x3F)), length)
}
