//! The compiler from outside: how it reads Rust and patterns, and how its own files depend on each other.
#![cfg(feature = "source")]

mod imports;
mod patterns;
mod source;
