//! `TokenBuffer` and `Feed`, against a plain `Lexer`.

mod buffer;
mod costs;
mod lexers;
mod memory;
mod properties;
