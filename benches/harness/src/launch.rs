//! What the commands that time lexers have in common.

use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::{panic, thread};

use anyhow::Result;
use clap::Args;

/// Unoptimised, logos calls itself for each byte of a token and for each skip.
const STACK_BYTES: usize = 1 << 28;

#[derive(Args)]
pub struct Effort {
    /// Passes over each input, of which the fastest counts
    #[arg(short, long, default_value = "15")]
    pub rounds: NonZeroUsize,
    /// Leave out the comparison of tokens, as under a profiler
    #[arg(long)]
    pub no_check: bool,
    /// Lex at most this many bytes of each input, as in a debug build or under an emulator
    #[arg(long)]
    pub bytes: Option<usize>,
}

pub fn launch(command: impl FnOnce() -> Result<()> + Send) -> ExitCode {
    let outcome = match cfg!(target_family = "wasm") {
        true => command(),
        false => thread::scope(|scope| {
            let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, command)?;
            thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic))
        }),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
