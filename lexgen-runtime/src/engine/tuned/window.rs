//! The window: where the likely tokens of the next 64 bytes begin and end.
//!
//! A *candidate* is a run of one glued set, such as the characters of names, or any other single
//! byte that is no blank. Vector compares mark them all at once, so that finding the next one takes
//! no branch and does not wait for a load. Its first byte and the byte after it then say whether it
//! is a token. Each bit depends only on the text at its place, so the window stays true however far
//! a token, or a callback, moves the lexer.

use super::runs::chunk_at;
use crate::engine::block::Block;
use crate::engine::meter;
use crate::engine::tables::Shortcut;

const WIDTH: usize = 64;

#[inline(always)]
fn followed_by_another(members: u64) -> u64 {
    members & members >> 1
}

/// A bit for each byte from the lexer's place on.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    /// Not a blank.
    visible: u64,
    /// The last byte of a candidate. Where no set is glued, a byte that ends a quoted body.
    marks: u64,
}

impl Window {
    pub const EMPTY: Self = Self { visible: 0, marks: 0 };

    #[inline(always)]
    pub fn is_empty(self, shortcut: &Shortcut) -> bool {
        if shortcut.glued[0].is_none() { self.visible == 0 } else { self.marks == 0 }
    }

    /// How many bytes a new window with `rest` bytes of input shows to be nothing but blanks.
    #[inline(always)]
    pub fn blank_length(self, rest: usize) -> Option<usize> {
        (self.visible == 0 && rest >= WIDTH).then_some(WIDTH - 1)
    }

    /// The window at `at`.
    #[inline(always)]
    pub fn at(shortcut: &Shortcut, bytes: &[u8], at: usize) -> Self {
        meter::step();
        let rest = bytes.get(at..).unwrap_or_default();
        if let Some(whole) = rest.first_chunk::<WIDTH>() {
            let blocks = whole.as_chunks().0;
            return Self::of(shortcut, WIDTH - 1, [0, 1, 2, 3].map(|index| (Block::load(&blocks[index]), 0)));
        }
        let Some(last_block) = bytes.len().checked_sub(16).filter(|_| !rest.is_empty()) else { return Self::EMPTY };
        // Blocks that would pass the end are loaded from before it, and their bits moved back.
        let clamped = |index: usize| {
            let from = (at + 16 * index).min(last_block);
            (Block::load(chunk_at(bytes, from).unwrap_or(&[0; 16])), (at + 16 * index - from) as u32)
        };
        Self::of(shortcut, rest.len(), [clamped(0), clamped(1), clamped(2), clamped(3)])
    }

    /// Each block comes with the number of its first bytes that do not belong. `length` bytes get
    /// a bit, and the byte after them has been loaded or is the end of input.
    #[inline(always)]
    fn of(shortcut: &Shortcut, length: usize, blocks: [(Block, u32); 4]) -> Self {
        macro_rules! members {
            ($set:expr) => {{
                let [a, b, c, d] = blocks;
                u64::from($set.members(a.0)) >> a.1
                    | u64::from($set.members(b.0)) >> b.1 << 16
                    | u64::from($set.members(c.0)) >> c.1 << 32
                    | u64::from($set.members(d.0)) >> d.1 << 48
            }};
        }
        let present = (1 << length) - 1;
        let visible = !members!(shortcut.blanks) & present;
        let mut marks = match shortcut.quoted {
            Some(quoted) => !members!(quoted.body) & present,
            None => visible,
        };
        let [first, second] = shortcut.glued;
        if let Some(set) = first {
            marks &= !followed_by_another(members!(set));
        }
        if let Some(set) = second {
            marks &= !followed_by_another(members!(set));
        }
        Self { visible, marks }
    }

    /// The start and end of the first candidate, from the lexer's place. The window is not empty.
    #[inline(always)]
    pub fn candidate(self, shortcut: &Shortcut) -> (usize, usize) {
        let start = if shortcut.blanks.is_empty() { 0 } else { self.visible.trailing_zeros() as usize };
        (start, 1 + if shortcut.glued[0].is_none() { start } else { self.marks.trailing_zeros() as usize })
    }

    /// The length of the quoted body at the lexer's place, if the window holds its end.
    #[inline(always)]
    pub fn body_length(self) -> Option<usize> {
        (self.marks != 0).then_some(self.marks.trailing_zeros() as usize)
    }

    /// The window that lies `distance` further on, where that is less than its width.
    #[inline(always)]
    pub fn shifted(self, distance: usize) -> Self {
        Self { visible: self.visible.wrapping_shr(distance as u32), marks: self.marks.wrapping_shr(distance as u32) }
    }

    #[inline(always)]
    pub fn moved(self, distance: usize) -> Self {
        if distance < WIDTH { self.shifted(distance) } else { Self::EMPTY }
    }
}
