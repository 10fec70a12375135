//! Generated tables, and the refusal of those in another format.

use lexgen_tables::FINGERPRINT;

use crate::engine::Tables;

/// Encoded tables, placed so that their lists are aligned.
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// Fails the build of source that was written for another table format.
pub const fn require_format(fingerprint: u64) {
    assert!(
        fingerprint == FINGERPRINT,
        "this lexer was generated for another table format than that of this lexgen-runtime: generate it again"
    );
}

#[inline]
pub const fn tables(fingerprint: u64, bytes: &[u8]) -> Tables<'_> {
    require_format(fingerprint);
    Tables::of(bytes)
}

/// Source from before tables had a fingerprint calls this.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_require_version {
    ($generator:literal) => {
        ::core::compile_error!(
            "this lexer was generated for another table format than that of this lexgen-runtime: generate it again"
        );
    };
}
