//! Lexing input that arrives in pieces, in bounded memory.
//!
//! A [`Feed`] lexes its [window] on the input as a partial input, and its [phase](progress::Phase) says what it waits
//! for when that gives no token. It does no I/O. A [`Stream`] reads whenever its feed waits.

mod error;
mod feed;
mod lexeme;
mod progress;
mod reader;
mod storage;
mod streamable;
mod window;

pub use error::{StreamError, StreamErrorKind};
pub use feed::Feed;
pub use lexeme::Lexeme;
pub use reader::Stream;
pub use streamable::Streamable;
