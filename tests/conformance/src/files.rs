//! Where the real files come from.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use walkdir::WalkDir;

pub(crate) fn output_of(
    program: impl AsRef<OsStr>,
    arguments: impl IntoIterator<Item: AsRef<OsStr>>,
) -> Result<String> {
    let output = Command::new(&program).args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output();
    let program = program.as_ref().display();
    let output = output.with_context(|| format!("cannot run `{program}`"))?;
    ensure!(output.status.success(), "`{program}` failed:\n{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

/// An empty folder beside the running program.
pub(crate) fn scratch(name: &str) -> Result<PathBuf> {
    let folder = env::current_exe()?.with_file_name("conformance").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Cargo's description of this workspace and its dependencies, which is JSON.
pub fn cargo_metadata() -> Result<String> {
    let host = output_of("rustc", ["--print", "host-tuple"])?;
    output_of(env!("CARGO"), ["metadata", "--locked", "--format-version=1", "--filter-platform", host.trim()])
}

/// The folders of the registry packages that `Cargo.lock` pins.
pub fn locked_packages() -> Result<Vec<PathBuf>> {
    #[derive(Deserialize)]
    struct Metadata {
        packages: Vec<Package>,
    }
    #[derive(Deserialize)]
    struct Package {
        source: Option<String>,
        manifest_path: PathBuf,
    }
    let Metadata { packages } = serde_json::from_str(&cargo_metadata()?)?;
    let published = packages.into_iter().filter(|package| package.source.is_some());
    Ok(published.filter_map(|package| package.manifest_path.parent().map(Path::to_owned)).collect())
}

/// The folder of the standard library of `python3`.
pub fn python_library() -> Result<PathBuf> {
    Ok(output_of("python3", ["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"])?.trim().into())
}

/// The files under `folders` that have this extension, in a fixed order.
pub fn with_extension(folders: &[PathBuf], extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for folder in folders {
        // Python's library holds whatever was installed on this machine there.
        let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || entry.file_name() != "site-packages") {
            let entry = entry?;
            if entry.file_type().is_file() && entry.path().extension().is_some_and(|own| own == extension) {
                files.push(entry.into_path());
            }
        }
    }
    Ok(files)
}
