//! What one rule makes of the text at one place.

use std::ops::Range;

use super::super::spec::{BACK_REFERENCE, RuleSpec, Spec};
use super::groups::{GroupFinder, Groups};
use super::pattern::Pattern;

/// Of the openers of a nesting rule that are not its longest, only those up to this many bytes are tried.
const SHORT_OPENER: usize = 32;

pub struct Matcher<'s> {
    spec: &'s Spec,
    pub rule: &'s RuleSpec,
    pattern: Pattern,
    groups: GroupFinder,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
    preceded_by: Option<Pattern>,
    not_preceded_by: Option<Pattern>,
    nested_from: Option<Pattern>,
    nested_until: Option<Pattern>,
}

/// All its offsets are ends.
#[derive(Default)]
pub struct Attempt {
    /// The lexeme, and the match of the rule's own pattern, which is shorter if it is an opener.
    pub lexeme: Option<(usize, usize)>,
    /// The longest opener that was tried and never closes.
    pub unclosed: Option<usize>,
    /// The last closer that the lookahead refused.
    pub refused: Option<usize>,
}

impl<'s> Matcher<'s> {
    pub fn new(spec: &'s Spec, rule: &'s RuleSpec) -> Self {
        let optional = |pattern: &Option<String>| pattern.as_deref().map(|pattern| Pattern::new(spec, pattern));
        let pattern = Pattern::new(spec, &rule.pattern);
        Self {
            spec,
            rule,
            groups: GroupFinder::new(spec.written_out(&rule.pattern), pattern.lowers_ascii),
            pattern,
            followed_by: optional(&rule.followed_by),
            not_followed_by: optional(&rule.not_followed_by),
            preceded_by: optional(&rule.preceded_by),
            not_preceded_by: optional(&rule.not_preceded_by),
            nested_from: optional(&rule.nested_from),
            nested_until: optional(&rule.nested_until),
        }
    }

    pub fn has_unicode_boundary(&self) -> bool {
        let mut patterns = self.rule.closer().into_iter().chain([&self.rule.pattern[..]]);
        let parse = |pattern: &str| self.spec.parse(&pattern.replace(BACK_REFERENCE, "(?:)"));
        patterns.any(|pattern| parse(pattern).properties().look_set().contains_word_unicode())
    }

    /// `last` is the name of the last token, if there is one and no error came since.
    pub fn may_start(&self, text: &[u8], start: usize, last: Option<usize>) -> bool {
        let precedes = |pattern: &Pattern| pattern.matches_up_to(text, start);
        let is_last = |names: &[usize]| last.is_some_and(|name| names.contains(&name));
        (self.rule.after.is_empty() || is_last(&self.rule.after))
            && !is_last(&self.rule.not_after)
            && self.preceded_by.as_ref().is_none_or(precedes)
            && !self.not_preceded_by.as_ref().is_some_and(precedes)
    }

    fn may_end(&self, text: &[u8], end: usize) -> bool {
        let follows = |pattern: &Pattern| pattern.matches_at(text, end);
        self.followed_by.as_ref().is_none_or(follows) && !self.not_followed_by.as_ref().is_some_and(follows)
    }

    /// For a rule with `commit`, where its pattern first matches. An opener need not wait for the lookahead.
    pub fn commitment(&self, text: &[u8], start: usize) -> Option<usize> {
        let ends = self.rule.commit.then(|| self.pattern.ends(text, start))?;
        ends.filter(|&end| self.rule.closer().is_some() || self.may_end(text, end)).min()
    }

    /// `limit` is where a rule of higher priority has committed.
    pub fn attempt(&self, text: &[u8], start: usize, limit: Option<usize>) -> Attempt {
        let mut attempt = Attempt::default();
        if self.rule.closer().is_none() {
            let is_allowed = |end| limit.is_none_or(|limit| end <= limit) && self.may_end(text, end);
            return Attempt { lexeme: self.pattern.end(text, start, is_allowed).map(|end| (end, end)), ..attempt };
        }
        let mut next_opener = self.pattern.end(text, start, |_| limit.is_none());
        while let Some(opener) = next_opener {
            match self.close(text, start..opener) {
                Some(end) if self.may_end(text, end) => return Attempt { lexeme: Some((end, opener)), ..attempt },
                Some(end) => attempt.refused = attempt.refused.max(Some(end)),
                None => attempt.unclosed = attempt.unclosed.or(Some(opener)),
            }
            if self.rule.until.is_some() || self.pattern.is_lazy {
                break;
            }
            next_opener = self.pattern.end(text, start, |end| end < opener && end - start <= SHORT_OPENER);
        }
        attempt
    }

    pub fn viable_end(&self, text: &[u8], start: usize) -> usize {
        self.pattern.viable_end(text, start, self.rule.closer().is_some())
    }

    pub fn groups(&self, text: &[u8], matched: Range<usize>) -> Groups {
        self.groups.find(text, matched)
    }

    fn close(&self, text: &[u8], opener: Range<usize>) -> Option<usize> {
        match (&self.rule.until, &self.nested_until) {
            (Some(closer), _) => self.first_closer(closer, text, opener),
            (_, closer) => self.balancing_closer(closer.as_ref()?, text, opener.end),
        }
    }

    fn first_closer(&self, closer: &str, text: &[u8], opener: Range<usize>) -> Option<usize> {
        let group = self.groups(text, opener.clone()).into_iter().find(|(name, _)| name == "k");
        let repeated = group.map_or(&[][..], |(_, place)| &text[place]);
        let escaped: String = repeated.iter().map(|byte| format!(r"\x{byte:02X}")).collect();
        let closer = Pattern::new(self.spec, &closer.replace(BACK_REFERENCE, &format!("(?-iu:{escaped})")));
        (opener.end..=text.len()).find_map(|at| closer.end(text, at, |_| true))
    }

    /// Where an opener and a closer start together, the longer counts, and the closer if neither is.
    fn balancing_closer(&self, closer: &Pattern, text: &[u8], mut at: usize) -> Option<usize> {
        let opener = self.nested_from.as_ref().unwrap_or(&self.pattern);
        let mut depth = 1;
        while depth > 0 {
            text.get(at)?;
            (depth, at) = match [opener, closer].map(|pattern| pattern.end(text, at, |_| true)) {
                [None, None] => (depth, at + 1),
                [opened, closed] if closed >= opened => (depth - 1, closed?),
                [opened, _] => (depth + 1, opened?),
            };
        }
        Some(at)
    }
}
