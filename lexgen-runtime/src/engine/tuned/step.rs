//! The layout of a cell of the step table.

pub(super) mod op {
    /// The token ends before the symbol.
    pub const EMIT: u8 = 0;
    /// The token ends with the symbol.
    pub const EMIT_CONSUMING: u8 = 1;
    /// The token may be a lifted keyword. The detail is 1 if it ends with the symbol.
    pub const EMIT_OR_KEYWORD: u8 = 2;
    pub const FALL_BACK: u8 = 3;
    /// The byte begins a non-ASCII character: step on its class instead.
    pub const DECODE: u8 = 4;
    /// This and all higher operations consume the symbol and enter a row. The row left is the one to
    /// fall back to.
    pub const MARK: u8 = 5;
    /// The detail is the number of a run.
    pub const RUN: u8 = 6;
    /// The first of the lanes.
    pub const LANE: u8 = 7;
    /// Nothing more. It has a bit of its own, which keeps the commonest step out of a jump table.
    pub const GO: u8 = 0x80;
}

/// The column for the end of input.
pub(super) const END_COLUMN: usize = 0;
/// The column for falling back to a row.
pub(super) const FALL_BACK_COLUMN: usize = 1;

/// From the lowest byte: an operation, a detail, and two bytes of row or action.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Step(u32);

impl Step {
    #[inline(always)]
    pub fn at(table: &[u8], cell: usize) -> Option<Self> {
        table.as_chunks().0.get(cell).map(|&bytes| Self(u32::from_le_bytes(bytes)))
    }

    #[inline(always)]
    pub fn op(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub fn is_go(self) -> bool {
        self.op() & op::GO != 0
    }

    #[inline(always)]
    pub fn detail(self) -> u8 {
        (self.0 >> 8) as u8
    }

    #[inline(always)]
    pub fn action(self) -> u32 {
        self.0 >> 16
    }

    #[inline(always)]
    pub fn row(self) -> usize {
        self.action() as usize
    }
}
