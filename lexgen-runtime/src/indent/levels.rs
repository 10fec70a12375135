//! The indentation of the open blocks.

use core::cmp::Ordering;

use super::IndentProblem;
use crate::engine::exact::BYTE_ORDER_MARK;

const MAX_DEPTH: usize = 256;
const TAB_STOP: u32 = 8;

/// Measured twice, as Python does: lines whose order depends on the width of a tab are an error.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Width {
    columns: u32,
    characters: u32,
}

impl Width {
    /// The indentation of the line that holds `offset`.
    pub fn of_line(bytes: &[u8], offset: usize) -> Self {
        let before = bytes[..offset].strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes[..offset]);
        let line = before.rsplit(|&byte| byte == b'\n' || byte == b'\r').next().unwrap_or_default();
        let mut width = Self::default();
        for byte in line {
            let characters = width.characters.saturating_add(1);
            width = match byte {
                b' ' => Self { columns: width.columns.saturating_add(1), characters },
                b'\t' => Self { columns: (width.columns / TAB_STOP + 1).saturating_mul(TAB_STOP), characters },
                b'\x0C' => Self::default(),
                _ => break,
            };
        }
        width
    }
}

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

    /// Opens or closes one block on the way to a line of `width`. After an error the line counts as
    /// part of the innermost block, so that indents and dedents still balance.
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
