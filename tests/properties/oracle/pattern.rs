//! One pattern, matched by backtracking through the NFA of `regex-automata`.

use std::collections::HashSet;

use regex_automata::nfa::thompson::{self, NFA, State, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::super::spec::{Case, Spec};

/// One character of each kind that assertions tell apart, and some more for classes to choose from.
const PROBES: &str = "aA0_é語 !😆\n\r";

pub struct Pattern {
    nfa: NFA,
    hir: Hir,
    pub is_lazy: bool,
    bytes: bool,
    /// The generated patterns name letters in lower case, so lowering the text ignores their case.
    pub lowers_ascii: bool,
}

/// The ends of the matches at one place, the most preferred first.
pub struct Ends<'a> {
    pattern: &'a Pattern,
    text: &'a [u8],
    start: usize,
    stack: Vec<(StateID, usize)>,
    /// By offset from `start`, the states that were tried.
    tried: Vec<Vec<StateID>>,
    /// Each offset that reading a byte led to, and the state there.
    arrivals: Vec<(usize, StateID)>,
}

impl Pattern {
    pub fn new(spec: &Spec, pattern: &str) -> Self {
        let hir = spec.parse(pattern);
        let config = thompson::Config::new().utf8(false).which_captures(WhichCaptures::None);
        let nfa = NFA::compiler().configure(config).build_from_hir(&hir).unwrap();
        let lowers_ascii = spec.case == Case::AsciiIgnored && !pattern.starts_with("(?-i)");
        Self { nfa, is_lazy: is_lazy(&hir), hir, bytes: spec.bytes, lowers_ascii }
    }

    pub fn ends<'a>(&'a self, text: &'a [u8], start: usize) -> Ends<'a> {
        self.ends_from(self.nfa.start_anchored(), text, start)
    }

    fn ends_from<'a>(&'a self, state: StateID, text: &'a [u8], start: usize) -> Ends<'a> {
        Ends { pattern: self, text, start, stack: vec![(state, start)], tried: Vec::new(), arrivals: Vec::new() }
    }

    /// Among the ends that are `allowed`, the most preferred for a lazy pattern, and else the last.
    pub fn end(&self, text: &[u8], start: usize, allowed: impl Fn(usize) -> bool) -> Option<usize> {
        let mut ends: Vec<usize> = self.ends(text, start).collect();
        if !self.is_lazy {
            ends.sort_by(|a, b| b.cmp(a));
        }
        ends.into_iter().find(|&end| allowed(end))
    }

    pub fn matches_at(&self, text: &[u8], start: usize) -> bool {
        self.ends(text, start).next().is_some()
    }

    pub fn matches_up_to(&self, text: &[u8], end: usize) -> bool {
        let earliest = self.hir.properties().maximum_len().map_or(0, |length| end.saturating_sub(length));
        (earliest..=end).any(|start| self.ends(text, start).any(|found| found == end))
    }

    /// The end of the longest text from `start` that would begin a match if something else followed it.
    /// A lazy opener never goes back on its first match.
    pub fn viable_end(&self, text: &[u8], start: usize, is_opener: bool) -> usize {
        let mut search = self.ends(text, start);
        search.by_ref().take(if is_opener && self.is_lazy { 1 } else { usize::MAX }).for_each(drop);
        search.arrivals.sort();
        let is_whole = |at: usize| self.bytes || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let viable = search.arrivals.iter().rfind(|&&(at, state)| is_whole(at) && self.can_finish(state, &text[..at]));
        viable.map_or(start, |&(at, _)| at)
    }

    /// Whether any text behind `before` leads from `state` to a match.
    fn can_finish(&self, state: StateID, before: &[u8]) -> bool {
        if self.nfa.look_set_any().is_empty() {
            return true;
        }
        let mut probes: Vec<Vec<u8>> = PROBES.chars().map(|c| c.to_string().into()).collect();
        add_members(&self.hir, &mut probes);
        probes.extend((0x80..=0xFF).filter(|_| self.bytes).map(|byte| vec![byte]));
        probes.insert(0, Vec::new());

        let (mut waiting, mut seen) = (vec![(state, before.to_vec())], HashSet::new());
        while let Some((state, before)) = waiting.pop() {
            let before = &before[before.len().saturating_sub(4)..];
            if !seen.insert((state, kind_of_last(before))) {
                continue;
            }
            for probe in &probes {
                let text = [before, probe].concat();
                let mut search = self.ends_from(state, &text, before.len());
                if search.next().is_some() {
                    return true;
                }
                let through = search.arrivals.iter().filter(|&&(at, _)| at == text.len());
                waiting.extend(through.map(|&(_, state)| (state, text.clone())));
            }
        }
        false
    }
}

impl Iterator for Ends<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let (nfa, text) = (&self.pattern.nfa, self.text);
        while let Some((state, at)) = self.stack.pop() {
            if self.tried.len() == at - self.start {
                self.tried.push(Vec::new());
            }
            let tried = &mut self.tried[at - self.start];
            if tried.contains(&state) {
                continue;
            }
            tried.push(state);
            let byte =
                text.get(at).map(|&byte| if self.pattern.lowers_ascii { byte.to_ascii_lowercase() } else { byte });
            let mut moved = None;
            match nfa.state(state) {
                State::ByteRange { trans } => moved = byte.filter(|&byte| trans.matches_byte(byte)).map(|_| trans.next),
                State::Sparse(edges) => moved = byte.and_then(|byte| edges.matches_byte(byte)),
                State::Dense(edges) => moved = byte.and_then(|byte| edges.matches_byte(byte)),
                State::Look { look, next } if nfa.look_matcher().matches(*look, text, at) => {
                    self.stack.push((*next, at));
                }
                State::Capture { next, .. } => self.stack.push((*next, at)),
                State::Union { alternates } => self.stack.extend(alternates.iter().rev().map(|&next| (next, at))),
                State::BinaryUnion { alt1, alt2 } => self.stack.extend([(*alt2, at), (*alt1, at)]),
                State::Look { .. } | State::Fail => {}
                State::Match { .. } => return Some(at),
            }
            if let Some(next) = moved {
                self.stack.push((next, at + 1));
                self.arrivals.push((at + 1, next));
            }
        }
        None
    }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy) || hir.kind().subs().iter().any(is_lazy)
}

/// The characters of each literal, and the ends of the first ranges of each class.
fn add_members(hir: &Hir, probes: &mut Vec<Vec<u8>>) {
    let encoded = |c: char| c.to_string().into_bytes();
    match hir.kind() {
        HirKind::Literal(literal) => {
            for chunk in literal.0.utf8_chunks() {
                probes.extend(chunk.valid().chars().map(encoded));
            }
        }
        HirKind::Class(Class::Unicode(class)) => {
            probes.extend(class.iter().take(8).flat_map(|range| [range.start(), range.end()]).map(encoded));
        }
        HirKind::Class(Class::Bytes(class)) => {
            probes.extend(class.iter().flat_map(|range| [vec![range.start()], vec![range.end()]]));
        }
        kind => kind.subs().iter().for_each(|part| add_members(part, probes)),
    }
}

/// All that an assertion can know of the text before it.
#[derive(PartialEq, Eq, Hash)]
enum Kind {
    Invalid,
    LineEnd(char),
    Word { is_ascii: bool },
    Other,
}

fn kind_of_last(text: &[u8]) -> Kind {
    let last_chunk = text.utf8_chunks().last().filter(|chunk| chunk.invalid().is_empty());
    match last_chunk.and_then(|chunk| chunk.valid().chars().last()) {
        None => Kind::Invalid,
        Some(c @ ('\n' | '\r')) => Kind::LineEnd(c),
        Some(c) if regex_syntax::is_word_character(c) => Kind::Word { is_ascii: c.is_ascii() },
        Some(_) => Kind::Other,
    }
}
