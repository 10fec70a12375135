//! Runs every comparison in full, those of the languages named, or those of the files in the folders named.

use std::path::{self, PathBuf};
use std::{env, io};

use anyhow::{Result, ensure};
use lexgen_conformance::files::{self, with_extension};
use lexgen_conformance::{Tally, json, languages, rust, template};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const RANDOM_TEXTS: u64 = 10_000;

fn main() -> Result<()> {
    let known =
        Vec::from_iter(languages::ALL.iter().map(|language| language.name).chain(["Rust", "JSON", "Templates"]));
    let (names, folders): (Vec<_>, Vec<_>) =
        env::args_os().skip(1).partition(|argument| known.iter().any(|name| argument.eq_ignore_ascii_case(name)));
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted.eq_ignore_ascii_case(name));
    let mut folders = folders.into_iter().map(path::absolute).collect::<io::Result<Vec<PathBuf>>>()?;
    let is_full_run = folders.is_empty();
    if is_full_run {
        folders = [files::locked_packages()?, vec![files::python_library()?]].concat();
    }
    let mut mismatches = 0;
    let mut report = |name: &str, tally: Tally| {
        println!("{name}: {tally}");
        mismatches += tally.mismatches.len();
    };

    if is_wanted("Rust") {
        report("Rust", rust::check_files(&with_extension(&folders, "rs")?)?);
    }
    for language in languages::ALL.iter().filter(|language| is_wanted(language.name)) {
        let mut folders = folders.clone();
        if is_full_run && !language.packages.is_empty() {
            folders = language.packages.iter().map(|package| package.fetch()).collect::<Result<_>>()?;
            report(&format!("{}, corners", language.name), language.check_corners()?);
            report(&format!("{}, random", language.name), language.check_random(RANDOM_TEXTS)?);
        }
        report(language.name, language.check_files(&with_extension(&folders, language.extension)?)?);
    }
    if is_wanted("Templates") && is_full_run {
        report("Templates", template::check_random(100_000));
    }
    if is_wanted("JSON") {
        report("JSON", json::check_files(&with_extension(&folders, "json")?)?);
    }
    if is_wanted("JSON") && is_full_run {
        let document = files::cargo_metadata()?;
        for megabytes in [100, 1000] {
            HEAP.reset_peak_usage();
            let tally = json::check_repeated(&document, megabytes * 1_000_000);
            report(&format!("JSON, {megabytes} MB in a heap of {} KB", HEAP.peak_usage() / 1000), tally);
        }
    }
    ensure!(mismatches == 0, "{mismatches} mismatches");
    Ok(())
}
