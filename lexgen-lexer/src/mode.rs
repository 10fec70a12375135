//! Modes, and the stack that holds them.

use core::fmt::Debug;
use core::hash::Hash;

use crate::{Lexer, Lexgen};

/// The modes of a lexer. `#[lexgen(modes(Code, Text))]` on `Token` declares an enum `TokenMode` that
/// implements this; a lexer without modes has `()`.
///
/// ```
/// # use lexgen::Lexgen;
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(modes(Code, Text))]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[regex(".+", mode = Text)]
///     Prose,
/// }
///
/// let mut lex = Token::lexer("note 1 + 1");
/// assert_eq!(lex.next(), Some(Ok(Token::Name)));
/// assert!(lex.push_mode(TokenMode::Text));
/// assert_eq!(lex.next(), Some(Ok(Token::Prose)));
/// assert!(lex.pop_mode());
/// assert_eq!(lex.mode(), TokenMode::Code);
/// ```
pub trait Mode: Copy + Eq + Debug + 'static {
    #[doc(hidden)]
    type __Stack: ModeStack;

    /// Every mode, in the order of declaration.
    #[doc(hidden)]
    const __ALL: &'static [Self];

    #[doc(hidden)]
    fn __index(self) -> u8;
}

impl Mode for () {
    type __Stack = ();
    const __ALL: &'static [Self] = &[()];

    fn __index(self) -> u8 {
        0
    }
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// The mode in which the next token will be lexed. See [`Mode`] for an example.
    #[inline]
    pub fn mode(&self) -> Token::Mode {
        Token::Mode::__ALL[usize::from(self.state.modes.current())]
    }

    /// Enters `mode` and remembers the present one. `false`, and no change, if the stack is full.
    #[inline]
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        self.state.modes.push(mode.__index())
    }

    /// Returns to the mode before the last push. `false`, and no change, if there is none.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        self.state.modes.pop()
    }

    /// Replaces the present mode, and leaves the stack as it is.
    #[inline]
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.state.modes.switch(mode.__index());
    }

    /// How many modes are suspended: the pushes that no pop has undone.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.state.modes.depth() as usize
    }
}

/// One step of a rule's `then`.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Change {
    Push(u8),
    Pop,
    Switch(u8),
}

#[doc(hidden)]
pub trait ModeStack: Copy + Eq + Hash + Debug + Send + Sync + 'static {
    const INITIAL: Self;
    const MAX_DEPTH: u32;
    fn depth(&self) -> u32;
    fn current(&self) -> u8;
    fn push(&mut self, mode: u8) -> bool;
    fn pop(&mut self) -> bool;
    fn switch(&mut self, mode: u8);

    /// Makes all of `changes`, or else none.
    #[inline(always)]
    fn change(&mut self, changes: &[Change]) -> bool {
        let deepen = |depth: u32, change: &Change| match change {
            Change::Push(_) => (depth < Self::MAX_DEPTH).then_some(depth + 1),
            Change::Pop => depth.checked_sub(1),
            Change::Switch(_) => Some(depth),
        };
        if changes.iter().try_fold(self.depth(), deepen).is_none() {
            return false;
        }
        for change in changes {
            match *change {
                Change::Push(mode) => _ = self.push(mode),
                Change::Pop => _ = self.pop(),
                Change::Switch(mode) => self.switch(mode),
            }
        }
        true
    }
}

impl ModeStack for () {
    const INITIAL: Self = ();
    const MAX_DEPTH: u32 = 0;

    fn depth(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }

    fn push(&mut self, _: u8) -> bool {
        false
    }

    fn pop(&mut self) -> bool {
        false
    }

    fn switch(&mut self, _: u8) {}
}

/// Up to `DEPTH` suspended modes of `BITS` bits each, where `BITS` divides 8. Unused bits are zero,
/// so that equal stacks compare equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PackedStack<const DEPTH: u32, const BITS: u32, const BYTES: usize> {
    current: u8,
    depth: u32,
    suspended: [u8; BYTES],
}

impl<const DEPTH: u32, const BITS: u32, const BYTES: usize> PackedStack<DEPTH, BITS, BYTES> {
    /// The byte and shift of the first free place.
    fn top(&mut self) -> (&mut u8, u32) {
        let bit = self.depth * BITS;
        (&mut self.suspended[bit as usize / 8], bit % 8)
    }
}

impl<const DEPTH: u32, const BITS: u32, const BYTES: usize> ModeStack for PackedStack<DEPTH, BITS, BYTES> {
    const INITIAL: Self = Self { current: 0, depth: 0, suspended: [0; BYTES] };
    const MAX_DEPTH: u32 = DEPTH;

    #[inline(always)]
    fn depth(&self) -> u32 {
        self.depth
    }

    #[inline(always)]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    fn push(&mut self, mode: u8) -> bool {
        if self.depth == DEPTH {
            return false;
        }
        let suspended = core::mem::replace(&mut self.current, mode);
        let (byte, shift) = self.top();
        *byte |= suspended << shift;
        self.depth += 1;
        true
    }

    #[inline]
    fn pop(&mut self) -> bool {
        if self.depth == 0 {
            return false;
        }
        self.depth -= 1;
        let (byte, shift) = self.top();
        let resumed = *byte >> shift;
        *byte ^= resumed << shift;
        self.current = resumed;
        true
    }

    #[inline]
    fn switch(&mut self, mode: u8) {
        self.current = mode;
    }
}
