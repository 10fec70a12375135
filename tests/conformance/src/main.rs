//! Runs every comparison in full, or those of the files in the folders named.

use std::path::{self, PathBuf};
use std::{env, io};

use anyhow::{Result, ensure};
use lexgen_conformance::files::{self, with_extension};
use lexgen_conformance::{Tally, json, python, rust, template};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() -> Result<()> {
    let mut folders = env::args_os().skip(1).map(path::absolute).collect::<io::Result<Vec<PathBuf>>>()?;
    let is_full_run = folders.is_empty();
    if is_full_run {
        folders = [files::locked_packages()?, vec![files::python_library()?]].concat();
    }
    let mut mismatches = 0;
    let mut report = |name: &str, tally: Tally| {
        println!("{name}: {tally}");
        mismatches += tally.mismatches.len();
    };
    report("Rust", rust::check_files(&with_extension(&folders, "rs")?)?);
    report("Python", python::check_files(&with_extension(&folders, "py")?)?);
    report("JSON", json::check_files(&with_extension(&folders, "json")?)?);
    if is_full_run {
        report("Templates", template::check_random(100_000));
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
