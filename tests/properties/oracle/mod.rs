//! The rules of docs/matching.md and docs/context.md, restated with no thought for speed.
//!
//! Each rule is tried on its own at each place. Nothing here calls lexgen or sees its answer.

mod groups;
mod pattern;
mod rule;

use std::cmp::Reverse;
use std::iter::successors;
use std::ops::Range;

use super::spec::{Change, MODE_DEPTH, RuleSpec, Spec};
pub use groups::Groups;
use rule::Matcher;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Token(usize, Groups),
    /// The error that this rule names, or its failure to change the mode.
    Error(usize),
    Unmatched,
}

pub type Lexeme = (Outcome, Range<usize>);

pub struct Oracle<'s> {
    spec: &'s Spec,
    rules: Vec<Matcher<'s>>,
}

/// What the rules make of the text at one place.
enum Verdict {
    Match { rule: usize, pattern_end: usize, end: usize },
    Unclosed { rule: usize },
    Unmatched { end: usize },
}

/// Among lexemes of one length the greatest wins: by priority, and then the mode's own before an inherited one.
type Rank = (usize, Reverse<usize>);

impl<'s> Oracle<'s> {
    pub fn new(spec: &'s Spec) -> Self {
        Self { spec, rules: spec.rules.iter().map(|rule| Matcher::new(spec, rule)).collect() }
    }

    /// At a Unicode word boundary, regex-automata overlooks a stray continuation byte behind a whole character.
    pub fn can_judge(&self, text: &[u8]) -> bool {
        !text.utf8_chunks().any(|chunk| matches!(chunk.invalid(), [0x80..0xC0]))
            || !self.rules.iter().any(Matcher::has_unicode_boundary)
    }

    pub fn lex(&self, whole: &[u8]) -> Vec<Lexeme> {
        let (mut lexemes, mut stack, mut last) = (Vec::<Lexeme>::new(), vec![0], None);
        let (mut text, mut start) = (whole, 0);
        while start < text.len() {
            let offset = whole.len() - text.len();
            let placed = |span: Range<usize>| span.start + offset..span.end + offset;
            let is_at_mark = start + offset == 0 && text.starts_with(BYTE_ORDER_MARK);
            let (outcome, end) = match self.decide(text, start, stack[stack.len() - 1], last) {
                Verdict::Unmatched { .. } if is_at_mark => (None, BYTE_ORDER_MARK.len()),
                Verdict::Unmatched { end } => (Some(Outcome::Unmatched), end),
                Verdict::Unclosed { rule } if self.spec.rules[rule].unclosed => {
                    (Some(Outcome::Error(rule)), text.len())
                }
                Verdict::Unclosed { .. } => (Some(Outcome::Unmatched), text.len()),
                Verdict::Match { rule, pattern_end, end } => {
                    let spec = &self.spec.rules[rule];
                    let token = || {
                        let groups = self.rules[rule].groups(text, start..pattern_end).into_iter();
                        Outcome::Token(rule, groups.map(|(name, span)| (name, placed(span))).collect())
                    };
                    let fails = !change_modes(&mut stack, &spec.then) || spec.error;
                    (if fails { Some(Outcome::Error(rule)) } else { (!spec.skip).then(token) }, end)
                }
            };
            let span = placed(start..end);
            start = end;
            let Some(outcome) = outcome else {
                // Behind a skipped mark the text begins anew.
                if is_at_mark && end == BYTE_ORDER_MARK.len() {
                    (text, start) = (&text[end..], 0);
                }
                continue;
            };
            last = match outcome {
                Outcome::Token(rule, _) if self.spec.rules[rule].trivia => last,
                Outcome::Token(rule, _) => Some(self.spec.rules[rule].name),
                Outcome::Error(_) | Outcome::Unmatched => None,
            };
            let merges = self.spec.merge_unmatched && outcome == Outcome::Unmatched;
            match lexemes.last_mut() {
                Some((Outcome::Unmatched, before)) if merges && before.end == span.start => before.end = span.end,
                _ => lexemes.push((outcome, span)),
            }
        }
        lexemes
    }

    fn decide(&self, text: &[u8], start: usize, mode: usize, last: Option<usize>) -> Verdict {
        let ranked = |(number, matcher): (usize, &Matcher)| {
            let rank: Rank = (matcher.rule.priority, Reverse(self.generations(matcher.rule, mode)?));
            matcher.may_start(text, start, last).then_some((rank, number))
        };
        let rules: Vec<(Rank, usize)> = self.rules.iter().enumerate().filter_map(ranked).collect();
        let commitment = |&(rank, rule): &(Rank, usize)| Some((rank.0, self.rules[rule].commitment(text, start)?));
        let commitments: Vec<(usize, usize)> = rules.iter().filter_map(commitment).collect();

        let (mut best, mut unclosed, mut reach) = (None, None, self.next_unit(text, start));
        let mut uncut = Vec::new();
        for (rank, rule) in rules {
            let limit = commitments.iter().filter(|&&(priority, _)| priority > rank.0).map(|&(_, at)| at).min();
            let attempt = self.rules[rule].attempt(text, start, limit);
            best = best.max(attempt.lexeme.map(|(end, pattern_end)| (end, rank, rule, pattern_end)));
            unclosed = unclosed.max(attempt.unclosed.map(|opener| (opener, rank, rule)));
            reach = reach.max(attempt.refused.unwrap_or(0));
            uncut.extend(limit.is_none().then_some(&self.rules[rule]));
        }
        match (best, unclosed) {
            (_, Some((opener, _, rule))) if best.is_none_or(|(end, ..)| opener >= end) => Verdict::Unclosed { rule },
            (Some((end, _, rule, pattern_end)), _) => Verdict::Match { rule, pattern_end, end },
            (None, _) => Verdict::Unmatched {
                end: uncut.iter().map(|rule| rule.viable_end(text, start)).fold(reach, usize::max),
            },
        }
    }

    /// Through how many modes `mode` has inherited `rule`, if it has it.
    fn generations(&self, rule: &RuleSpec, mode: usize) -> Option<usize> {
        let owns = |mode| rule.every_mode || rule.modes.contains(&mode) || (rule.modes.is_empty() && mode == 0);
        successors(Some(mode), |&mode| *self.spec.parents.get(mode)?).position(owns)
    }

    fn next_unit(&self, text: &[u8], start: usize) -> usize {
        let continues = |byte: &&u8| !self.spec.bytes && *byte & 0xC0 == 0x80;
        start + 1 + text[start + 1..].iter().take_while(continues).count()
    }
}

/// Makes all of the changes, or none.
fn change_modes(stack: &mut Vec<usize>, changes: &[Change]) -> bool {
    let mut changed = stack.clone();
    for change in changes {
        match *change {
            Change::Push(mode) if changed.len() <= MODE_DEPTH => changed.push(mode),
            Change::Pop if changed.len() > 1 => _ = changed.pop(),
            Change::Switch(mode) => *changed.last_mut().unwrap() = mode,
            _ => return false,
        }
    }
    *stack = changed;
    true
}
