//! `TokenBuffer`: lexing a whole text, and following keystrokes.

use std::hint::black_box;

use harness::{Comparison, Group, Text, texts};
use lexgen::TokenBuffer;
use sides::{Job, Side};

use crate::{c, collectors, javascript, json, python, rust, sql};

const OWN_LOOPS: [Group; 2] = [
    Group::with_mean("buffer", "`TokenBuffer::new`, against lexgen's loop into a new `Vec`"),
    Group::with_mean("buffer", "`TokenBuffer::new`, against lexgen's loop into a `Vec` that is used again"),
];
const LOGOS_LOOPS: [Group; 2] = [
    Group::with_mean("buffer", "`TokenBuffer::new`, against logos's loop into a new `Vec`"),
    Group::with_mean("buffer", "`TokenBuffer::new`, against logos's loop into a `Vec` that is used again"),
];
const EDITS: Group = Group::new("edits", "A hundred keystrokes, against lexing the file once");

const PLACES: usize = 25;
/// At each place a letter is typed and deleted, twice.
const KEYSTROKES: usize = 100;

macro_rules! filling {
    ($grammar:ident) => {
        Side::new(|text| Box::new(|| black_box(TokenBuffer::<$grammar::Token>::new(text)).len()))
    };
}

pub fn rows() -> Vec<Comparison> {
    let languages: [(&str, Text, Side); 6] = [
        ("C", texts::C, filling!(c)),
        ("Rust", texts::RUST, filling!(rust)),
        ("JSON", texts::MINIFIED_JSON, filling!(json)),
        ("Python", texts::PYTHON, filling!(python)),
        ("JavaScript", texts::JAVASCRIPT, filling!(javascript)),
        ("SQL", texts::SQL, filling!(sql)),
    ];
    let mut rows = Vec::new();
    for (groups, loops, label) in
        [(OWN_LOOPS, collectors::all(), "lexgen"), (LOGOS_LOOPS, peers::collectors(), "logos")]
    {
        for (index, group) in groups.into_iter().enumerate() {
            for &(name, baselines) in &loops {
                let (_, text, buffer) = languages.iter().find(|language| language.0 == name).expect(name);
                rows.push(group.row(name, *text, *buffer, baselines[index].labelled(label)));
            }
        }
    }
    let once = filling!(c).labelled("`TokenBuffer::new`");
    rows.push(EDITS.row("in 6 MB of C", texts::C.first(6_000_000), Side::new(keystrokes), once));
    rows.push(EDITS.row("in 0.6 MB of C", texts::C.first(600_000), Side::new(keystrokes), once));
    rows
}

/// The edited texts are made before the clock starts: moving the text is the editor's cost. Each place is the end of a
/// line, and they are spread evenly.
fn keystrokes(text: &str) -> Job<'_> {
    let edit_at = |place| {
        let from = text.len() * place / PLACES;
        let at = text.bytes().skip(from).position(|byte| byte == b'\n').map_or(text.len(), |length| from + length);
        (at, [&text[..at], "x", &text[at..]].concat())
    };
    let edits: Vec<(usize, String)> = (0..PLACES).map(edit_at).collect();
    let mut tokens = TokenBuffer::<c::Token>::new(text);
    Box::new(move || {
        for (at, edited) in edits.iter().cycle().take(KEYSTROKES / 2) {
            black_box(tokens.edit(edited, *at..*at, 1));
            black_box(tokens.edit(text, *at..at + 1, 0));
        }
        tokens.len()
    })
}
