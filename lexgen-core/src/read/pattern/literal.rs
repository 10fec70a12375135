//! Literal text as a regular expression.

use lexgen_grammar::{Case, Text};
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

use crate::read::hash::Map;

/// Keeps the case folding of each character, which is slow to look up.
#[derive(Default)]
pub(super) struct CaseFolder(Map<char, Hir>);

impl CaseFolder {
    pub fn literal(&mut self, text: &Text, case: Case) -> Hir {
        match case {
            Case::Sensitive => Hir::literal(&text.bytes[..]),
            Case::Ignored if text.unicode => {
                let folded = |character: char| self.0.entry(character).or_insert_with(|| any_case(character)).clone();
                Hir::concat(String::from_utf8_lossy(&text.bytes).chars().map(folded).collect())
            }
            Case::Ignored | Case::AsciiIgnored | Case::AsciiIgnoredByDefault => {
                Hir::concat(text.bytes.iter().copied().map(any_ascii_case).collect())
            }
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
