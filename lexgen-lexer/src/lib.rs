#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), no_std)]
#![warn(missing_docs)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![cfg_attr(not(feature = "forbid_unsafe"), deny(unsafe_code))]

#[cfg(any(feature = "std", test))]
extern crate std;

mod backtrack;
#[cfg(feature = "std")]
mod buffer;
mod callback;
mod capture;
mod cursor;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod engine;
mod excerpt;
mod indent;
mod kinds;
mod lexer;
#[cfg(feature = "std")]
mod line_index;
#[cfg(all(test, feature = "std"))]
mod linear_time;
mod located;
mod mode;
mod position;
pub mod source;
mod spanned;
#[cfg(feature = "std")]
mod stream;
mod token;
mod whole;

#[doc(hidden)]
#[path = "glue/mod.rs"]
pub mod __private;

pub use backtrack::Checkpoint;
#[cfg(feature = "std")]
pub use buffer::{BufferIter, Change, TokenBuffer};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use cursor::{Cursor, OneOf, SyntaxError};
pub use indent::{IndentError, IndentProblem, Indented, Layout, Offside};
pub use kinds::{HasKind, Kind, KindSet, UnknownKind};
pub use lexer::{Lexer, Span};
#[cfg(feature = "std")]
pub use line_index::{ColumnUnit, LineIndex};
pub use located::{LexError, Located};
pub use mode::Mode;
pub use position::Position;
pub use source::Source;
pub use spanned::SpannedIter;
#[cfg(feature = "std")]
pub use stream::{Feed, Lexeme, Stream, StreamError, StreamErrorKind, Streamable};
pub use token::{Lexgen, Lexgen as Logos};

/// Generic code is compiled with the user's, and is then likely not to be optimised even if this crate is.
const IS_DEBUG_BUILD: bool = cfg!(any(unoptimised, debug_assertions));
