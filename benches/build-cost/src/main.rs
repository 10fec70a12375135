//! The `build-cost` command: what a lexer adds to its user's builds, with lexgen and with logos.

mod grammar;
mod library;
mod rows;
mod scratch;

use std::io::{self, Write};
use std::num::NonZeroUsize;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use crate::rows::Row;

/// Builds scratch crates with default profiles and prints their costs as Markdown.
#[derive(Parser)]
#[command(name = "build-cost")]
struct Options {
    /// The rows to measure [default: all]
    rows: Vec<Row>,
    /// Repeats of each build, of which the fastest counts; no more start after a minute
    #[arg(short, long, default_value = "3")]
    rounds: NonZeroUsize,
    /// Leave out logos, which needs minutes for the keywords
    #[arg(long)]
    lexgen_only: bool,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let rows = match &options.rows[..] {
        [] => Row::value_variants(),
        rows => rows,
    };
    let mut out = io::stdout();
    writeln!(out, "| measure | lexgen | logos | share of logos's |\n|---|--:|--:|--:|")?;
    for row in rows {
        let ours = row.measure(library::LEXGEN, options.rounds)?;
        let theirs = match row.is_compared() && !options.lexgen_only {
            true => row.measure(library::LOGOS, options.rounds)?,
            false => Vec::new(),
        };
        for (index, figure) in ours.iter().enumerate() {
            let comparison = theirs
                .get(index)
                .map_or_else(|| "|".to_owned(), |logos| format!("{logos} | {:.3}", figure.amount / logos.amount));
            writeln!(out, "| {} | {figure} | {comparison} |", figure.measure)?;
        }
    }
    Ok(())
}
