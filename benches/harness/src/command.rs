//! The `run-time` command.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::{Parser, ValueEnum};
use sides::{Engine, EngineName, Language};

use crate::chart::Chart;
use crate::corpus::{CORPORA, Corpus};
use crate::launch::{Effort, launch};
use crate::report::{Row, Table};
use crate::workload::Scenario;
use crate::{check, measure};

/// Checks that the engines give the same tokens, then measures them in turns on real text.
///
/// Filters take comma-separated lists. The first run fetches the text with cargo, pip and npm.
#[derive(Parser)]
#[command(name = "run-time")]
struct Options {
    /// Only these languages
    #[arg(short, long, value_delimiter = ',')]
    language: Vec<Language>,
    /// Only these scenarios
    #[arg(short, long, value_delimiter = ',')]
    scenario: Vec<Scenario>,
    /// Only these engines
    #[arg(short, long, value_delimiter = ',')]
    engine: Vec<EngineName>,
    /// Only these inputs, by the name after the comma in the tables
    #[arg(short, long, value_delimiter = ',')]
    input: Vec<String>,
    #[command(flatten)]
    effort: Effort,
    /// Also write the tables to this file
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// Draw the ratios to logos in this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

pub fn main(engines: Vec<Engine>) -> ExitCode {
    launch(|| run(&Options::parse(), &engines))
}

fn run(options: &Options, engines: &[Engine]) -> Result<()> {
    for name in selected(&options.engine) {
        if engines.iter().all(|engine| engine.name != name) {
            eprintln!("notice: skipping {}, which is not in this build", name.label());
        }
    }
    let mut tables = Vec::new();
    for scenario in selected(&options.scenario) {
        let mut rows = Vec::new();
        for corpus in CORPORA.iter().filter(|corpus| scenario.reads(corpus)) {
            let place = || format!("{}, {} ({scenario:?})", corpus.language.label(), corpus.name);
            rows.extend(measure_row(options, engines, scenario, corpus).with_context(place)?);
        }
        if !rows.is_empty() {
            let table = Table { scenario, rows };
            writeln!(io::stdout(), "{table}")?;
            tables.push(table);
        }
    }
    ensure!(!tables.is_empty(), "the filters leave nothing to measure");
    if let Some(path) = &options.markdown {
        let tables: Vec<String> = tables.iter().map(Table::to_string).collect();
        write_file(path, &tables.join("\n"))?;
    }
    if let Some(path) = &options.chart {
        write_file(path, &Chart(&tables).to_string())?;
    }
    Ok(())
}

/// `None` where the filters leave the row out.
fn measure_row(options: &Options, engines: &[Engine], scenario: Scenario, corpus: &Corpus) -> Result<Option<Row>> {
    let mut of_language = engines.iter().filter(|engine| engine.language == corpus.language);
    let chosen: Vec<&Engine> = (of_language.clone())
        .filter(|engine| scenario.admits(engine.name) && passes(&options.engine, &engine.name))
        .collect();
    if chosen.is_empty()
        || !passes(&options.language, &corpus.language)
        || !passes(&options.input, &corpus.name.to_owned())
    {
        return Ok(None);
    }
    let reference = of_language.find(|engine| engine.name == EngineName::Logos).unwrap_or(chosen[0]);

    let whole_text = corpus.text.read(options.effort.bytes)?;
    let texts = scenario.texts(&whole_text, reference);
    if !options.effort.no_check {
        let check = |text: &&str| check::agreement(reference, &chosen, text);
        let unmatched: usize = texts.iter().map(check).sum::<Result<_>>()?;
        if unmatched > 0 {
            let language = corpus.language.label();
            eprintln!("notice: {language}, {}: unmatched places: {unmatched}", corpus.name);
        }
    }

    let job = |engine: &&Engine| (engine.job)(scenario.consumer(), &texts);
    let mut jobs: Vec<_> = chosen.iter().map(job).collect();
    let times = measure::best_times(&mut jobs, options.effort.rounds.get());
    let megabytes = texts.iter().map(|text| text.len()).sum::<usize>() as f64 / 1e6;
    let speeds = times.iter().map(|time| megabytes / time.as_secs_f64());
    Ok(Some(Row {
        language: corpus.language,
        corpus: corpus.name,
        megabytes,
        megabytes_per_second: chosen.iter().map(|engine| engine.name).zip(speeds).collect(),
    }))
}

pub fn passes<T: PartialEq>(filter: &[T], value: &T) -> bool {
    filter.is_empty() || filter.contains(value)
}

fn selected<T: ValueEnum + PartialEq>(filter: &[T]) -> impl Iterator<Item = T> {
    T::value_variants().iter().filter(|value| passes(filter, value)).cloned()
}

fn write_file(path: &Path, contents: &str) -> Result<()> {
    fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
}
