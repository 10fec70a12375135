//! Cuts the lexers out of their published crates. Both sides of the benchmark run this, and get the same source.

mod cut;
mod excerpts;

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result};

fn main() -> Result<()> {
    // The packages are pinned, so only a change of this script can change its output.
    println!("cargo::rerun-if-changed=Cargo.toml");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for excerpt in excerpts::ALL {
        let source = excerpt.cut().with_context(|| format!("cannot cut {} out of {}", excerpt.name, excerpt.file))?;
        fs::write(out.join(excerpt.name).with_extension("rs"), source)?;
    }
    Ok(())
}
