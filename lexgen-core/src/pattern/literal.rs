//! Literal text as a regular expression.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

use crate::automata::interner::Cache;
use crate::gather::Gather;
use crate::grammar::{Case, Text};

/// Keeps the case folding of each character, which is slow to look up.
#[derive(Default)]
pub(super) struct CaseFolder(Cache<Hir>);

impl CaseFolder {
    pub fn literal(&mut self, text: &Text, case: Case) -> Hir {
        match case {
            Case::Sensitive => Hir::literal(&text.bytes[..]),
            Case::Ignored if text.unicode => {
                let folded = |character: char| {
                    self.0.slot(&[character.into()]).get_or_insert_with(|| any_case(character)).clone()
                };
                Hir::concat(String::from_utf8_lossy(&text.bytes).chars().map(folded).gather())
            }
            Case::Ignored | Case::AsciiIgnored => Hir::concat(text.bytes.iter().copied().map(any_ascii_case).gather()),
        }
    }
}

fn any_case(character: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

fn any_ascii_case(byte: u8) -> Hir {
    let cases = [byte.to_ascii_uppercase(), byte.to_ascii_lowercase()];
    Hir::class(Class::Bytes(ClassBytes::new(cases.map(|byte| ClassBytesRange::new(byte, byte)))))
}
