//! Reading files as text, in whatever encoding they are marked with.

use std::io::{self, Read};
use std::path::Path;

use crate::failure::Failure;

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    std::fs::read(path).map_err(|error| Failure::in_file(path, error))
}

pub fn read_standard_input() -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| Failure::Message(format!("standard input: {error}")))?;
    Ok(bytes)
}

/// The text without a byte-order mark and with LF for CRLF.
pub fn clean(text: &str) -> String {
    text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n")
}

/// The text in UTF-8. The mark of UTF-16 is part of its encoding, and is dropped.
pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let text = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("this is UTF-32; save it as UTF-8".into()),
        [0xFF, 0xFE, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ if is_unmarked_utf16(&bytes, 1) => utf16(&bytes, u16::from_le_bytes)?,
        _ if is_unmarked_utf16(&bytes, 0) => utf16(&bytes, u16::from_be_bytes)?,
        _ => return utf8(bytes),
    };
    Ok(text.strip_prefix('\u{FEFF}').unwrap_or(&text).to_owned())
}

pub fn utf8(bytes: Vec<u8>) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let line = 1 + bytes[..offset].iter().filter(|&&byte| byte == b'\n').count();
        format!(
            "not UTF-8: byte 0x{:02X} at offset {offset}, on line {line}\n\
             help: if the file is in a legacy code page, convert it, as with `iconv -f WINDOWS-1252 -t UTF-8`",
            bytes[offset],
        )
    })
}

/// Source text is mostly ASCII, which in UTF-16 has a zero on one side of most pairs of bytes.
fn is_unmarked_utf16(bytes: &[u8], high_side: usize) -> bool {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let narrow = pairs.iter().filter(|pair| pair[high_side] == 0 && pair[1 - high_side] != 0).count();
    odd_byte.is_empty() && narrow >= 2 && 2 * narrow > pairs.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: String = char::decode_utf16(pairs.iter().copied().map(unit)).map_while(Result::ok).collect();
    match 2 * text.encode_utf16().count() {
        offset if offset < 2 * pairs.len() || !odd_byte.is_empty() => Err(format!("broken UTF-16 at offset {offset}")),
        _ => Ok(text),
    }
}
