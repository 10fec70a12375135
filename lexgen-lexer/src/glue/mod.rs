//! What generated code uses. None of it is stable, and none of it is unsafe to call.

pub(crate) mod advance;
pub mod commit;
mod ends;
mod fields;
mod format;
mod outcome;

pub use core::convert::Into;
pub use core::default::Default;
pub use core::mem::ManuallyDrop;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::engine::groups::{UNSET, span_of};
pub use advance::{change_modes, like_plain, no_such_action};
pub use ends::{End, next_end};
pub use fields::{Finder, Matched, for_fields, lexeme, opener, with_groups};
pub use format::{Aligned, require_format, tables};
pub use lexgen_tables::action::Action;
pub use lexgen_tables::groups::Stops;
pub use outcome::{
    AnyError, AnyReturn, CallbackReturn, HoldsLexeme, Outcome, Returned, SkipReturn, call, for_skip, for_variant,
    given, unfilled,
};

pub use crate::__lexgen_require_version as require_version;
pub use crate::engine::Tables;
pub use crate::mode::{Change, ModeStack, PackedStack};
pub use crate::source::Text;
pub use crate::{Lexer, Lexgen, Mode, Span};

/// Room for the linear-time memo: no words for a grammar that needs none.
pub trait MemoWords: Copy + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + 'static {
    const EMPTY: Self;
}

impl<const N: usize> MemoWords for [u64; N] {
    const EMPTY: Self = [0; N];
}

/// The same token type, borrowing from a source that lives for `'other`.
pub trait Reborrow<'other> {
    type Token: Lexgen<'other>;
}
