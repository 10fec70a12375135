//! Counts the matcher's work, so that tests can show linear time without a clock.

#[cfg(test)]
std::thread_local!(pub(crate) static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Notes one look at a symbol or a block. Outside this crate's tests it is nothing.
#[inline(always)]
pub(crate) fn step() {
    #[cfg(test)]
    STEPS.set(STEPS.get() + 1);
}
