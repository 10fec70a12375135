//! One module for each subcommand.

pub mod check;
pub mod expand;
pub mod explain;
pub mod show;
pub mod tokens;
