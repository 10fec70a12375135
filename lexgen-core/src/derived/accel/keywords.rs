//! Keyword lifting: rules of a few words leave the tuned DFA, and are found afterwards by a hash.
//!
//! With `if`, `in` and `[a-z]+` the DFA has a state for `i` and one for each keyword, so the letters of a name cannot be
//! passed in one step. Without the two keywords it has one state, and `if` is a name until the hash says otherwise.
//!
//! Sound when every word of the rule is also a certain match of a *host* that stays, as `[a-z]+` is here. Then no
//! lexeme changes its length, and only its action is in question, which the whole DFA has answered for each word in
//! advance. The two non-ASCII spellings of case-blind `k` and `s` are left to the exact tier.

use lexgen_grammar::RuleId;
use lexgen_tables::action::{Action, ESCALATE};

use super::joins::JoinedWord;
use super::perfect_hash::{MAX_WORDS, PerfectHash};
use super::words::{Letter, Word, words};
use crate::automata::alphabet::Class;
use crate::automata::dfa::{Accept, DEAD, Dfa};
use crate::automata::nfa::StateId;
use crate::automata::symbols::{Symbol, Unit};
use crate::derived::byte_set::Bytes;
use crate::derived::compile::Compiled;
use crate::read::hash::Set;

/// A rule with shorter lexemes, such as a catch-all `.`, would put all punctuation through the hash.
const SHORTEST_HOST: usize = 9;
const FEW_INITIALS: u32 = 6;
/// Words times start states, which is what the work here grows with.
const MAX_TRACES: usize = 1 << 18;

/// An index into [`Lifted::lists`].
pub(crate) type ListId = usize;

#[derive(Default)]
pub(crate) struct Lifted {
    pub words: Vec<(Word, RuleId)>,
    /// The hash has these too, behind the words. Only the shortcut has answers for them.
    pub stems: Vec<Word>,
    pub joined: Vec<JoinedWord>,
    /// By rule.
    is_lifted: Vec<bool>,
    pub hash: PerfectHash,
    /// The distinct answers of the start states, each by word.
    pub lists: Set<Vec<Answer>>,
    /// By start state of the whole minimal DFA.
    list_of: Vec<Option<ListId>>,
}

/// What a lexeme is that spells a lifted word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Answer {
    pub action: Action,
    /// The DFA without the keywords may say otherwise.
    is_keyword: bool,
}

impl Answer {
    pub fn or(self, other: Self) -> Self {
        let action = if self.action == other.action { self.action } else { ESCALATE };
        Self { action, is_keyword: self.is_keyword || other.is_keyword }
    }
}

impl Lifted {
    pub fn contains(&self, rule: RuleId) -> bool {
        self.is_lifted.get(rule.index()) == Some(&true)
    }

    pub fn list_of(&self, start: StateId) -> Option<ListId> {
        *self.list_of.get(start.index())?
    }

    pub fn all_words(&self) -> Vec<&[Letter]> {
        let mut all = Vec::from_iter(self.words.iter().map(|(word, _)| &word[..]));
        all.extend(self.stems.iter().map(Vec::as_slice));
        all.extend(self.joined.iter().map(|joined| &joined.word[..]));
        all
    }

    /// `false`, and no change, if no hash is found for them beside the words.
    pub(super) fn add_pieces(&mut self, stems: &[Word], joined: &[JoinedWord]) -> bool {
        if stems.is_empty() && joined.is_empty() {
            return true;
        }
        (self.stems, self.joined) = (stems.to_vec(), joined.to_vec());
        let Some(hash) = PerfectHash::new(&self.all_words()) else {
            (self.stems, self.joined) = Default::default();
            return false;
        };
        self.hash = hash;
        true
    }

    /// The bytes with which the words begin, if so few do that a branch on them costs less than a hash of every name.
    pub fn rare_initials(&self) -> Option<Bytes> {
        let initials = Letter::initials(&self.all_words());
        (initials.len() <= FEW_INITIALS).then_some(initials)
    }
}

pub(super) fn lift(compiled: &Compiled, actions: &[Action]) -> Lifted {
    let words = hosted_words(compiled);
    let Some(hash) = PerfectHash::new(&Vec::from_iter(words.iter().map(|(word, _)| &word[..]))) else {
        return Lifted::default();
    };
    let (is_lifted, list_of) = (vec![false; actions.len()], vec![None; compiled.minimal.states.len()]);
    let mut lifted = Lifted { is_lifted, list_of, hash, ..Lifted::default() };
    for (_, rule) in &words {
        lifted.is_lifted[rule.index()] = true;
    }
    for start in token_starts(compiled, &compiled.minimal) {
        let answer_in = |end: StateId| {
            let accepts = &compiled.minimal.states[end.index()].accepts;
            let winner = accepts.first().filter(|first| compiled.is_certain(first));
            Answer {
                action: winner.map_or(ESCALATE, |winner| actions[winner.rule.index()]),
                is_keyword: accepts.iter().any(|accept| lifted.contains(accept.rule)),
            }
        };
        let answer = |(word, _): &(Word, RuleId)| {
            follow(&compiled.minimal, start, word, &mut |_, _| ()).into_iter().map(answer_in).reduce(Answer::or)
        };
        let list = words.iter().filter_map(answer).collect();
        lifted.list_of[start.index()] = Some(lifted.lists.insert_full(list).0);
    }
    Lifted { words, ..lifted }
}

fn token_starts(compiled: &Compiled, dfa: &Dfa) -> Set<StateId> {
    dfa.starts_of(&compiled.entries.by_situation).iter().copied().collect()
}

fn hosted_words(compiled: &Compiled) -> Vec<(Word, RuleId)> {
    let Compiled { grammar, lowered, dfa, .. } = compiled;
    let finite: Vec<Option<Vec<Word>>> = (lowered.rules.iter().zip(&grammar.rules))
        .map(|(rule, written)| words(&rule.pattern).filter(|_| rule.is_plain() && !rule.lazy && !written.commit))
        .collect();
    let can_host = |index: usize| {
        let longest = lowered.rules[index].pattern.properties().maximum_len();
        finite[index].is_none() && !grammar.rules[index].skip && longest.is_none_or(|length| length >= SHORTEST_HOST)
    };
    let hosts: Vec<bool> = (0..finite.len()).map(can_host).collect();
    let is_host = |accept: &Accept| hosts[accept.rule.index()] && compiled.is_certain(accept);
    let starts = token_starts(compiled, dfa);
    let is_hosted = |word: &Word, rule: RuleId| {
        let is_safe = |end: &StateId| {
            let state = &dfa.states[end.index()];
            state.accepts.iter().any(is_host) || !state.accepts_rule(rule)
        };
        starts.iter().all(|&start| follow(dfa, start, word, &mut |_, _| ()).iter().all(is_safe))
    };
    let room = MAX_WORDS.min(MAX_TRACES / starts.len().max(1));
    let mut hosted = Vec::new();
    for (rule, words) in (0..).map(RuleId).zip(finite) {
        let fits =
            |words: &Vec<Word>| hosted.len() + words.len() <= room && words.iter().all(|word| is_hosted(word, rule));
        for word in words.filter(fits).unwrap_or_default() {
            hosted.push((word, rule));
        }
    }
    hosted
}

/// Where the lifted words run through the DFA that lacks them. Each list is by state.
pub(super) struct Traces {
    pub is_end: Vec<bool>,
    /// The classes with which a non-ASCII spelling of a word could go on.
    pub exotic: Vec<Vec<Class>>,
}

pub(super) fn trace(lifted: &Lifted, compiled: &Compiled, reduced: &Dfa) -> Traces {
    let count = reduced.states.len();
    let mut traces = Traces { is_end: vec![false; count], exotic: vec![Vec::new(); count] };
    let mut starts = Set::default();
    for &entry in &compiled.entries.by_situation {
        for (&whole, &start) in compiled.minimal.starts[entry].iter().zip(&reduced.starts[entry]) {
            starts.insert((lifted.list_of(whole), start));
        }
    }
    for &(list, start) in &starts {
        for (number, (word, _)) in lifted.words.iter().enumerate() {
            // A word that never wins as it is may still win in a spelling that its host does not match.
            let can_win = list.is_some_and(|list| lifted.lists[list][number].is_keyword);
            if !can_win && word.iter().all(|letter| letter.exotic.is_none()) {
                continue;
            }
            let mut visit = |state: StateId, exotic: Option<char>| {
                let Some(character) = exotic else { return };
                let first_symbol = reduced.alphabet.unit.symbols(character.encode_utf8(&mut [0; 4]).as_bytes())[0];
                let (class, known) = (reduced.alphabet.class_of(first_symbol), &mut traces.exotic[state.index()]);
                if !known.contains(&class) {
                    known.push(class);
                }
            };
            for end in follow(reduced, start, word, &mut visit).into_iter().filter(|_| can_win) {
                traces.is_end[end.index()] = true;
            }
        }
    }
    traces
}

/// The states in which the spellings of `word` end, the dead state among them. `visit` sees each live state before a
/// letter, with that letter's non-ASCII spelling.
fn follow(
    dfa: &Dfa,
    start: StateId,
    mut word: &[Letter],
    visit: &mut dyn FnMut(StateId, Option<char>),
) -> Vec<StateId> {
    let (mut states, mut next) = (vec![start], Vec::new());
    while let [letter, ..] = word {
        let (symbol, length) = first_symbol(word, dfa.alphabet.unit);
        word = &word[length..];
        while let Some(state) = states.pop() {
            if state != DEAD {
                visit(state, letter.exotic);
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
