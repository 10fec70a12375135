#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

// The code is in a crate that does not depend on the macro, so that cargo builds the two side by side.
#[doc(inline)]
pub use lexgen_lexer::*;
#[cfg(feature = "export_derive")]
pub use lexgen_macro::{Lexgen, Logos};
