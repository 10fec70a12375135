//! Decoding of single characters.

/// The code point and length of the non-ASCII character at `at` of valid UTF-8.
#[inline(always)]
pub(super) fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
    let byte = |index: usize| bytes.get(at + index).map_or(0, |&byte| u32::from(byte));
    let lead = byte(0);
    let two = (lead & 0x1F) << 6 | byte(1) & 0x3F;
    if lead < 0xE0 {
        return (two, 2);
    }
    let three = two << 6 | byte(2) & 0x3F;
    if lead < 0xF0 {
        return (three, 3);
    }
    ((three << 6 | byte(3) & 0x3F) & 0x1F_FFFF, 4)
}

pub(super) enum Decoded {
    Char(char),
    Invalid,
    /// The bytes end inside a character.
    Cut,
}

/// The character that arbitrary, non-empty `bytes` start with.
pub(super) fn first_char(bytes: &[u8]) -> Decoded {
    let head = &bytes[..bytes.len().min(4)];
    let first = head.utf8_chunks().next();
    match first.and_then(|chunk| chunk.valid().chars().next()) {
        Some(found) => Decoded::Char(found),
        None if str::from_utf8(head).is_err_and(|error| error.error_len().is_none()) => Decoded::Cut,
        None => Decoded::Invalid,
    }
}

/// The character that arbitrary `bytes` end with.
pub(super) fn last_char(bytes: &[u8]) -> Option<char> {
    let last = bytes[bytes.len().saturating_sub(4)..].utf8_chunks().last()?;
    last.valid().chars().next_back().filter(|_| last.invalid().is_empty())
}
