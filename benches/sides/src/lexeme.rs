//! A token in the one form that every engine can give.

use std::hash::{Hash, Hasher};
use std::mem;
use std::ops::Range;

#[derive(Debug, Clone, PartialEq)]
pub struct Lexeme {
    pub kind: usize,
    pub role: Role,
    pub span: Range<usize>,
}

/// What a parser would do with a token.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    Open,
    Close,
    Separator,
    Name,
    Literal,
    Other,
    Unmatched,
}

impl Lexeme {
    /// A token of a peer that is only ever summed, and so needs no role.
    #[inline]
    pub fn without_role(kind: usize, span: Range<usize>) -> Self {
        let role = Role::Other;
        Self { kind, role, span }
    }
}

/// The number of a variant. `as` refuses enums with fields; this compiles to the same load.
#[inline]
pub fn kind_of<T>(token: &T) -> usize {
    let mut kind = KindReader(0);
    mem::discriminant(token).hash(&mut kind);
    kind.0
}

/// A number that needs a token's kind and span, and nothing else.
#[inline]
pub fn weight<T, E>(token: &Result<T, E>, span: Range<usize>) -> usize {
    token.as_ref().map_or(0, kind_of) + span.start + span.end
}

struct KindReader(usize);

impl Hasher for KindReader {
    #[inline]
    fn write_usize(&mut self, kind: usize) {
        self.0 = kind;
    }

    fn write(&mut self, _: &[u8]) {
        unreachable!("an enum without `repr` hashes its discriminant as one word");
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}
