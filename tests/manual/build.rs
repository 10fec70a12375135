//! Lists the pages of the manual, so that none can be left out of the documentation tests.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// Its examples need the parser libraries, so `examples/parsers` compiles them.
const COMPILED_ELSEWHERE: &str = "parsers.md";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=docs");
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages: Vec<PathBuf> =
        fs::read_dir(root.join("docs"))?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    pages.retain(|page| page.extension().is_some_and(|kind| kind == "md") && !page.ends_with(COMPILED_ELSEWHERE));
    pages.push(root.join("README.md"));
    pages.sort();

    let mut modules = String::new();
    for page in pages {
        let name = page.file_stem().unwrap_or_default().to_string_lossy().to_lowercase().replace('-', "_");
        writeln!(modules, "#[doc = include_str!({page:?})] mod page_{name} {{}}").map_err(io::Error::other)?;
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("pages.rs"), modules)
}
