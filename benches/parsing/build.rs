//! Gives the benchmark's grammars kinds, which logos must not see, and builds re2c's side of the captures.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

const GRAMMARS: [(&str, &str); 6] = [
    ("../../examples/lexers", "c"),
    ("../../examples/lexers", "json"),
    ("../grammars", "javascript"),
    ("../grammars", "python"),
    ("../grammars", "rust"),
    ("../grammars", "sql"),
];
const RE2C_RULES: &str = "captures.re";

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut modules = String::new();
    for (directory, name) in GRAMMARS {
        let path = format!("{directory}/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        let source = fs::read_to_string(&path).with_context(|| format!("cannot read {path}"))?;
        let source = source.replace("pub enum Token", "#[lexgen(kinds)]\npub enum Token");
        modules += &format!("mod {name} {{\n{source}}}\n");
    }
    fs::write(out.join("grammars.rs"), modules)?;
    build_re2c_lexers(&out)
}

/// Sets `cfg(re2c)` if it is installed.
fn build_re2c_lexers(out: &Path) -> Result<()> {
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    println!("cargo::rerun-if-changed={RE2C_RULES}");
    let generated = out.join("captures.c");
    match Command::new("re2c").args(["-b", "--tags", RE2C_RULES, "-o"]).arg(&generated).status() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
        status => ensure!(status?.success(), "re2c failed on {RE2C_RULES}"),
    }
    cc::Build::new().file(generated).warnings(false).try_compile("captures")?;
    println!("cargo::rustc-cfg=re2c");
    Ok(())
}
