//! The indentation of the open blocks.

use core::cmp::Ordering;

use super::IndentProblem;
use super::margin::Width;

const MAX_DEPTH: usize = 256;

pub(super) enum Change {
    Indent,
    Dedent,
    /// The line belongs to the innermost block.
    Settled,
}

#[derive(Clone)]
pub(super) struct Levels {
    /// The first is the margin.
    widths: [Width; 1 + MAX_DEPTH],
    depth: usize,
}

impl Levels {
    pub fn new() -> Self {
        Self { widths: [Width::default(); 1 + MAX_DEPTH], depth: 0 }
    }

    /// Whether a line of `width` belongs to the innermost block.
    #[inline]
    pub fn is_at(&self, width: Width) -> bool {
        self.widths[self.depth] == width
    }

    /// Opens or closes one block on the way to a line of `width`. After an error the line counts as
    /// part of the innermost block, so that indents and dedents still balance.
    #[inline]
    pub fn approach(&mut self, width: Width) -> Result<Change, IndentProblem> {
        let innermost = self.widths[self.depth];
        let order = width.columns.cmp(&innermost.columns);
        match order {
            Ordering::Less if width.columns > self.widths[self.depth - 1].columns => {
                self.widths[self.depth] = width;
                Err(IndentProblem::UnknownLevel)
            }
            Ordering::Less => {
                self.depth -= 1;
                Ok(Change::Dedent)
            }
            _ if order != width.characters.cmp(&innermost.characters) => Err(IndentProblem::InconsistentTabs),
            Ordering::Equal => Ok(Change::Settled),
            Ordering::Greater if self.depth == MAX_DEPTH => Err(IndentProblem::TooDeep),
            Ordering::Greater => {
                self.depth += 1;
                self.widths[self.depth] = width;
                Ok(Change::Indent)
            }
        }
    }
}
