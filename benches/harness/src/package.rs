//! Fetches a pinned package with its registry's own client, once, into the cache.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

const CACHE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../cache");

#[derive(Clone, Copy)]
pub enum Client {
    Cargo,
    Pip,
    Npm,
}

#[derive(Clone, Copy)]
pub struct Package(pub Client, pub &'static str, pub &'static str);

impl Package {
    /// The directory that holds the package's files.
    pub fn fetch(self) -> Result<PathBuf> {
        let Self(client, name, version) = self;
        let home = Path::new(CACHE).join(format!("{name}-{version}"));
        if home.exists() {
            return Ok(home);
        }
        eprintln!("fetching {name} {version}");
        // Unpacked aside and then renamed, so that an interrupted fetch never looks complete.
        let scratch = Path::new(CACHE).join(format!("fetching-{}", std::process::id()));
        fs::create_dir_all(&scratch)?;
        let unpack = match client {
            Client::Cargo => unpack_crate,
            Client::Pip => unpack_wheel,
            Client::Npm => unpack_npm_package,
        };
        let fetched = unpack(name, version, &scratch).and_then(|at| Ok(fs::rename(at, &home)?));
        fs::remove_dir_all(&scratch)?;
        fetched.with_context(|| format!("cannot fetch {name} {version}"))?;
        Ok(home)
    }
}

fn unpack_crate(name: &str, version: &str, scratch: &Path) -> Result<PathBuf> {
    let manifest = format!(
        "package = {{ name = 'fetch', edition = '2024' }}\n\
         lib.path = 'lib.rs'\n\
         dependencies.{name} = {{ version = '={version}', default-features = false }}\n\
         [workspace]\n"
    );
    fs::write(scratch.join("Cargo.toml"), manifest)?;
    fs::write(scratch.join("lib.rs"), "")?;
    run(scratch, "cargo", &["vendor", "--respect-source-config"])?;
    Ok(scratch.join("vendor").join(name))
}

fn unpack_wheel(name: &str, version: &str, scratch: &Path) -> Result<PathBuf> {
    let arguments = [
        "install",
        "--no-deps",
        "--no-compile",
        "--only-binary=:all:",
        "--ignore-requires-python",
        "--target=wheel",
        &format!("{name}=={version}"),
    ];
    run(scratch, "pip3", &arguments)?;
    Ok(scratch.join("wheel"))
}

fn unpack_npm_package(name: &str, version: &str, scratch: &Path) -> Result<PathBuf> {
    run(scratch, "npm", &["pack", &format!("{name}@{version}")])?;
    run(scratch, "tar", &["xzf", &format!("{name}-{version}.tgz")])?;
    Ok(scratch.join("package"))
}

fn run(directory: &Path, program: &str, arguments: &[&str]) -> Result<()> {
    let output = Command::new(program)
        .args(arguments)
        .current_dir(directory)
        .output()
        .with_context(|| format!("cannot run `{program}`"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "`{program}` failed:\n{complaint}");
    Ok(())
}
