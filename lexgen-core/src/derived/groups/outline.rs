//! What a walk needs to know of a pattern: where its tags stand, and which bytes the text between them can have.
//!
//! An outline may allow more texts than its pattern, and so it leaves assertions out.

use lexgen_grammar::matcher::Side;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::automata::tagged::Tag;
use crate::derived::byte_set::Bytes;

/// Planning a walk takes time that is quadratic in the number of parts.
const MAX_PARTS: usize = 1024;
/// Outlines and walks are made by recursion, and a walk is written out as nested code.
const MAX_DEPTH: usize = 64;

/// The texts of a part, roughly.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub bytes: Bytes,
    /// By side, the bytes that can be outermost.
    pub outermost: [Bytes; 2],
    pub can_be_empty: bool,
    /// In bytes, if all have the same.
    pub length: Option<u32>,
    pub has_tags: bool,
}

impl Shape {
    pub const EMPTY: Self = {
        let none = Bytes::NONE;
        Self { bytes: none, outermost: [none; 2], can_be_empty: true, length: Some(0), has_tags: false }
    };

    fn byte(bytes: Bytes) -> Self {
        Self { bytes, outermost: [bytes; 2], can_be_empty: false, length: Some(1), has_tags: false }
    }

    fn then(self, next: Self) -> Self {
        let outermost = |outer: Self, inner: Self, side: Side| {
            let [own, behind] = [outer, inner].map(|shape| shape.outermost[side as usize]);
            if outer.can_be_empty { own | behind } else { own }
        };
        Self {
            bytes: self.bytes | next.bytes,
            outermost: [outermost(self, next, Side::Front), outermost(next, self, Side::Back)],
            can_be_empty: self.can_be_empty && next.can_be_empty,
            length: self.length.zip(next.length).and_then(|(own, next)| own.checked_add(next)),
            has_tags: self.has_tags || next.has_tags,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            outermost: [0, 1].map(|side| self.outermost[side] | other.outermost[side]),
            can_be_empty: self.can_be_empty || other.can_be_empty,
            length: self.length.filter(|_| self.length == other.length),
            has_tags: self.has_tags || other.has_tags,
        }
    }

    pub fn of(parts: &[Part]) -> Self {
        parts.iter().fold(Self::EMPTY, |shape, part| shape.then(part.shape))
    }

    /// The characters from `first` to `last`, which are of one length in UTF-8.
    fn characters(first: char, last: char) -> Self {
        let [low, high] = [first, last].map(|character| character.encode_utf8(&mut [0; 4]).as_bytes()[0]);
        let later = Self::byte(Bytes::range(0x80, 0xBF));
        (1..first.len_utf8()).fold(Self::byte(Bytes::range(low, high)), |shape, _| shape.then(later))
    }
}

pub(super) struct Part {
    pub kind: PartKind,
    pub shape: Shape,
}

pub(super) enum PartKind {
    Tag(Tag),
    Text,
    Loop(Loop),
    /// In order of preference.
    Choice(Vec<Vec<Part>>),
}

/// `+` or `*` of one class.
pub(super) struct Loop {
    pub class: Class,
    pub min: u32,
    pub is_greedy: bool,
}

/// The parts of `pattern`, with the tags of the groups in `names`. `None` if there are too many, or if any turn of a repetition may be the
/// last to set a tag.
pub(super) fn outline(pattern: &Hir, names: &[&str], ascii_only: bool) -> Option<Vec<Part>> {
    is_within(pattern, MAX_DEPTH).then(|| Outliner { names, ascii_only, room: MAX_PARTS }.parts(pattern))?
}

fn is_within(pattern: &Hir, depth: usize) -> bool {
    depth > 0 && pattern.kind().subs().iter().all(|part| is_within(part, depth - 1))
}

struct Outliner<'n> {
    names: &'n [&'n str],
    /// Classes are cut down to ASCII.
    ascii_only: bool,
    room: usize,
}

impl Outliner<'_> {
    fn parts(&mut self, pattern: &Hir) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        self.add(pattern, &mut parts)?;
        Some(parts)
    }

    fn add(&mut self, pattern: &Hir, parts: &mut Vec<Part>) -> Option<()> {
        let shape = match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => return Some(()),
            HirKind::Concat(inner) => return inner.iter().try_for_each(|part| self.add(part, parts)),
            HirKind::Capture(group) => {
                let number = self.names.iter().position(|&name| Some(name) == group.name.as_deref());
                let Some(number) = number else { return self.add(&group.sub, parts) };
                let shape = Shape { has_tags: true, ..Shape::EMPTY };
                self.push(PartKind::Tag(2 * number), shape, parts)?;
                self.add(&group.sub, parts)?;
                return self.push(PartKind::Tag(2 * number + 1), shape, parts);
            }
            HirKind::Alternation(choices) => {
                let choices = choices.iter().map(|choice| self.parts(choice)).collect::<Option<_>>()?;
                return self.choice(choices, parts);
            }
            HirKind::Repetition(repetition) if (repetition.min, repetition.max) == (0, Some(1)) => {
                let mut choices = vec![self.parts(&repetition.sub)?, Vec::new()];
                choices.rotate_left(usize::from(!repetition.greedy));
                return self.choice(choices, parts);
            }
            HirKind::Repetition(repetition) => {
                let turn = self.parts(&repetition.sub)?;
                let once = Shape::of(&turn);
                if once.has_tags {
                    return self.last_turn(turn, repetition.min, parts);
                }
                let times = repetition.max.filter(|&max| max == repetition.min);
                let length = once.length.zip(times).and_then(|(length, times)| length.checked_mul(times));
                let shape = Shape { length, can_be_empty: once.can_be_empty || repetition.min == 0, ..once };
                if let (HirKind::Class(class), min @ ..=1, None) =
                    (repetition.sub.kind(), repetition.min, repetition.max)
                {
                    let kind = PartKind::Loop(Loop { class: class.clone(), min, is_greedy: repetition.greedy });
                    return self.push(kind, shape, parts);
                }
                shape
            }
            HirKind::Literal(text) => {
                text.0.iter().fold(Shape::EMPTY, |shape, &byte| shape.then(Shape::byte(Bytes::only(byte))))
            }
            HirKind::Class(class) => self.class(class).unwrap_or(Shape::byte(Bytes::NONE)),
        };
        self.push(PartKind::Text, shape, parts)
    }

    /// A repetition leaves the tags of its last turn, if every turn sets them all: `(a)+` is then `a*(a)`.
    fn last_turn(&mut self, mut turn: Vec<Part>, min: u32, parts: &mut Vec<Part>) -> Option<()> {
        let once = Shape::of(&turn);
        if once.can_be_empty || turn.iter().any(|part| part.shape.has_tags && matches!(part.kind, PartKind::Choice(_)))
        {
            return None;
        }
        let earlier = Shape { length: None, can_be_empty: true, has_tags: false, ..once };
        turn.insert(0, Part { kind: PartKind::Text, shape: earlier });
        match min {
            0 => self.choice(vec![turn, Vec::new()], parts),
            _ => turn.into_iter().try_for_each(|part| self.push(part.kind, part.shape, parts)),
        }
    }

    fn class(&self, class: &Class) -> Option<Shape> {
        let by_length = [('\0', '\x7F'), ('\u{80}', '\u{7FF}'), ('\u{800}', '\u{FFFF}'), ('\u{10000}', char::MAX)];
        let by_length = &by_length[..if self.ascii_only { 1 } else { by_length.len() }];
        match class {
            Class::Bytes(class) => {
                class.iter().map(|range| Shape::byte(Bytes::range(range.start(), range.end()))).reduce(Shape::or)
            }
            Class::Unicode(class) => {
                let mut shapes = Vec::new();
                for range in class.iter() {
                    for &(low, high) in
                        by_length.iter().filter(|&&(low, high)| low <= range.end() && range.start() <= high)
                    {
                        shapes.push(Shape::characters(range.start().max(low), range.end().min(high)));
                    }
                }
                shapes.into_iter().reduce(Shape::or)
            }
        }
    }

    fn choice(&mut self, choices: Vec<Vec<Part>>, parts: &mut Vec<Part>) -> Option<()> {
        let shape = choices.iter().map(|choice| Shape::of(choice)).reduce(Shape::or)?;
        self.push(PartKind::Choice(choices), shape, parts)
    }

    fn push(&mut self, kind: PartKind, shape: Shape, parts: &mut Vec<Part>) -> Option<()> {
        let is_fixed = |shape: Shape| shape.length.is_some() && !shape.has_tags;
        match parts.last_mut() {
            Some(last) if is_fixed(last.shape) && is_fixed(shape) => {
                *last = Part { kind: PartKind::Text, shape: last.shape.then(shape) };
            }
            _ => {
                self.room = self.room.checked_sub(1)?;
                parts.push(Part { kind, shape });
            }
        }
        Some(())
    }
}
