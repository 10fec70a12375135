//! The `lexgen` command.

mod arguments;
mod cleaning;
mod commands;
mod failure;
mod json;
mod lexing;
mod report;
mod rules;
mod text;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;
use failure::{Failure, Verdict};

/// Parsing and printing Rust recurse over the file's expressions.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(command));
    let outcome = worker.map_err(Failure::from).and_then(|worker| worker.join().unwrap_or(Err(Failure::Reported)));
    match outcome {
        Ok(Verdict::Clean) => ExitCode::SUCCESS,
        Ok(Verdict::Faulty) => ExitCode::from(1),
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            failure.report();
            ExitCode::from(2)
        }
    }
}

fn run(command: Command) -> Result<Verdict, Failure> {
    let out = &mut BufWriter::new(io::stdout().lock());
    let verdict = match command {
        Command::Tokens(options) => commands::tokens::run(&options, out),
        Command::Check(options) => commands::check::run(&options, out),
        Command::Show(options) => commands::show::run(&options, out),
        Command::Explain(options) => commands::explain::run(&options, out),
        Command::Expand(options) => commands::expand::run(&options, out),
    }?;
    out.flush()?;
    Ok(verdict)
}
