//! The window: where the likely tokens of the next 64 bytes begin and end.
//!
//! A *piece* is a run, such as the characters of a name, or any other single byte that is no blank. Vectors mark them
//! all at once, so that finding the next one takes no branch and does not wait for a load.
//!
//! ```text
//! text     let n1 = f("a b", 42);
//! blanks   ...#..#.#....#...#....
//! passed   .##..#.............#..
//! starts   #...#..#.####.###.#.##
//! ends     ...#..#.#.####.###..###
//! ```
//!
//! Each bit depends only on the text, so the window holds through changes of mode, and however far a token reaches.

use core::ops::Range;

use lexgen_tables::tuned::{KEY_LENGTH, Links, set};

use super::marked::Marked;
use crate::engine::block::{Block, Sets, WIDTH};
use crate::engine::{Input, Tables, meter};

/// The bytes of a window, and room to load a key at any of them.
pub(super) type Text = [u8; WIDTH + KEY_LENGTH];

/// Fewer bytes than this are walked sooner than marked.
const FEWEST_BYTES: usize = 4;

/// The search for links in so many windows costs about as much as one token that has to do without.
const LINK_CREDIT: u8 = 4;

#[derive(Clone)]
pub(crate) struct Window {
    /// The offset that the lowest bit stands for.
    pub base: usize,
    /// The bytes that a simple string cannot hold.
    pub(super) unquotable: u64,
    /// A copy, which can be read without a look at the input or its length.
    pub(super) text: Text,
    /// The bytes of the input at which no run goes on, not even one of blanks.
    pub(super) cuts: u64,
    /// The later bytes of operators, each of which can also begin a piece.
    pub(super) joints: u64,
    /// For how many more windows signs and points are linked. Text that has none is spared the search.
    link_credit: u8,
    /// If there are only blanks, a number of them that can be skipped.
    pub blanks: u8,
    pub pieces: Pieces,
    pub marked: Marked,
}

/// Those that are still to come. A *place* is the number of a bit.
#[derive(Clone, Copy)]
pub(crate) struct Pieces {
    /// The first byte of each. If there are no blanks, those of earlier ones may be left.
    pub(super) starts: u64,
    /// The byte behind each.
    pub(super) ends: u64,
}

impl Pieces {
    pub(super) const NONE: Self = Self { starts: 0, ends: 0 };

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.ends == 0
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.ends = 0;
    }

    /// Those from the place of `bit` on, and none for 0.
    #[inline(always)]
    pub(super) fn from(self, bit: u64) -> Self {
        Self { starts: self.starts & bit.wrapping_neg(), ends: self.ends & bit.wrapping_neg() << 1 }
    }
}

impl Window {
    pub const EMPTY: Self = Self {
        base: 0,
        unquotable: 0,
        text: [0; size_of::<Text>()],
        cuts: 0,
        joints: 0,
        link_credit: 0,
        blanks: 0,
        pieces: Pieces::NONE,
        marked: Marked::NONE,
    };

    /// The pieces behind a token that ends at `place`, and none if that lies within one that cannot be divided.
    #[inline(always)]
    pub(super) fn behind(&self, tables: &Tables, place: usize) -> Pieces {
        let bit = 2 << (place.wrapping_sub(1) % WIDTH);
        let joint = if tables.tuned.shortcut.uses(set::OPERATOR) { self.joints & bit } else { 0 };
        let Pieces { starts, ends } = self.pieces;
        let bounds = if tables.tuned.shortcut.uses(set::BLANK) { starts | ends } else { ends };
        Pieces { starts: starts | joint, ends }.from(bounds & bit | joint)
    }

    /// Drops the pieces before `offset`, and all of them unless one begins or ends there.
    #[inline(always)]
    pub fn skip_to(&mut self, offset: usize) {
        let (place, Pieces { starts, ends }) = (offset.wrapping_sub(self.base), self.pieces);
        if place < WIDTH {
            self.pieces = self.pieces.from((starts | ends) & 1 << place);
        } else {
            self.pieces.clear();
        }
    }

    /// Notes that the token before `place` took several pieces, which links may have joined.
    #[inline(always)]
    pub fn walked_to(&mut self, tables: &Tables, place: usize) {
        let shortcut = &tables.tuned.shortcut;
        if shortcut.uses(set::POINT) {
            let last = self.text[place.wrapping_sub(1) % WIDTH];
            self.link_credit |= LINK_CREDIT * (shortcut.set_bits[usize::from(last)] >> shortcut.links.rest & 1);
        }
    }

    /// Makes a piece that was just taken the first again.
    #[inline(always)]
    pub fn put_back(&mut self, piece: Range<usize>) {
        let bit = |offset: usize| 1 << (offset.wrapping_sub(self.base) % WIDTH);
        self.pieces = Pieces { starts: self.pieces.starts | bit(piece.start), ends: self.pieces.ends | bit(piece.end) };
    }

    /// Marks the pieces from an offset on.
    #[inline(always)]
    pub fn fill<B: Block>(&mut self, tables: &Tables, Input { bytes, partial }: Input, from: usize) {
        meter::step();
        self.blanks = 0;
        // The byte before a token may count, and then the window has to hold it.
        let looks_back = tables.tuned.starts.past_count > 1;
        let (shortcut, base) = (&tables.tuned.shortcut, from.wrapping_sub(looks_back.into()));
        let (Some(shuffles), Some(bits)) =
            (shortcut.sets.as_chunks().0.first_chunk::<{ set::COUNT }>(), shortcut.set_bits.first_chunk())
        else {
            return;
        };
        let (sets, Some(rest)) = (Sets { shuffles, bits }, bytes.get(base..)) else { return };
        let (mut present, mut can_end) = (u64::MAX, u64::MAX);
        let block = match rest.first_chunk::<{ size_of::<Text>() }>() {
            Some(text) => {
                // A load from the copy would have to wait for its stores.
                let block = B::load(text.first_chunk().unwrap_or(&[0; WIDTH]), sets);
                self.text = *text;
                block
            }
            None if rest.len() < FEWEST_BYTES => return,
            None => {
                copy_short(rest, &mut self.text);
                present >>= WIDTH.saturating_sub(rest.len());
                can_end = present >> u8::from(partial);
                B::load(self.text.first_chunk().unwrap_or(&[0; WIDTH]), sets)
            }
        };
        present &= !u64::from(looks_back);
        macro_rules! within {
            ($set:expr) => {
                if $set < B::SETS && shortcut.uses($set) { block.within(sets, $set) & present } else { 0 }
            };
        }
        let (mut blanks, mut spaces) = (within!(set::BLANK), within!(set::SPACE));
        if shortcut.blanks_run_on {
            blanks |= if shortcut.skips_pairs { spaces & spaces >> 1 } else { 0 };
            (blanks, spaces) = (blanks | run(blanks, spaces), 0);
        }
        let spaces =
            if shortcut.uses(set::SPACE_START) { run(within!(set::SPACE_START), spaces) } else { spaces & spaces << 1 };
        let mut passed = spaces
            | run(within!(set::WORD_START), within!(set::WORD))
            | run(within!(set::NUMBER_START), within!(set::NUMBER));
        blanks &= !passed;
        (self.base, self.cuts) = (base, present & !(passed | blanks & blanks << 1));
        self.unquotable = !(within!(set::QUOTED) | if shortcut.quotes_non_ascii { block.unlisted() } else { 0 });
        if B::HAS_VECTORS && shortcut.uses(set::POINT) && self.link_credit > 0 {
            let Links { edge, rest, repeats } = shortcut.links;
            let links = linked(
                passed,
                [within!(usize::from(edge)), within!(usize::from(rest)), within!(set::SIGN), within!(set::POINT)],
                repeats,
            );
            self.link_credit = if links == 0 { self.link_credit - 1 } else { LINK_CREDIT };
            passed |= links;
        }
        if shortcut.uses(set::OPERATOR) {
            self.joints = within!(set::OPERATOR_START) << 1 & within!(set::OPERATOR);
            passed |= self.joints;
        }
        self.marked.fill(tables, &block, present);
        let visible = !blanks & present;
        self.pieces = Pieces { starts: visible & !passed, ends: (visible & can_end & !(passed >> 1)) << 1 };
        if visible == 0 && rest.len() > WIDTH && !shortcut.blanks_run_on {
            self.blanks = WIDTH as u8 - 1;
        }
    }
}

/// The bytes of `rest` that follow one of `first`, with only others of `rest` between.
#[inline(always)]
fn run(first: u64, rest: u64) -> u64 {
    // Adding the second byte of a run carries through to its end.
    let seconds = first << 1 & rest;
    rest & !rest.wrapping_add(seconds) | seconds
}

/// The bytes that signs and points add to those that are `passed`.
#[inline(always)]
fn linked(passed: u64, [edge, rest, signs, points]: [u64; 4], repeats: bool) -> u64 {
    let behind = |run: u64, first: u64| run.wrapping_add(first << 1) & !run;
    let heads = edge & !passed;
    let mut points = points & behind(passed, heads) & edge >> 1;
    if !repeats {
        points &= !behind(rest, points);
    }
    heads & signs << 1 | points | run(points, rest)
}

/// Copies fewer bytes than `to` holds, and at least four, in two moves of a fixed size that may overlap.
#[inline(always)]
fn copy_short(text: &[u8], to: &mut Text) {
    #[inline(always)]
    fn copy_ends<const N: usize>(text: &[u8], to: &mut [u8]) -> Option<()> {
        *to.first_chunk_mut::<N>()? = *text.first_chunk()?;
        *to.last_chunk_mut::<N>()? = *text.last_chunk()?;
        Some(())
    }
    let to = &mut to[..text.len()];
    match text.len() {
        ..8 => copy_ends::<4>(text, to),
        8..16 => copy_ends::<8>(text, to),
        16..32 => copy_ends::<16>(text, to),
        32..64 => copy_ends::<32>(text, to),
        _ => copy_ends::<64>(text, to),
    };
}
