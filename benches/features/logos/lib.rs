//! The hard cases under logos.

#[path = "../src/hard_cases.rs"]
mod hard_cases;

pub use hard_cases::all;
