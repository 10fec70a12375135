//! One little language, parsed in five ways.
//!
//! ```text
//! program    = { "function" NAME parameters "=" expression ";" } expression
//! expression = "fun" parameters expression | "if" expression "then" expression "else" expression
//!            | sum [ "<" sum ]
//! sum        = product { ("+" | "-") product }
//! product    = call { ("*" | "/") call }
//! call       = ( NUMBER | NAME | "(" expression ")" ) { "(" [ expression { "," expression } ] ")" }
//! parameters = "(" [ NAME { "," NAME } ] ")"
//! ```

pub mod ast;
pub mod descent;
mod error;
pub mod interpreter;
pub mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

pub use error::Error;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/parsers.md")]
mod page_parsers {}
