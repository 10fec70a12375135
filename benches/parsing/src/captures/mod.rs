//! Named groups, against re2c's tags and against logos with a callback that slices.
//!
//! The groups of a number end at separators, and a path has one in a loop. Those of a member overlap, so that greed
//! decides at which dot they part. Those of a method overlap and part at a word, which takes a tagged automaton.

mod derived;
#[cfg(re2c)]
mod re2c;
mod sliced;

use harness::{Comparison, Group, texts};

const CAPTURES: Group = Group::new("captures", "Captures");

/// Where a token ends, and the lengths of its two groups.
#[derive(Debug, Default, Clone, Copy)]
#[repr(C)]
struct Parts {
    end: usize,
    first: usize,
    second: usize,
}

impl Parts {
    fn new(end: usize, first: Option<&str>, second: Option<&str>) -> Self {
        Self { end, first: first.map_or(0, str::len), second: second.map_or(0, str::len) }
    }
}

/// A side for `$parts(&text)`, after `$prepare(text)` off the clock.
macro_rules! side {
    ($parts:path) => {
        side!($parts, str::to_owned)
    };
    ($parts:path, $prepare:path) => {
        sides::Side::new(|text| {
            let text = $prepare(text);
            Box::new(move || {
                $parts(&text).fold(0, |sum, parts| (parts.end + 3 * parts.first + parts.second).wrapping_add(sum))
            })
        })
        .listed_by(|text| $parts(&$prepare(text)).map(|parts| format!("{parts:?}")).collect())
    };
}

pub fn rows() -> Vec<Comparison> {
    let numbers =
        |peer| CAPTURES.row("numbers: whole part and fraction", texts::NUMERIC_JSON, side!(derived::numbers), peer);
    let paths = |peer| CAPTURES.row("paths: the last two names", texts::JAVASCRIPT, side!(derived::paths), peer);
    let members = |peer| CAPTURES.row("members: greed decides", texts::JAVASCRIPT, side!(derived::members), peer);
    let methods = |peer| CAPTURES.row("methods: a tagged DFA", texts::JAVASCRIPT, side!(derived::methods), peer);
    vec![
        #[cfg(re2c)]
        numbers(side!(re2c::numbers, re2c::terminated).labelled("re2c")),
        numbers(side!(sliced::numbers).labelled("logos")),
        #[cfg(re2c)]
        paths(side!(re2c::paths, re2c::terminated).labelled("re2c")),
        paths(side!(sliced::paths).labelled("logos")),
        #[cfg(re2c)]
        members(side!(re2c::members, re2c::terminated).labelled("re2c")),
        members(side!(sliced::members).labelled("logos")),
        #[cfg(re2c)]
        methods(side!(re2c::methods, re2c::terminated).labelled("re2c")),
        methods(side!(sliced::methods).labelled("logos")),
    ]
}
