//! Finding the closer that balances an opener.

use super::{Dfa, NeedMore};
use crate::engine::block;
use lexgen_tables::exact::Candidate;

/// A search for the balancing closer, which can go on when more input arrives.
#[derive(Clone, Copy)]
pub(super) struct Nesting {
    pub rule: Candidate,
    /// The offset reached.
    pub at: usize,
    depth: usize,
}

impl Nesting {
    /// After an opener of `rule` that ends at `at`.
    pub fn new(rule: Candidate, at: usize) -> Self {
        Self { rule, at, depth: 1 }
    }

    /// Reads to the end of the balancing closer. `false` if the input ends first.
    pub fn balance(&mut self, dfa: Dfa) -> Result<bool, NeedMore> {
        while self.depth > 0 {
            self.at = block::run(&self.rule.between_delimiters, dfa.input.bytes, self.at);
            // A run may stop inside a character, which begins no delimiter.
            while dfa.tables.utf8 && dfa.input.bytes.get(self.at).is_some_and(|byte| byte & 0xC0 == 0x80) {
                self.at += 1;
            }
            let Some(symbol) = dfa.symbol(self.at) else {
                return if dfa.input.partial { Err(NeedMore) } else { Ok(false) };
            };
            match self.delimiter(dfa)? {
                Some((rule, end)) if rule == self.rule.closer => (self.depth, self.at) = (self.depth - 1, end),
                Some((_, end)) => (self.depth, self.at) = (self.depth + 1, end),
                None => self.at += symbol.length,
            }
        }
        Ok(true)
    }

    /// The rule and end of the longest delimiter at the offset reached.
    fn delimiter(&self, dfa: Dfa) -> Result<Option<(u32, usize)>, NeedMore> {
        let mut at = self.at;
        let mut state = dfa.start(self.rule.delimiters as usize, at)?;
        let mut longest = None;
        while let Some((target, symbol)) = dfa.step(state, at)? {
            (state, at) = (target, at + symbol.length);
            if let Some(rule) = dfa.matching_rule(state, at, None)? {
                longest = Some((rule, at));
            }
        }
        Ok(longest)
    }
}
