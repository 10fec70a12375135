//! The bit layout of the tuned tier's table entries.

/// Operations of a [`Step`]. Those up to `RUN_TO_PAIR` consume the symbol and enter a state.
pub(super) mod op {
    pub const GO: u32 = 0;
    pub const RUN_TO_BYTES: u32 = 1;
    pub const RUN_IN_RANGES: u32 = 2;
    pub const RUN_TO_PAIR: u32 = 3;
    pub const EMIT: u32 = 4;
    pub const EMIT_OR_KEYWORD: u32 = 5;
    /// The byte begins a non-ASCII character: step on its class instead.
    pub const DECODE: u32 = 6;
}

/// The column for the end of input.
pub(super) const END_COLUMN: usize = 0;
/// The column for falling back to a state.
pub(super) const FALL_BACK_COLUMN: usize = 1;

/// Bits 0-2 are the operation (7 falls back), bit 3 is a flag, bits 4-15 are a state or an action.
#[derive(Clone, Copy)]
pub(super) struct Step(pub u32);

impl Step {
    #[inline(always)]
    pub fn op(self) -> u32 {
        self.0 & 7
    }

    /// Entering a state: the state left is the one to fall back to. Emitting: the symbol is consumed.
    #[inline(always)]
    pub fn flag(self) -> bool {
        self.0 & 8 != 0
    }

    #[inline(always)]
    pub fn operand(self) -> u32 {
        self.0 >> 4
    }
}

/// Routes of a [`First`].
pub(super) mod route {
    /// The byte is a whole token.
    pub const SINGLE: u8 = 0;
    /// The byte enters a state that has no run.
    pub const ENTER: u8 = 1;
    /// Walk the table from the start state.
    pub const WALK: u8 = 2;
    pub const BLANK: u8 = 3;
    /// The first of the lanes.
    pub const LANE: u8 = 4;
}

/// What a first byte leads to: a route, a group, and two bytes of operand.
#[derive(Clone, Copy)]
pub(super) struct First<'t>(pub &'t [u8; 4]);

impl First<'_> {
    #[inline(always)]
    pub fn route(self) -> u8 {
        self.0[0]
    }

    /// On a lane: the bit of this first byte in the table of continuations.
    #[inline(always)]
    pub fn group(self) -> u8 {
        self.0[1]
    }

    /// An action or a state. On a lane: the state after the run, or 0 if it depends on the text.
    #[inline(always)]
    pub fn operand(self) -> u32 {
        u16::from_le_bytes([self.0[2], self.0[3]]).into()
    }
}
