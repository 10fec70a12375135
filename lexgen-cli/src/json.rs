//! Text as a JSON string.

/// Also escapes what JSON allows but a terminal would act on. Invalid UTF-8 becomes U+FFFD.
pub fn string(text: impl AsRef<[u8]>) -> String {
    let mut json = String::from('"');
    for character in String::from_utf8_lossy(text.as_ref()).chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => json.extend(character.escape_debug()),
            '\0'..' ' | '\x7F'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
                json += &format!("\\u{:04x}", u32::from(character));
            }
            _ => json.push(character),
        }
    }
    json + "\""
}
