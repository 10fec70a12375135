//! The `parsing` command: captures, the cursor, token buffers and feeds.

mod buffers;
mod captures;
#[path = "../../grammars/collectors.rs"]
mod collectors;
mod readers;

use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

fn main() -> ExitCode {
    harness::compare([captures::rows(), readers::rows(), buffers::rows()].into_iter().flatten().collect())
}
