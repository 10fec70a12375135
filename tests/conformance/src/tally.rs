//! The result of a comparison.

use std::fmt::{self, Debug, Display};

use lexgen::{ColumnUnit, LineIndex};

/// A token between two offsets.
pub type Placed<Kind> = (usize, Kind, usize);

#[derive(Debug, Default)]
pub struct Tally {
    pub files: usize,
    pub tokens: usize,
    /// Files in which the independent implementation finds an error, and whose tokens are not compared.
    pub refused: usize,
    /// Tokens that the rules read one way, and the parser the other.
    pub reread: usize,
    /// The first difference of each file that has one.
    pub mismatches: Vec<String>,
}

impl Tally {
    pub(crate) fn compare<Kind: Debug + PartialEq>(
        &mut self,
        name: impl Display,
        text: &str,
        ours: &[Placed<Kind>],
        theirs: &[Placed<Kind>],
    ) {
        self.files += 1;
        self.tokens += theirs.len();
        let mut pairs = (0..ours.len().max(theirs.len())).map(|index| (ours.get(index), theirs.get(index)));
        if let Some((ours, theirs)) = pairs.find(|(ours, theirs)| ours != theirs) {
            let position = LineIndex::new(text).position(ours.or(theirs).map_or(0, |token| token.0), ColumnUnit::Chars);
            self.mismatches.push(format!("{name}:{position}: ours is {ours:?}, theirs {theirs:?}"));
        }
    }
}

impl Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { files, tokens, refused, reread, mismatches } = self;
        write!(f, "{files} files, {tokens} tokens, {} mismatches ({refused} more files refused)", mismatches.len())?;
        if *reread > 0 {
            write!(f, ", {reread} tokens read again for the parser")?;
        }
        mismatches.iter().try_for_each(|mismatch| write!(f, "\n  {}", mismatch.escape_debug()))
    }
}

#[test]
fn a_changed_or_missing_token_is_a_mismatch() {
    let (mut tally, theirs) = (Tally::default(), [(0, 'a', 1), (2, 'b', 3)]);
    for ours in [&theirs[..], &theirs[..1], &[(0, 'a', 2), (2, 'b', 3)]] {
        tally.compare("x", "a\nb", ours, &theirs);
    }
    assert_eq!(Vec::from_iter(tally.mismatches.iter().map(|mismatch| &mismatch[..5])), ["x:2:1", "x:1:1"]);
}
