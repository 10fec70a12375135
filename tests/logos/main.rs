//! The `Logos` derive and the interface that it shares with logos.

// What a renamed dependency does.
extern crate lexgen as logos;

mod commit;
mod differences;
mod hygiene;
mod shared;
