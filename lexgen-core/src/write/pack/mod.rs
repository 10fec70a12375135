//! From the automata to the tables that `lexgen_tables` defines.

mod char_map;
mod closers;
mod exact;
mod groups;
mod looping;
mod tuned;

use lexgen_grammar::Dialect;
use lexgen_tables::action::Action;
use lexgen_tables::{CharMap, Encode, Tables, Writer};

use crate::automata::symbols::Unit;
use crate::derived::compile::Compiled;

pub(super) fn tables(compiled: &Compiled, actions: &[Action], unclosed: &[Action], first_plain: Action) -> Vec<u8> {
    let alphabet = &compiled.minimal.alphabet;
    let utf8 = alphabet.unit == Unit::Char;
    let class_of_byte = |byte| if utf8 && byte >= 0x80 { 0 } else { alphabet.class_of(byte) as u8 };
    let tables: Tables<Vec<u8>> = Tables {
        utf8,
        skips_bom: compiled.grammar.dialect == Dialect::Lexgen,
        byte_classes: (0..=0xFF).map(class_of_byte).collect(),
        char_classes: if utf8 { char_map::of(&alphabet.stretches) } else { CharMap::default() },
        effects: tuned::effects(compiled, actions),
        exact: exact::pack(compiled, actions, unclosed),
        tuned: tuned::pack(compiled, actions, first_plain),
        groups: groups::pack(&compiled.groups),
    };
    let mut bytes = Vec::new();
    tables.encode(&mut Writer::new(&mut |part| bytes.extend_from_slice(part)));
    bytes
}
