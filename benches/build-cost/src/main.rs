//! The `build-cost` command: what a lexer adds to its user's builds, with lexgen and with logos.

mod grammar;
mod library;
mod rows;
mod scratch;

use std::io::{self, Write};
use std::num::NonZeroUsize;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use crate::rows::{Figure, Row};

/// Builds scratch crates with default profiles and prints their costs as Markdown.
#[derive(Parser)]
#[command(name = "build-cost")]
struct Options {
    /// The rows to measure [default: all]
    rows: Vec<Row>,
    /// Repeats of each build, of which the fastest counts; no more rebuilds start after a minute
    #[arg(short, long, default_value = "3")]
    rounds: NonZeroUsize,
    /// Leave out logos
    #[arg(long)]
    lexgen_only: bool,
    /// Leave out logos in these rows only; it needs minutes for `keywords`
    #[arg(long, value_name = "ROWS", value_delimiter = ',')]
    no_logos_in: Vec<Row>,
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
        let is_compared = row.is_compared() && !options.lexgen_only && !options.no_logos_in.contains(row);
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for _ in 0..row.turns(options.rounds) {
            keep_least(&mut ours, row.measure(library::LEXGEN, options.rounds)?);
            if is_compared {
                keep_least(&mut theirs, row.measure(library::LOGOS, options.rounds)?);
            }
        }
        for (index, figure) in ours.iter().enumerate() {
            let comparison = theirs
                .get(index)
                .map_or_else(|| "|".to_owned(), |logos| format!("{logos} | {:.3}", figure.amount / logos.amount));
            writeln!(out, "| {} | {figure} | {comparison} |", figure.measure)?;
        }
    }
    Ok(())
}

fn keep_least(least: &mut Vec<Figure>, figures: Vec<Figure>) {
    for (index, figure) in figures.into_iter().enumerate() {
        match least.get_mut(index) {
            Some(known) if figure.amount < known.amount => *known = figure,
            Some(_) => {}
            None => least.push(figure),
        }
    }
}
