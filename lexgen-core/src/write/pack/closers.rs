//! The tables for lexemes that reach to a closer.

use lexgen_grammar::RuleId;
use lexgen_tables::ByteSet;
use lexgen_tables::action::Action;
use lexgen_tables::exact::{Closer, MemoSize, ShortText};
use regex_syntax::hir::{Hir, HirKind};

use crate::automata::context::{Context, Kind, Kinds};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::join::Delimiters;
use crate::automata::nfa::StateId;
use crate::automata::symbols::Unit;
use crate::derived::compile::Compiled;
use crate::derived::groups;
use crate::read::lower;
use crate::read::pattern::Piece;

/// For a closer with `\k<name>`, the texts of its groups for which the memo can know that a stretch holds no closer.
const REMEMBERED_TEXTS: usize = 4;

#[derive(Default)]
pub(super) struct Closers {
    /// In the order of the rules.
    pub by_rule: Vec<(RuleId, Closer)>,
    pub pieces: Vec<u32>,
    pub memo_words: usize,
}

impl Closers {
    pub fn new(compiled: &Compiled, unclosed: &[Action]) -> Self {
        let (mut closers, mut first_words) = (Self::default(), Vec::<(_, usize)>::new());
        let can_lose = possible_losers(compiled);
        for (id, delimiters) in (0..).map(RuleId).zip(&compiled.joined.delimiters) {
            let Some(delimiters) = delimiters else { continue };
            let mut closer = Closer { unclosed: unclosed[id.index()], ..Closer::default() };
            let (first_entry, words) = match delimiters {
                Delimiters::Balancing { entry, closer: rule } => {
                    (closer.delimiters, closer.closing_rule) = (*entry as u32, rule.0);
                    closer.tries_shorter = tries_shorter(compiled, id);
                    (Some(*entry), MemoSize::SEGMENT_WORDS)
                }
                Delimiters::First(entries) => {
                    (closer.first_piece, closer.piece_count) = (closers.pieces.len() as u32, entries.len() as u32);
                    closers.pieces.extend(pieces(compiled, id, entries));
                    let references = entries.iter().filter(|entry| entry.is_none()).count();
                    let texts = if references > 0 { REMEMBERED_TEXTS } else { 1 };
                    (entries[0], texts * MemoSize::gap_words(references))
                }
            };
            closer.between = first_entry.map(|entry| never_first(&compiled.minimal, &[entry])).unwrap_or_default();
            [closer.opener_text, closer.closer_text] = texts(compiled, id).unwrap_or_default();
            if can_lose[id.index()] {
                // What a group's text says about a closer holds for its own rule only.
                let owner = compiled.lowered.rules[id.index()].has_references().then_some(id);
                let shared = first_words.iter().find(|(key, _)| *key == (delimiters, owner));
                let first_word = shared.map_or(closers.memo_words, |&(_, first_word)| first_word);
                if shared.is_none() {
                    first_words.push(((delimiters, owner), first_word));
                }
                closers.memo_words = closers.memo_words.max(first_word + words);
                (closer.first_word, closer.word_count) = (first_word as u32, words as u32);
            }
            closers.by_rule.push((id, closer));
        }
        closers
    }
}

fn tries_shorter(compiled: &Compiled, rule: RuleId) -> bool {
    let rule = &compiled.lowered.rules[rule.index()];
    !rule.lazy && matches!(rule.closer, Some(lower::Closer::Balancing { .. }))
}

/// The inner opener and the closer of `rule`, if they are short plain text.
fn texts(compiled: &Compiled, rule: RuleId) -> Option<[ShortText; 2]> {
    let text = |pattern: &Hir| match pattern.kind() {
        HirKind::Literal(text) => ShortText::new(&text.0),
        _ => None,
    };
    match compiled.lowered.rules[rule.index()].closer.as_ref()? {
        lower::Closer::Balancing { opener, closer } => Some([text(opener)?, text(closer)?]),
        lower::Closer::First(pieces) => match &pieces[..] {
            [Piece::Pattern(closer)] => Some([ShortText::default(), text(closer)?]),
            _ => None,
        },
    }
}

fn pieces(compiled: &Compiled, rule: RuleId, entries: &[Option<usize>]) -> Vec<u32> {
    let rule = &compiled.lowered.rules[rule.index()];
    let Some(lower::Closer::First(pieces)) = &rule.closer else { return Vec::new() };
    let names = groups::names(&rule.pattern);
    let cell = |(piece, entry): (&Piece, &Option<usize>)| match piece {
        Piece::Pattern(_) => 2 * entry.unwrap_or_default() as u32,
        Piece::Group(name) => 2 * names.iter().position(|other| other == name).unwrap_or_default() as u32 + 1,
    };
    pieces.iter().zip(entries).map(cell).collect()
}

/// By rule, whether its search for a closer may read text that the token then does not consume: for a lookahead that
/// fails, or because another match outlasts an opener that never closes.
fn possible_losers(compiled: &Compiled) -> Vec<bool> {
    let (dfa, lowered) = (&compiled.minimal, &compiled.lowered);
    let mut can_lose = vec![false; compiled.joined.sites.len()];
    for (id, rule) in (0..).map(RuleId).zip(&lowered.rules).filter(|(_, rule)| rule.closer.is_some()) {
        can_lose[id.index()] |= rule.has_lookahead();
        let mut meet_in = |states: &[StateId], is_rival: &dyn Fn(RuleId) -> bool| {
            for state in states {
                for other in dfa.states[state.index()].accepts.iter().filter(|other| is_rival(other.rule)) {
                    (can_lose[id.index()], can_lose[other.rule.index()]) = (true, true);
                }
            }
        };
        let all = (0..dfa.states.len() as u32).map(StateId);
        let opened = Vec::from_iter(all.filter(|state| dfa.states[state.index()].accepts_rule(id)));
        meet_in(&opened, &|other| other != id && lowered.is_opener(other));
        meet_in(&dfa.beyond(&opened), &|other| other != id || tries_shorter(compiled, id));
    }
    can_lose
}

/// The bytes at which no match from one of `entries` begins.
pub(super) fn never_first(dfa: &Dfa, entries: &[usize]) -> ByteSet {
    let begins = |class| {
        let before = if entries.iter().all(|&entry| dfa.starts[entry].len() == 1) {
            Kinds::only(Kind::Other)
        } else {
            Kinds::ANY
        };
        let goes_on =
            |start: StateId| dfa.target(start, class) != DEAD || !dfa.states[start.index()].accepts.is_empty();
        let begins_in = |&context: &Context| entries.iter().any(|&entry| goes_on(dfa.start_in(entry, context)));
        Context::each(before, dfa.alphabet.kinds[class]).iter().any(begins_in)
    };
    let begins: Vec<bool> = (0..dfa.alphabet.len()).map(begins).collect();
    let passes_wide = !dfa.alphabet.non_ascii_classes().any(|class| begins[class]);
    ByteSet::within(|byte| match dfa.alphabet.unit {
        Unit::Char if !byte.is_ascii() => passes_wide,
        _ => !begins[dfa.alphabet.class_of(byte.into())],
    })
}
