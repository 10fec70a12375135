//! The words of a pattern that has only a few: those of `(?i)go(to)?` are `go` and `goto`, each letter in any case.

use lexgen_tables::tuned::KEY_PADDING;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::automata::symbols::SymbolSet;
use crate::derived::byte_set::Bytes;

const MAX_WORDS: usize = 512;
const MAX_LENGTH: usize = 255;
/// A class with more members than this is no spelling of a keyword.
const MAX_CHOICES: usize = 8;

/// The non-ASCII characters that fold to an ASCII letter.
const EXOTIC_FOLDS: [(u8, char); 2] = [(b'k', '\u{212A}'), (b's', '\u{17F}')];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Letter {
    pub byte: u8,
    /// `byte` is a lower-case ASCII letter that also stands for its upper case.
    pub any_case: bool,
    /// A non-ASCII character that it stands for as well.
    pub exotic: Option<char>,
}

pub(crate) type Word = Vec<Letter>;

impl Letter {
    /// The bytes with which `words` can begin.
    pub fn initials(words: &[impl AsRef<[Self]>]) -> Bytes {
        let cases = |first: Self| Bytes::only(first.byte) | Bytes::only(first.byte ^ u8::from(first.any_case) << 5);
        words.iter().fold(Bytes::NONE, |all, word| all | cases(word.as_ref()[0]))
    }
}

pub(super) fn exactly(bytes: &[u8]) -> Word {
    bytes.iter().map(|&byte| Letter { byte, any_case: false, exotic: None }).collect()
}

/// Every word of `pattern`, unless there are many.
pub(super) fn words(pattern: &Hir) -> Option<Vec<Word>> {
    if pattern.properties().maximum_len()? > MAX_LENGTH {
        return None;
    }
    let mut words = vec![Word::new()];
    extend(&mut words, pattern)?;
    Some(words).filter(|words| words.iter().all(|word| word.iter().all(|letter| letter.byte != KEY_PADDING)))
}

/// Replaces `words` by each of them followed by each word of `pattern`.
fn extend(words: &mut Vec<Word>, pattern: &Hir) -> Option<()> {
    match pattern.kind() {
        HirKind::Empty => Some(()),
        HirKind::Look(_) => None,
        HirKind::Literal(literal) => append(words, &[exactly(&literal.0)]),
        HirKind::Class(class) => append(words, &choices(class)?),
        HirKind::Capture(group) => extend(words, &group.sub),
        HirKind::Concat(parts) => parts.iter().try_for_each(|part| extend(words, part)),
        HirKind::Alternation(choices) => {
            let endings: Vec<Vec<Word>> = choices.iter().map(self::words).collect::<Option<_>>()?;
            append(words, &endings.concat())
        }
        HirKind::Repetition(repetition) => {
            let max = repetition.max.filter(|&max| max as usize <= MAX_LENGTH)?;
            let (mut endings, mut repeated) = (Vec::new(), vec![Word::new()]);
            for count in 0..=max {
                if count > 0 {
                    extend(&mut repeated, &repetition.sub)?;
                }
                if count >= repetition.min {
                    endings.extend_from_slice(&repeated);
                }
            }
            append(words, &endings)
        }
    }
}

fn append(words: &mut Vec<Word>, endings: &[Word]) -> Option<()> {
    if let [ending] = endings {
        words.iter_mut().for_each(|word| word.extend_from_slice(ending));
    } else if words.len() * endings.len() <= MAX_WORDS {
        for word in std::mem::take(words) {
            words.extend(endings.iter().map(|ending| [&word[..], ending].concat()));
        }
    } else {
        return None;
    }
    Some(())
}

/// The members of a class, with the cases of an ASCII letter as one.
fn choices(class: &Class) -> Option<Vec<Word>> {
    let mut members = Vec::new();
    for &(first, last) in SymbolSet::of_class(class).ranges() {
        if members.len() + (last - first) as usize >= MAX_CHOICES {
            return None;
        }
        members.extend((first..last + 1).filter_map(char::from_u32));
    }
    let mut choices = Vec::new();
    while !members.is_empty() {
        let first = members.remove(0);
        let mut take = |wanted: char| members.iter().position(|&member| member == wanted).map(|at| members.remove(at));
        choices.push(if first.is_ascii_uppercase() && take(first.to_ascii_lowercase()).is_some() {
            let byte = first.to_ascii_lowercase() as u8;
            let exotic = EXOTIC_FOLDS.iter().find(|fold| fold.0 == byte).and_then(|fold| take(fold.1));
            vec![Letter { byte, any_case: true, exotic }]
        } else if matches!(class, Class::Bytes(_)) {
            exactly(&[first as u8])
        } else {
            exactly(first.encode_utf8(&mut [0; 4]).as_bytes())
        });
    }
    Some(choices)
}
