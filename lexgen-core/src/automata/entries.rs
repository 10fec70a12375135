//! Where in the DFA a token starts.
//!
//! Modes, `after` and `preceded_by` are all known before a token's first symbol. Each combination of a mode, a class of
//! the last token and a class of the text behind selects some rules, and starts at an entry that has only those. So
//! these conditions cost nothing within the token.

use super::alphabet::Class;
use super::join::Joined;
use super::look_behind::{BehindClasses, Found};
use super::nfa::StateId;
use crate::read::hash::Map;
use crate::read::lower::{Lowered, LoweredRule};

#[derive(Clone)]
pub(crate) struct Entries {
    pub last_count: usize,
    pub behind_count: usize,
    pub behind: BehindClasses,
    /// By mode, then class of the last token, then look-behind class.
    pub by_situation: Vec<usize>,
    /// By entry, its start states in the NFA: for each mode, the further entries of [`Joined`], and other situations.
    pub seeds: Vec<Vec<StateId>>,
}

impl Entries {
    pub fn new(lowered: &Lowered, joined: &Joined, behind: BehindClasses) -> Self {
        let mut seeds = vec![Vec::new(); lowered.mode_count];
        seeds.extend_from_slice(&joined.further_entries);
        let mut rules_by_mode = vec![Vec::new(); lowered.mode_count];
        for (rule, &start) in lowered.rules.iter().zip(&joined.rule_starts) {
            rule.modes.iter().for_each(|&mode| rules_by_mode[mode].push((rule, start)));
        }

        let (mut known, mut by_situation) = (Map::default(), Vec::new());
        for (mode, rules) in rules_by_mode.iter().enumerate() {
            for index in 0..lowered.last_count * behind.found.len() {
                let (last, found) = (index / behind.found.len(), behind.found[index % behind.found.len()]);
                let applying = rules.iter().filter(|(rule, _)| applies(rule, last, found));
                let starts: Vec<StateId> = applying.map(|&(_, start)| start).collect();
                if index == 0 {
                    seeds[mode] = starts.clone();
                    known.insert(starts.clone(), mode);
                }
                by_situation.push(*known.entry(starts).or_insert_with_key(|starts| {
                    seeds.push(starts.clone());
                    seeds.len() - 1
                }));
            }
        }
        Self { last_count: lowered.last_count, behind_count: behind.found.len(), behind, by_situation, seeds }
    }

    /// An index into the starts of the DFA. Situations with the same rules share one.
    pub fn token_entry(&self, mode: usize, last: usize, behind: usize) -> usize {
        self.by_situation[(mode * self.last_count + last) * self.behind_count + behind]
    }

    /// The entries of `mode`, by class of the last token and then by look-behind class.
    pub fn of_mode(&self, mode: usize) -> &[usize] {
        let count = self.last_count * self.behind_count;
        &self.by_situation[mode * count..][..count]
    }

    /// The look-behind classes that are possible just behind a symbol of `class`, ascending.
    pub fn behind_after(&self, class: Class) -> Vec<usize> {
        self.behind.after_symbol[class].clone()
    }

    /// Whether the conditions of `wider` on what came before hold wherever those of `narrower` do.
    pub fn conditions_within(&self, narrower: &LoweredRule, wider: &LoweredRule) -> bool {
        narrower.lasts.iter().all(|last| wider.lasts.contains(last))
            && self.behind.found.iter().all(|&found| !may_follow(narrower, found) || may_follow(wider, found))
    }

    /// Whether the conditions of `rule` on what came before can hold at all.
    pub fn can_apply(&self, rule: &LoweredRule) -> bool {
        !rule.lasts.is_empty() && self.behind.found.iter().any(|&found| may_follow(rule, found))
    }
}

fn applies(rule: &LoweredRule, last: usize, found: Found) -> bool {
    rule.lasts.contains(&(last as u8)) && may_follow(rule, found)
}

fn may_follow(rule: &LoweredRule, found: Found) -> bool {
    let is_found = |index: usize| found >> index & 1 != 0;
    rule.preceded_by.is_none_or(is_found) && !rule.not_preceded_by.is_some_and(is_found)
}
