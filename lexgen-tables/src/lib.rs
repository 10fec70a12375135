//! The one definition of the tables that lexgen's compiler writes and its runtime reads. None of it is stable.
//!
//! A table is a struct that is generic over its lists of bytes. The compiler fills in a `Tables<Vec<u8>>` and
//! [encodes](Encode) it as one string of bytes. [`Tables::read`] cuts that into a `Tables<&[u8]>`, for a derived lexer
//! at compile time. Both directions follow from the declaration, so a new field needs only code that fills it in and
//! code that uses it.
//!
//! Generated code can supply any bytes, so the runtime trusts none: wrong tables give wrong tokens or a panic, and no
//! undefined behaviour.
#![no_std]
#![forbid(unsafe_code)]

#[cfg(target_pointer_width = "16")]
compile_error!("lexgen needs a `usize` of at least 32 bits to index its tables, and this target's has 16 bits");

#[macro_use]
mod encoding;

pub mod action;
mod byte_set;
pub mod context;
pub mod exact;
mod fingerprint;
pub mod groups;
mod keywords;
mod lists;
pub mod tuned;

pub use byte_set::ByteSet;
pub use encoding::{Encode, Reader, Record, Writer};
pub use fingerprint::FINGERPRINT;
pub use lists::{Cells, CharMap, Records};

use action::Effect;
use exact::Exact;
use groups::Groups;
use tuned::Tuned;

table! {
    /// Everything the matcher knows about a grammar.
    pub struct Tables<B> {
        /// Symbols are characters, and the input is valid UTF-8. Otherwise they are bytes.
        pub utf8: bool,
        /// A byte-order mark at offset 0 that no rule matches is skipped.
        pub skips_bom: bool,
        /// The class of each byte that is a symbol by itself.
        pub byte_classes: B,
        /// The class of each non-ASCII character.
        pub char_classes: CharMap<B>,
        /// By action. Empty if no rule changes the mode or asks for the last token.
        pub effects: Records<Effect, B>,
        pub exact: Exact<B>,
        pub tuned: Tuned<B>,
        pub groups: Groups<B>,
    }
}

impl<'t> Tables<&'t [u8]> {
    /// The tables in `bytes`, which [`Encode`] wrote.
    #[inline]
    pub const fn of(bytes: &'t [u8]) -> Self {
        Self::read(&mut Reader::new(bytes))
    }
}
