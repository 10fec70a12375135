//! The text of a pattern, and how its letters are compared.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    Sensitive,
    Ignored,
    AsciiIgnored,
    /// For the whole grammar, where a pattern can opt out with `(?-i)`.
    AsciiIgnoredByDefault,
}

/// The value of a string or byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Text {
    pub bytes: Vec<u8>,
    /// From a string literal: valid UTF-8, and its classes are sets of characters.
    pub unicode: bool,
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self { bytes: text.into(), unicode: true }
    }
}

impl Text {
    /// The text with any raw non-ASCII bytes written as `\xNN`.
    pub fn as_regex_source(&self) -> String {
        if self.unicode {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let spell = |&byte: &u8| match byte {
            ..0x80 => char::from(byte).to_string(),
            _ => format!("\\x{byte:02X}"),
        };
        self.bytes.iter().map(spell).collect()
    }
}
