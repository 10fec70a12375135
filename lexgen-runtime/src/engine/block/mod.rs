//! Many bytes at a time.

use lexgen_tables::ByteSet;

use super::meter;

/// The first offset from `at` whose byte is outside `set`, or else the length of `bytes`.
pub(crate) fn run(set: &ByteSet, bytes: &[u8], at: usize) -> usize {
    at + bytes[at..].iter().take_while(|&&byte| set.contains(byte)).inspect(|_| meter::step()).count()
}
