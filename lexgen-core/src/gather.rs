//! `collect` into a `Vec`, for less code.
//!
//! The standard one compiles some twenty functions for each chain of adaptors. Every user builds this crate.

pub(crate) trait Gather: Iterator + Sized {
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Gather for I {}
