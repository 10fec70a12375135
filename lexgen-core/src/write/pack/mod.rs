//! From the automata to the tables that `lexgen_tables` defines.

mod char_map;
mod closers;
mod exact;
mod groups;
mod looping;
mod tuned;

use lexgen_grammar::{Dialect, Then};
use lexgen_tables::action::Action;
use lexgen_tables::{CharMap, Encode, Tables, Writer};

use crate::automata::symbols::Unit;
use crate::derived::compile::Compiled;
use crate::read::rule_id::RuleId;

impl Compiled {
    /// The encoded tables. By rule, `actions` are for its matches, and `unclosed` for an opener without a closer.
    /// Actions from `first_plain` on run no code of their own.
    #[doc(hidden)]
    pub fn tables(&self, actions: &[Action], unclosed: &[Action], first_plain: Action) -> Vec<u8> {
        let alphabet = &self.minimal.alphabet;
        let utf8 = alphabet.unit == Unit::Char;
        let class_of_byte = |byte| if utf8 && byte >= 0x80 { 0 } else { alphabet.class_of(byte) as u8 };
        let tables: Tables<Vec<u8>> = Tables {
            utf8,
            skips_bom: self.grammar.dialect == Dialect::Lexgen,
            byte_classes: (0..=0xFF).map(class_of_byte).collect(),
            char_classes: if utf8 { char_map::of(&alphabet.stretches) } else { CharMap::default() },
            effects: tuned::effects(self, actions),
            exact: exact::pack(self, actions, unclosed),
            tuned: tuned::pack(self, actions, first_plain),
            groups: groups::pack(&self.groups),
        };
        let mut bytes = Vec::new();
        tables.encode(&mut Writer::new(&mut |part| bytes.extend_from_slice(part)));
        bytes
    }

    /// The changes of mode after a match of the rule numbered `rule`, in order.
    #[doc(hidden)]
    pub fn mode_changes(&self, rule: usize) -> &[Then<usize>] {
        &self.lowered.rules[rule].then
    }

    /// The class of the last token once the rule numbered `rule` has matched. `None` if that stays as it was.
    #[doc(hidden)]
    pub fn last_class(&self, rule: usize) -> Option<u8> {
        self.lowered.last_class(RuleId(rule as u32))
    }

    #[doc(hidden)]
    pub fn last_class_count(&self) -> usize {
        self.entries.last_count
    }

    /// Whether the end numbered `end` is due in `mode`, behind a token of the class `last`.
    #[doc(hidden)]
    pub fn end_holds(&self, end: usize, mode: usize, last: u8) -> bool {
        let end = &self.lowered.ends[end];
        end.modes.contains(&mode) && end.lasts.contains(&last)
    }

    #[doc(hidden)]
    pub fn mode_depth(&self) -> usize {
        self.grammar.limits.mode_depth
    }
}
