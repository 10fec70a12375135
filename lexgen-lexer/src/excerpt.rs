//! The start of a text, kept for a message without borrowing or allocating.

use core::fmt::{self, Debug, Display, Write};

/// It debugs in double quotes, as a string does, and displays in backticks. Both escape control characters and
/// invalid bytes.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Excerpt {
    bytes: [u8; Self::CAPACITY],
    length: u8,
    is_cut: bool,
}

impl Excerpt {
    const CAPACITY: usize = 38;

    #[inline]
    pub fn new(text: &[u8]) -> Self {
        let longest = text.len().min(Self::CAPACITY);
        let between_characters = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let length = (longest.saturating_sub(3)..=longest).rfind(between_characters).unwrap_or(longest);
        let mut bytes = [0; Self::CAPACITY];
        bytes[..length].copy_from_slice(&text[..length]);
        Self { bytes, length: length as u8, is_cut: length < text.len() }
    }

    #[inline]
    fn write(&self, f: &mut fmt::Formatter, quote: char, unescaped: &[char]) -> fmt::Result {
        f.write_char(quote)?;
        for chunk in self.bytes[..usize::from(self.length)].utf8_chunks() {
            for character in chunk.valid().chars() {
                match unescaped.contains(&character) {
                    true => f.write_char(character)?,
                    false => write!(f, "{}", character.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        write!(f, "{quote}{}", if self.is_cut { "..." } else { "" })
    }
}

impl Debug for Excerpt {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write(f, '"', &['\''])
    }
}

impl Display for Excerpt {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write(f, '`', &['\'', '"', '\\'])
    }
}
