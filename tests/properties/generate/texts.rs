//! Random texts: matches of a rule set's own patterns, parts of them, and other pieces.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::super::spec::{BACK_REFERENCE, Spec};
use super::patterns::WORDS;
use super::{one_in, pick};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "K", "e", "x", "_", "0", "1", " ", " ", " ", "\n", "\r\n", "\r", "\t", "é", "É", "α",
    "語", "😆", "ſ", "\u{212A}", "\u{2003}", "\u{FEFF}", "/", "*", "/*", "*/", "//", "\"", "\"", "\"\"\"", "'", "\\",
    "#", "-", ".", "1.0", "=", ">", "\0",
];
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub struct Texts {
    bytes: bool,
    /// By rule, its patterns in the order in which they stand in a text. An opener has its closer next.
    rules: Vec<Vec<Part>>,
}

enum Part {
    Pattern(Hir),
    /// The text between two delimiters.
    Body,
}

/// Writes one match of a pattern, as far as that can be done without looking at assertions.
struct Sampler<'r> {
    rng: &'r mut Rng,
    text: Vec<u8>,
    /// The text of the last group named `k`.
    group: Vec<u8>,
    /// The number of bytes that the next unbounded repetition takes at least.
    stretch: usize,
}

impl Texts {
    pub fn new(spec: &Spec) -> Self {
        let parse = |pattern: &str| Part::Pattern(spec.parse(&pattern.replace(BACK_REFERENCE, "(?<again>)")));
        let rules = spec.rules.iter().map(|rule| {
            let closing = rule.closer().into_iter().flat_map(|closer| [Part::Body, parse(closer)]);
            let behind = rule.followed_by.iter().chain(&rule.not_followed_by).take(1).map(|pattern| parse(pattern));
            let before = rule.preceded_by.iter().chain(&rule.not_preceded_by).take(1).map(|pattern| parse(pattern));
            before.chain([parse(&rule.pattern)]).chain(closing).chain(behind).collect()
        });
        Self { bytes: spec.bytes, rules: rules.collect() }
    }

    /// A text of this many pieces. Repeated ones make tokens that end at every offset around a vector's edge.
    pub fn of_pieces(&self, rng: &mut Rng, pieces: usize) -> Vec<u8> {
        let few: Vec<&str> = (0..rng.usize(2..12)).map(|_| pick(rng, PIECES)).chain(["a", "b", " "]).collect();
        let mut text = Vec::from(if one_in(rng, 8) { BYTE_ORDER_MARK } else { "" });
        for _ in 0..pieces {
            text.extend(match rng.usize(..18) {
                0 => pick(rng, WORDS).into(),
                1 => {
                    let word = pick(rng, WORDS).replace(pick(rng, &["a", "k", "s"]), pick(rng, &["A", "K", "ſ"]));
                    format!(" {word} ").into()
                }
                2 => format!(" {} ", pick(rng, WORDS)).into(),
                3 => pick(rng, PIECES).into(),
                4 => [pick(rng, &few), pick(rng, &["", "b"])].concat().repeat(rng.usize(1..36)).into(),
                5..=7 => self.fragment(rng),
                8..=11 => self.lexeme(rng, 0),
                _ => pick(rng, &few).into(),
            });
            if self.bytes && one_in(rng, 8) {
                text.push(pick(rng, &[0xFF, 0xC3, 0xE8]));
            }
        }
        text
    }

    /// What one rule is likely to match, with what it asks for around it. It has `stretch` bytes if it can.
    pub fn lexeme(&self, rng: &mut Rng, stretch: usize) -> Vec<u8> {
        let parts = &self.rules[rng.usize(..self.rules.len())];
        let mut sampler = Sampler { rng, text: Vec::new(), group: Vec::new(), stretch };
        for part in parts {
            match part {
                Part::Pattern(pattern) => sampler.write(pattern),
                Part::Body if sampler.stretch > 0 => sampler.text.extend(b"x ".repeat(sampler.stretch / 2)),
                Part::Body if one_in(sampler.rng, 3) => sampler.text.extend(self.lexeme(sampler.rng, 0)),
                Part::Body => sampler.text.extend(pick(sampler.rng, &["", "", " ", "x", "\n"]).bytes()),
            }
        }
        sampler.text
    }

    /// The start or the end of a lexeme, or a piece.
    pub fn fragment(&self, rng: &mut Rng) -> Vec<u8> {
        let mut lexeme = self.lexeme(rng, 0);
        let cuts = (1..lexeme.len()).filter(|&at| self.bytes || lexeme[at] & 0xC0 != 0x80);
        let Some(cut) = rng.choice(cuts.collect::<Vec<_>>()) else { return pick(rng, PIECES).into() };
        let end = lexeme.split_off(cut);
        if one_in(rng, 3) { end } else { lexeme }
    }
}

impl Sampler<'_> {
    fn write(&mut self, pattern: &Hir) {
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.text.extend(&literal.0),
            HirKind::Class(class) => self.write_member(class),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.write(part)),
            HirKind::Alternation(parts) => {
                let part = &parts[self.rng.usize(..parts.len())];
                self.write(part);
            }
            HirKind::Capture(group) => {
                let start = self.text.len();
                self.write(&group.sub);
                match group.name.as_deref() {
                    Some("k") => self.group = self.text[start..].to_vec(),
                    Some("again") => self.text.extend(&self.group),
                    _ => {}
                }
            }
            HirKind::Repetition(repetition) => {
                let stretch = if repetition.max.is_none() { std::mem::take(&mut self.stretch) } else { 0 };
                let count = (repetition.min + pick(self.rng, &[0, 0, 1, 1, 2, 5])).min(repetition.max.unwrap_or(!0));
                let start = self.text.len();
                (0..count.max(u32::from(stretch > 0))).for_each(|_| self.write(&repetition.sub));
                let once = self.text[start..].to_vec();
                self.text.extend(once.repeat(stretch / once.len().max(1)));
            }
        }
    }

    /// Mostly one of the characters that other rules use too.
    fn write_member(&mut self, class: &Class) {
        match class {
            Class::Unicode(class) => {
                let is_member = |c: &char| class.iter().any(|range| (range.start()..=range.end()).contains(c));
                let edge = self.rng.choice(class.ranges()).map(|range| pick(self.rng, &[range.start(), range.end()]));
                let common = (0..8).filter_map(|_| pick(self.rng, PIECES).chars().next());
                self.text.extend(common.filter(is_member).chain(edge).take(1).collect::<String>().bytes());
            }
            Class::Bytes(class) => {
                let range = self.rng.choice(class.ranges());
                self.text.extend(range.map(|range| self.rng.u8(range.start()..=range.end())));
            }
        }
    }
}
