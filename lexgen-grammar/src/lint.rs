//! The kinds of warning.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    HiddenRule,
    TrailingLazy,
    PlainDelimiters,
    SubpatternFlags,
    HiddenAlternative,
    OverlappingOpeners,
    UnusedMode,
    UnavailableGroups,
    FailedExport,
}

impl Lint {
    /// Those that a rule can allow.
    pub const ALL: [Self; 8] = [
        Self::HiddenRule,
        Self::TrailingLazy,
        Self::PlainDelimiters,
        Self::SubpatternFlags,
        Self::HiddenAlternative,
        Self::OverlappingOpeners,
        Self::UnusedMode,
        Self::UnavailableGroups,
    ];

    /// As written in `allow(..)`.
    pub fn name(self) -> &'static str {
        match self {
            Self::HiddenRule => "hidden_rule",
            Self::TrailingLazy => "trailing_lazy",
            Self::PlainDelimiters => "plain_delimiters",
            Self::SubpatternFlags => "subpattern_flags",
            Self::HiddenAlternative => "hidden_alternative",
            Self::OverlappingOpeners => "overlapping_openers",
            Self::UnusedMode => "unused_mode",
            Self::UnavailableGroups => "unavailable_groups",
            Self::FailedExport => "failed_export",
        }
    }
}
