//! Decoding of single characters.

use lexgen_tables::CharMap;

use super::meter;

/// The value in `map`, and the length, of the non-ASCII character at `at` of valid UTF-8.
#[inline(always)]
pub(super) fn look_up(map: &CharMap<&[u8]>, bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let payload = |index: usize| bytes.get(at + index).map(|&byte| usize::from(byte & 0x3F));
    let lead = usize::from(*bytes.get(at)?);
    // Each length has a look-up of its own, which knows the range of the code point.
    Some(match lead {
        ..0xE0 => (map.in_block(lead & 0x1F, payload(1)?), 2),
        0xE0..0xF0 => (map.in_block((lead & 0x0F) << 6 | payload(1)?, payload(2)?), 3),
        _ => (map.in_block((lead & 0x07) << 12 | payload(1)? << 6 | payload(2)?, payload(3)?), 4),
    })
}

/// An offset from `at` up to which all characters are non-ASCII, and have a value in `map` that `is_member`. The letters of
/// a word tend to be equally long, so those of two bytes and those of three each have a loop.
#[inline(always)]
pub(super) fn run(map: &CharMap<&[u8]>, bytes: &[u8], mut at: usize, is_member: impl Fn(u32) -> bool) -> usize {
    let payload = |byte: u8| usize::from(byte & 0x3F);
    while let Some(&[lead, low]) = bytes.get(at..at.wrapping_add(2))
        && let block @ ..0x20 = usize::from(lead ^ 0xC0)
        && is_member(map.in_block(block, payload(low)))
    {
        meter::step();
        at += 2;
    }
    while let Some(&[lead, middle, low]) = bytes.get(at..at.wrapping_add(3))
        && let page @ ..0x10 = usize::from(lead ^ 0xE0)
        && is_member(map.in_block(page << 6 | payload(middle), payload(low)))
    {
        meter::step();
        at += 3;
    }
    at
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
