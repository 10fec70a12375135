//! The number of a rule.

/// A pattern of an automaton. The rules of a grammar come first, in their order.
/// `Dfa` has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(#[doc(hidden)] pub u32);

impl RuleId {
    /// The rule's number: rules count from 0 in the order in which they were added.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
