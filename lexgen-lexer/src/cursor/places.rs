//! Where the lexer stood behind the token last taken, and behind each item ahead of it.
//!
//! These are checkpoints in two parts. The small part is written for every token. The stack of modes has hundreds of
//! bytes, and only a rule that runs code can change it, so it is copied only then, and places share the copies.

use crate::__private::ModeStack;
use crate::lexer::State;
use crate::{Checkpoint, Mode, Span};

/// How many items can lie ahead of the token last taken.
pub(super) const DEPTH: usize = 8;
const LIVE: usize = 1 + DEPTH;
const RING: usize = LIVE.next_power_of_two();

#[derive(Clone, Copy)]
struct Place {
    start: usize,
    end: usize,
    ends_passed: u16,
    last: u8,
    mode: u8,
    /// An index into [`Places::stacks`].
    stack: u8,
}

/// A ring, indexed by a count that may wrap. A place stays where it was written: to copy one just after its fields
/// were stored would stall the processor.
#[derive(Clone)]
pub(super) struct Places<M: Mode> {
    places: [Place; RING],
    stacks: [M::__Stack; LIVE],
    /// The stack whose suspended modes are the lexer's.
    stack: u8,
}

impl<M: Mode> Places<M> {
    /// Every place is that of `state`.
    pub fn new(state: &State<M>) -> Self {
        Self { places: [Self::place(state, state.start..state.end, 0); RING], stacks: [state.modes; LIVE], stack: 0 }
    }

    #[inline(always)]
    fn place(state: &State<M>, Span { start, end }: Span, stack: u8) -> Place {
        Place { start, end, ends_passed: state.ends_passed, last: state.last, mode: state.modes.current(), stack }
    }

    /// `span` is that of `state`, but may still be in registers.
    #[inline(always)]
    pub fn set(&mut self, count: usize, state: &State<M>, span: Span) {
        self.places[count % RING] = Self::place(state, span, self.stack);
    }

    /// To be called when modes may have been pushed or popped. `newest` is the count of the last place that was set.
    #[inline(always)]
    pub fn follow_stack(&mut self, newest: usize, modes: &M::__Stack) {
        if modes.depth() == 0 && self.stacks[usize::from(self.stack)].depth() == 0 {
            return;
        }
        if self.places[newest % RING].stack == self.stack {
            self.stack = (self.stack + 1) % LIVE as u8;
        }
        self.stacks[usize::from(self.stack)] = *modes;
    }

    #[inline(always)]
    pub fn span(&self, count: usize) -> Span {
        let place = &self.places[count % RING];
        place.start..place.end
    }

    #[inline]
    pub fn mode(&self, count: usize) -> M {
        M::__ALL[usize::from(self.places[count % RING].mode)]
    }

    #[inline]
    pub fn mode_depth(&self, count: usize) -> usize {
        self.stacks[usize::from(self.places[count % RING].stack)].depth() as usize
    }

    #[inline]
    pub fn checkpoint(&self, count: usize) -> Checkpoint<M> {
        let Place { start, end, ends_passed, last, mode, stack } = self.places[count % RING];
        let mut modes = self.stacks[usize::from(stack)];
        modes.switch(mode);
        Checkpoint { start, end, ends_passed, last, modes }
    }
}
