//! The matching rules, restated on `regex-automata` with no thought for speed.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{self, State};
use regex_automata::util::primitives::StateID;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use super::spec::{Change, MODE_DEPTH, RuleSpec, Spec};

/// The number of a rule, or `None` for an error, and a span.
pub type Lexeme = (Option<usize>, Range<usize>);

pub struct Oracle<'s> {
    spec: &'s Spec,
    rules: Vec<Matcher<'s>>,
}

struct Matcher<'s> {
    spec: &'s RuleSpec,
    pattern: Pattern,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
    closer: Option<Pattern>,
}

struct Pattern(PikeVM);

enum Expected {
    Match {
        rule: usize,
        end: usize,
    },
    /// Where an assertion or a lazy repetition cuts a rule short, the oracle knows only bounds.
    Error(RangeInclusive<usize>),
}

impl<'s> Oracle<'s> {
    pub fn new(spec: &'s Spec) -> Self {
        let longest = |pattern: &Option<String>| pattern.as_deref().map(|pattern| Pattern::new(pattern, false));
        let matcher = |rule: &'s RuleSpec| Matcher {
            spec: rule,
            pattern: Pattern::new(&rule.pattern, rule.lazy),
            followed_by: longest(&rule.followed_by),
            not_followed_by: longest(&rule.not_followed_by),
            closer: longest(&rule.nested_until),
        };
        Self { spec, rules: spec.rules.iter().map(matcher).collect() }
    }

    /// The tokens of `text`. `claimed` settles the end of an error where only bounds are known.
    pub fn lex(&self, text: &[u8], claimed: &[Lexeme]) -> Vec<Lexeme> {
        let (mut lexemes, mut start, mut stack) = (Vec::new(), 0, vec![0]);
        while start < text.len() {
            let end = match self.expect(text, start, stack[stack.len() - 1]) {
                Expected::Error(_) if start == 0 && text.starts_with("\u{FEFF}".as_bytes()) => 3,
                Expected::Error(ends) => {
                    let claimed = claimed.get(lexemes.len()).map_or(0, |(_, span)| span.end);
                    let end = claimed.clamp(*ends.start(), *ends.end());
                    lexemes.push((None, start..end));
                    end
                }
                Expected::Match { rule, end } => {
                    let spec = &self.spec.rules[rule];
                    if spec.then.is_some_and(|change| !change_mode(&mut stack, change)) {
                        lexemes.push((None, start..end));
                    } else if !spec.skip {
                        lexemes.push((Some(rule), start..end));
                    }
                    end
                }
            };
            start = end;
        }
        lexemes
    }

    fn expect(&self, text: &[u8], start: usize, mode: usize) -> Expected {
        let applies = |rule: &Matcher| rule.spec.modes.contains(&mode) || (rule.spec.modes.is_empty() && mode == 0);
        let rules = || self.rules.iter().enumerate().filter(|(_, rule)| applies(rule));
        let best = |nests: bool| {
            let of_kind = rules().filter(move |(_, rule)| rule.closer.is_some() == nests);
            of_kind.filter_map(|(number, rule)| Some((rule.longest(text, start)?, rule.spec.priority, number))).max()
        };

        let (mut winner, mut least) = (best(false), self.next_boundary(text, start + 1));
        if let Some((opened, priority, number)) = best(true) {
            let Some(end) = self.rules[number].balance(text, opened) else {
                return Expected::Error(text.len()..=text.len());
            };
            least = end;
            winner = winner.max(self.rules[number].allows(text, end).then_some((end, priority, number)));
        }
        if let Some((end, _, rule)) = winner {
            return Expected::Match { rule, end };
        }
        let mut most = least;
        for (_, rule) in rules() {
            let viable = self.previous_boundary(text, rule.pattern.viable_end(text, start));
            most = most.max(viable);
            if !rule.spec.lazy && rule.pattern.0.get_nfa().look_set_any().is_empty() {
                least = least.max(viable);
            }
        }
        Expected::Error(least..=most)
    }

    fn is_boundary(&self, text: &[u8], at: usize) -> bool {
        !self.spec.utf8 || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    fn next_boundary(&self, text: &[u8], from: usize) -> usize {
        (from..).find(|&at| self.is_boundary(text, at)).unwrap()
    }

    fn previous_boundary(&self, text: &[u8], from: usize) -> usize {
        (0..=from).rfind(|&at| self.is_boundary(text, at)).unwrap()
    }
}

fn change_mode(stack: &mut Vec<usize>, change: Change) -> bool {
    match change {
        Change::Push(mode) if stack.len() <= MODE_DEPTH => stack.push(mode),
        Change::Pop if stack.len() > 1 => _ = stack.pop(),
        Change::Switch(mode) => *stack.last_mut().unwrap() = mode,
        _ => return false,
    }
    true
}

impl Matcher<'_> {
    /// The end of the longest lexeme, or of the longest opener.
    fn longest(&self, text: &[u8], start: usize) -> Option<usize> {
        let mut end = self.pattern.end(text, start..text.len())?;
        while self.closer.is_none() && !self.allows(text, end) {
            if self.spec.lazy {
                return None;
            }
            end = self.pattern.end(text, start..end - 1)?;
        }
        Some(end)
    }

    fn allows(&self, text: &[u8], end: usize) -> bool {
        let follows = |pattern: &Pattern| pattern.end(text, end..text.len()).is_some();
        self.followed_by.as_ref().is_none_or(follows) && !self.not_followed_by.as_ref().is_some_and(follows)
    }

    fn balance(&self, text: &[u8], mut at: usize) -> Option<usize> {
        let mut depth = 1;
        while depth > 0 {
            text.get(at)?;
            let end = |pattern: &Pattern| pattern.end(text, at..text.len());
            (depth, at) = match (end(&self.pattern), end(self.closer.as_ref()?)) {
                (None, None) => (depth, at + 1),
                (opener, closer) if closer >= opener => (depth - 1, closer?),
                (opener, _) => (depth + 1, opener?),
            };
        }
        Some(at)
    }
}

impl Pattern {
    fn new(pattern: &str, lazy: bool) -> Self {
        let kind = if lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let mut builder = PikeVM::builder();
        builder.configure(PikeVM::config().match_kind(kind));
        builder.syntax(syntax::Config::new().utf8(false)).thompson(thompson::Config::new().utf8(false));
        Self(builder.build(pattern).unwrap())
    }

    /// Assertions see the whole text, whatever `within` is.
    fn end(&self, text: &[u8], within: Range<usize>) -> Option<usize> {
        let input = Input::new(text).range(within).anchored(Anchored::Yes);
        self.0.find(&mut self.0.create_cache(), input).map(|found| found.end())
    }

    /// How far the text from `start` could begin a match, if every assertion held.
    fn viable_end(&self, text: &[u8], start: usize) -> usize {
        let nfa = self.0.get_nfa();
        let mut states = vec![nfa.start_anchored()];
        for (at, &byte) in text.iter().enumerate().skip(start) {
            let (mut seen, mut moved) = (BTreeSet::<StateID>::new(), Vec::new());
            while let Some(id) = states.pop() {
                match nfa.state(id) {
                    _ if !seen.insert(id) => {}
                    State::ByteRange { trans } => moved.extend(trans.matches_byte(byte).then_some(trans.next)),
                    State::Sparse(edges) => moved.extend(edges.matches_byte(byte)),
                    State::Dense(edges) => moved.extend(edges.matches_byte(byte)),
                    State::Look { next, .. } | State::Capture { next, .. } => states.push(*next),
                    State::Union { alternates } => states.extend(alternates),
                    State::BinaryUnion { alt1, alt2 } => states.extend([alt1, alt2]),
                    State::Fail | State::Match { .. } => {}
                }
            }
            if moved.is_empty() {
                return at;
            }
            states = moved;
        }
        text.len()
    }
}
