//! Sets of symbols and assertions, spelt as in a pattern.

use regex_syntax::hir::LookSet;

use crate::automata::context::Contexts;
use crate::automata::symbols::{SURROGATES, Symbol, Unit};

/// What an edge reads.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Column {
    /// Inclusive ranges in ascending order.
    Symbols(Vec<(Symbol, Symbol)>),
    /// ε, or an assertion.
    Empty(&'static str),
}

/// Non-ASCII ranges that are spelt out before the rest are only counted.
const MOST_WIDE_RANGES: usize = 4;

/// In the order of regex-syntax's `Look`.
#[rustfmt::skip]
const ASSERTIONS: [&str; 18] = [
    r"\A", r"\z", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)", r"(?-u:\b)", r"(?-u:\B)", r"\b", r"\B", r"(?-u:\<)", r"(?-u:\>)",
    r"\<", r"\>", r"(?-u:\b{start-half})", r"(?-u:\b{end-half})", r"\b{start-half}", r"\b{end-half}",
];

pub(crate) fn of_assertion(contexts: Contexts) -> &'static str {
    let named = LookSet::full().iter().zip(ASSERTIONS).find(|&(look, _)| Contexts::of_look(look) == contexts);
    named.map_or("assertion", |(_, name)| name)
}

pub(super) fn of_columns<'c>(columns: impl Iterator<Item = &'c Column>, unit: Unit) -> String {
    let (mut ranges, mut parts) = (Vec::new(), Vec::new());
    for column in columns {
        match column {
            Column::Symbols(more) => ranges.extend(more),
            Column::Empty(name) => parts.push(name.to_string()),
        }
    }
    ranges.sort_unstable();
    if !ranges.is_empty() {
        parts.insert(0, of_symbols(&ranges, unit));
    }
    parts.join(", ")
}

fn of_symbols(ranges: &[(Symbol, Symbol)], unit: Unit) -> String {
    let outside = complement(ranges, unit);
    match complement(&outside, unit)[..] {
        _ if outside.is_empty() => "any".into(),
        // These two would be taken for something else.
        [(first, last)] if first == last && !" ε".chars().any(|c| first == c.into()) => symbol(first, unit, false),
        _ if ranges[0].0 == 0 && outside.len() <= ranges.len() => format!("[^{}]", members(&outside, unit)),
        ref inside => format!("[{}]", members(inside, unit)),
    }
}

fn complement(ranges: &[(Symbol, Symbol)], unit: Unit) -> Vec<(Symbol, Symbol)> {
    let (mut gaps, mut next) = (Vec::new(), 0);
    for &(first, last) in ranges.iter().chain(&[(unit.last_symbol() + 1, 0)]) {
        if next < first && (next, first - 1) != SURROGATES {
            gaps.push((next, first - 1));
        }
        next = last + 1;
    }
    gaps
}

fn members(ranges: &[(Symbol, Symbol)], unit: Unit) -> String {
    let narrow = ranges.partition_point(|&(first, _)| first < 0x80);
    let is_long = ranges.len() > narrow + MOST_WIDE_RANGES;
    let (shown, counted) = ranges.split_at(if is_long { narrow + 1 } else { ranges.len() });
    let range = |&(first, last): &(Symbol, Symbol)| match last - first {
        0 => symbol(first, unit, true),
        1 => symbol(first, unit, true) + &symbol(last, unit, true),
        _ => format!("{}-{}", symbol(first, unit, true), symbol(last, unit, true)),
    };
    let rest =
        is_long.then(|| format!(" … {} more", counted.iter().map(|(first, last)| last - first + 1).sum::<u32>()));
    shown.iter().map(range).chain(rest).collect()
}

fn symbol(symbol: Symbol, unit: Unit, in_class: bool) -> String {
    match char::from_u32(symbol) {
        Some(special @ ('\\' | '[' | ']' | '^' | '-')) if in_class => format!("\\{special}"),
        Some(plain @ ' '..='~') => plain.into(),
        Some(common @ ('\t' | '\n' | '\r')) => common.escape_debug().collect(),
        Some(letter) if unit == Unit::Char && letter.is_alphanumeric() && letter.escape_debug().len() == 1 => {
            letter.into()
        }
        _ if symbol < 0x80 || unit == Unit::Byte => format!("\\x{symbol:02X}"),
        _ => format!("\\u{{{symbol:X}}}"),
    }
}
