//! The named groups of a lexeme, as the `regex` crate finds them.

use std::cell::OnceCell;
use std::ops::Range;

use regex::bytes::Regex;

/// The name and place of each group that takes part, in the order of their opening brackets.
pub type Groups = Vec<(String, Range<usize>)>;

pub struct GroupFinder {
    pattern: String,
    lowers_ascii: bool,
    /// By the number of bytes that are left behind the lexeme for assertions to see.
    anchored: [OnceCell<Regex>; 5],
}

impl GroupFinder {
    pub fn new(pattern: String, lowers_ascii: bool) -> Self {
        Self { pattern, lowers_ascii, anchored: Default::default() }
    }

    pub fn find(&self, text: &[u8], lexeme: Range<usize>) -> Groups {
        if !self.pattern.contains("(?<") {
            return Vec::new();
        }
        let behind = (text.len() - lexeme.end).min(4);
        let anchored = || Regex::new(&format!(r"(?:{})(?s-u:.){{{behind}}}\z", self.pattern)).unwrap();
        let regex = self.anchored[behind].get_or_init(anchored);
        let mut text = text[..lexeme.end + behind].to_vec();
        if self.lowers_ascii {
            text.make_ascii_lowercase();
        }
        let found = regex.captures_at(&text, lexeme.start).unwrap();
        assert_eq!(found.get(0).unwrap().start(), lexeme.start);
        let place = |name: &str| Some((name.to_owned(), found.name(name)?.range()));
        regex.capture_names().flatten().filter_map(place).collect()
    }
}
