//! What the automata show about the rules: which wins in each state, which tie or never win, and two traps.

mod alternatives;
mod contests;
mod openers;
mod precedence;
mod report;
mod situations;

pub(crate) use alternatives::hidden_alternatives;
pub(crate) use contests::settle_precedence;
pub(crate) use openers::overlapping_openers;
pub(crate) use situations::is_certain;
