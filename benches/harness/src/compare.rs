//! The command line of the benchmarks that are lists of comparisons.

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::{Parser, ValueEnum};

use crate::command::passes;
use crate::comparison::Comparison;
use crate::launch::{Effort, launch};
use crate::measure;
use crate::report::geometric_mean;

/// Checks that the two sides of each row give the same tokens, then measures them in turns on real text.
///
/// The first run fetches the text with cargo, pip, npm and apt-get.
#[derive(Parser)]
struct Options {
    /// Only the rows or tables with these names, or else the rows whose name holds one of them
    rows: Vec<String>,
    /// Run only this side, as under a profiler
    #[arg(long)]
    side: Option<SideName>,
    /// Print the names of the tables and rows, and measure nothing
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    effort: Effort,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum SideName {
    /// What is measured: always lexgen
    Subject,
    /// What it is measured against
    Baseline,
}

pub fn compare(comparisons: Vec<Comparison>) -> ExitCode {
    launch(|| run(&Options::parse(), comparisons))
}

fn run(options: &Options, mut rows: Vec<Comparison>) -> Result<()> {
    let is_named = |row: &Comparison, name: &String| row.group.name == name || row.name.contains(name);
    let is_exact = |name: &String| rows.iter().any(|row| row.name == name);
    let names = Vec::from_iter(options.rows.iter().map(|name| (name, is_exact(name))));
    rows.retain(|row| {
        names.is_empty()
            || names.iter().any(|&(name, is_exact)| if is_exact { row.name == name } else { is_named(row, name) })
    });
    ensure!(!rows.is_empty(), "no row has such a name; --list prints them");
    let mut out = io::stdout();
    if options.list {
        return Ok(rows.iter().try_for_each(|row| writeln!(out, "{}: {}", row.group.name, row.name))?);
    }
    let mut failures = 0;
    for table in rows.chunk_by(|one, other| one.group == other.group) {
        let group = table[0].group;
        writeln!(out, "### {}\n", group.title)?;
        writeln!(out, "| | MB | MB/s | against | MB/s | ratio |\n|---|--:|--:|---|--:|--:|")?;
        let mut ratios = Vec::new();
        for row in table {
            // A text that this machine cannot fetch should not cost the other rows.
            match print_row(options, row, &mut out).context(row.name) {
                Ok(ratio) => ratios.extend(ratio),
                Err(error) => {
                    eprintln!("error: {error:#}");
                    failures += 1;
                }
            }
        }
        if let Some(mean) = geometric_mean(ratios.into_iter()).filter(|_| group.has_mean) {
            writeln!(out, "\nGeometric mean: {mean:.2}.")?;
        }
        writeln!(out)?;
    }
    ensure!(failures == 0, "rows that failed: {failures}");
    Ok(())
}

/// Gives the ratio of the speeds, if both sides ran.
fn print_row(options: &Options, row: &Comparison, out: &mut impl Write) -> Result<Option<f64>> {
    let text = row.text.read(options.effort.bytes)?;
    if !options.effort.no_check
        && let Some(items) = row.check(&text)?
    {
        let errors = items.iter().filter(|item| item.trim_start_matches('(').starts_with("Err(")).count();
        eprintln!("notice: {}: {} equal items, of which {errors} are errors", row.name, items.len());
    }
    let sides = [(SideName::Subject, row.subject), (SideName::Baseline, row.baseline)];
    let chosen = sides.iter().filter(|(name, _)| passes(options.side.as_slice(), name));
    let mut jobs: Vec<_> = chosen.map(|(_, side)| (side.job)(&text)).collect();
    let megabytes = text.len() as f64 / 1e6;
    let speed = |time: Duration| megabytes / time.as_secs_f64();
    let speeds: Vec<f64> = measure::best_times(&mut jobs, options.effort.rounds.get()).into_iter().map(speed).collect();
    let (subject, baseline) = match options.side {
        None => (Some(speeds[0]), Some(speeds[1])),
        Some(SideName::Subject) => (Some(speeds[0]), None),
        Some(SideName::Baseline) => (None, Some(speeds[0])),
    };
    let ratio = subject.zip(baseline).map(|(subject, baseline)| subject / baseline);
    let cell = |figure: Option<f64>, decimals| figure.map_or_else(String::new, |x| format!("{x:.decimals$}"));
    let (subject, baseline, against) = (cell(subject, 0), cell(baseline, 0), row.baseline.label);
    writeln!(out, "| {} | {megabytes:.1} | {subject} | {against} | {baseline} | {} |", row.name, cell(ratio, 2))?;
    Ok(ratio)
}
