//! A user's crate in the cache, and what cargo spends on it.

use std::fs;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection, SectionKind};
use wait4::Wait4;

use crate::library::Library;

const CACHE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../cache/build-cost");
const LOCK_FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.lock");

/// No further round starts after this long.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Copy)]
pub enum Build {
    Check,
    Debug,
    Release,
}

impl Build {
    fn arguments(self) -> &'static [&'static str] {
        match self {
            Self::Check => &["check"],
            Self::Debug => &["build"],
            Self::Release => &["build", "--release"],
        }
    }
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    /// Of the largest process.
    pub peak_bytes: u64,
}

pub struct Scratch {
    library: Library,
    directory: PathBuf,
}

impl Scratch {
    /// Downloads the dependencies now, at the benchmark's locked versions, to keep that off the clock.
    pub fn new(library: Library) -> Result<Self> {
        let directory = Path::new(CACHE).join(library.name);
        fs::create_dir_all(directory.join("src"))?;
        let manifest = format!(
            "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]\n{}\n",
            library.dependency
        );
        fs::write(directory.join("Cargo.toml"), manifest)?;
        fs::copy(LOCK_FILE, directory.join("Cargo.lock"))?;
        let scratch = Self { library, directory };
        scratch.write_main("fn main() {}")?;
        scratch.cargo(&["fetch"])?;
        Ok(scratch)
    }

    /// The best rebuild of the user's crate after a small edit, with the dependencies built.
    pub fn rebuild(&self, build: Build, program: &str, rounds: NonZeroUsize) -> Result<Cost> {
        self.write_main("fn main() {}")?;
        self.build(build)?;
        best_of(rounds, |round| {
            self.write_main(&format!("{program}\nconst _EDIT: usize = {round};\n"))?;
            self.build(build)
        })
    }

    pub fn clean_build(&self, build: Build, program: &str) -> Result<Cost> {
        self.write_main(program)?;
        self.cargo(&["clean"])?;
        // Cargo compiles this path dependency incrementally and lints it, and does neither to a user's git dependency.
        let as_from_git = [
            "--config",
            "profile.dev.package.'*'.incremental=false",
            "--config",
            "build.rustflags=['--cap-lints=allow']",
        ];
        self.cargo(&[build.arguments(), &as_from_git].concat())
    }

    /// The bytes of code and data in the latest release build, without symbols or padding.
    pub fn release_bytes(&self) -> Result<u64> {
        use SectionKind::{Data, ReadOnlyData, ReadOnlyDataWithRel, ReadOnlyString, Text};

        let path = self.directory.join("target/release/user");
        let bytes = fs::read(path.with_extension(std::env::consts::EXE_EXTENSION))?;
        let executable = object::File::parse(&*bytes)?;
        let counted = [Text, Data, ReadOnlyData, ReadOnlyDataWithRel, ReadOnlyString];
        let sections = executable.sections().filter(|section| counted.contains(&section.kind()));
        Ok(sections.map(|section| section.size()).sum())
    }

    fn write_main(&self, program: &str) -> Result<()> {
        Ok(fs::write(self.directory.join("src/main.rs"), self.library.translate(program))?)
    }

    fn build(&self, build: Build) -> Result<Cost> {
        self.cargo(build.arguments())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Cost> {
        let start = Instant::now();
        let usage = Command::new("cargo")
            .args(arguments)
            .arg("--quiet")
            .current_dir(&self.directory)
            // A shared target directory would be cleaned, and a compiler cache would be timed.
            .env("CARGO_TARGET_DIR", "target")
            .env("RUSTC_WRAPPER", "")
            .stdin(Stdio::null())
            .spawn()
            .context("cannot run `cargo`")?
            .wait4()?;
        let (command, place) = (arguments.join(" "), self.directory.display());
        ensure!(usage.status.success(), "`cargo {command}` failed in {place}");
        Ok(Cost { time: start.elapsed(), peak_bytes: usage.rusage.maxrss })
    }
}

fn best_of(rounds: NonZeroUsize, build: impl Fn(usize) -> Result<Cost>) -> Result<Cost> {
    let start = Instant::now();
    let mut best = build(0)?;
    for round in (1..rounds.get()).take_while(|_| start.elapsed() < PATIENCE) {
        best = std::cmp::min_by_key(best, build(round)?, |cost| cost.time);
    }
    Ok(best)
}
