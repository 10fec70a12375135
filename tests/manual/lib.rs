//! Compiles and runs the Rust examples of the README and of `docs/`.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
