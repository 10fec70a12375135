//! Fetches a pinned package with its registry's own client, once, into the cache.

pub mod pinned;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy)]
pub enum Client {
    Apt,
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
        let home = cache().join(format!("{name}-{version}", name = name.replace('/', "-")));
        if home.exists() {
            return Ok(home);
        }
        eprintln!("fetching {name} {version}");
        // Unpacked aside and then renamed, so that an interrupted fetch never looks complete.
        let scratch = cache().join(format!("fetching-{}", std::process::id()));
        fs::create_dir_all(&scratch)?;
        let unpack = match client {
            Client::Apt => unpack_debian_package,
            Client::Cargo => unpack_crate,
            Client::Pip => unpack_wheel,
            Client::Npm => unpack_npm_package,
        };
        let fetched = unpack(name, version, &scratch).and_then(|at| Ok(fs::rename(at, &home)?));
        fs::remove_dir_all(&scratch)?;
        // Two build scripts may fetch the same package at once, and only one of them can rename it.
        if !home.exists() {
            fetched.with_context(|| format!("cannot fetch {name} {version}"))?;
        }
        Ok(home)
    }
}

fn cache() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("cache")
}

/// `cargo info` downloads a crate without its dependencies.
fn unpack_crate(name: &str, version: &str, scratch: &Path) -> Result<PathBuf> {
    run(scratch, "cargo", &["info", "--registry=crates-io", &format!("{name}@{version}")])?;
    let cargo_home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
    let downloads = cargo_home.context("cannot find cargo's home")?.join("registry/cache");
    let archive = (fs::read_dir(&downloads)?.flatten())
        .map(|registry| registry.path().join(format!("{name}-{version}.crate")))
        .find(|archive| archive.exists())
        .with_context(|| format!("cargo left no archive in {}", downloads.display()))?;
    run(scratch, "tar", &["xzf", &archive.to_string_lossy()])?;
    Ok(scratch.join(format!("{name}-{version}")))
}

fn unpack_debian_package(name: &str, version: &str, scratch: &Path) -> Result<PathBuf> {
    run(scratch, "apt-get", &["download", &format!("{name}={version}")])?;
    let archive = fs::read_dir(scratch)?.next().context("apt-get left no archive")??.path();
    run(scratch, "dpkg-deb", &["--extract", &archive.to_string_lossy(), "files"])?;
    Ok(scratch.join("files"))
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
    run(scratch, "tar", &["xzf", &format!("{}-{version}.tgz", name.replace('@', "").replace('/', "-"))])?;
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
