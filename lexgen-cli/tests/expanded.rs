//! What `lexgen expand` writes, compiled as a user would: against the runtime alone.

#[path = "rules/features.rs"]
mod features;
#[path = "rules/template.rs"]
mod template;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use lexgen::Lexgen;

const REFUSAL: &str = "was generated for another table format than that of this lexgen-runtime: generate it again";

fn expand(rules: impl AsRef<Path>) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_lexgen")).arg("expand").arg(rules.as_ref()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("expanded").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Builds and runs a program. All programs share one build of the runtime.
fn run(name: &str, program: &str) -> Output {
    let (folder, root) = (scratch(name), Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap());
    let manifest = format!(
        "[workspace]\n[package]\nname = {name:?}\nedition = '2024'\n[[bin]]\nname = {name:?}\npath = 'main.rs'\n\
         [dependencies]\nlexgen-runtime = {{ path = {:?}, default-features = false }}\n",
        root.join("lexgen-runtime"),
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("main.rs"), program).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--offline"]).current_dir(folder).env("CARGO_TARGET_DIR", scratch("target"));
    cargo.output().unwrap()
}

fn assert_refused(name: &str, program: &str) {
    let Output { status, stderr, .. } = run(name, program);
    let messages = String::from_utf8(stderr).unwrap();
    let first_error = messages.lines().find(|line| line.starts_with("error"));
    assert!(!status.success() && first_error.is_some_and(|error| error.contains(REFUSAL)), "{messages}");
}

#[test]
fn expanded_source_lexes_as_the_derive_does() {
    let text =
        format!("if café(1.5 (* a (* b *) *) V1.2-rc [=[ ]] ]=] a.b / c/ # /d/ ? \t {} \"x{{a,b}}y", "1".repeat(30));
    let print = |module| format!("println!(\"{{:?}}\", Vec::from_iter({module}::Token::lexer({text:?}).spanned()));");
    let program = format!(
        "#![deny(warnings)] mod template {{ {} }} mod features {{ {} }} fn main() {{ use lexgen::Lexgen; {} {} }}",
        expand("tests/rules/template.rs"),
        expand("tests/rules/features.rs"),
        print("template"),
        print("features"),
    );
    let Output { stdout, stderr, .. } = run("agrees", &program);
    let derived = format!(
        "{:?}\n{:?}\n",
        Vec::from_iter(template::Token::lexer(&text).spanned()),
        Vec::from_iter(features::Token::lexer(&text).spanned())
    );
    assert_eq!(String::from_utf8(stdout).unwrap(), derived, "{}", String::from_utf8_lossy(&stderr));
}

#[test]
fn source_for_another_table_format_asks_to_be_generated_again() {
    let source = expand("tests/rules/template.rs");
    let from_fingerprint = source.split_once("require_format(").unwrap().1.trim_start();
    let fingerprint: u64 = from_fingerprint.split_once("u64").unwrap().0.parse().unwrap();
    let changed = source.replace(&fingerprint.to_string(), &(fingerprint ^ 1).to_string());
    assert_refused("other_format", &format!("{changed} fn main() {{}}"));
}

#[test]
fn source_from_before_fingerprints_asks_to_be_generated_again() {
    assert_refused("no_fingerprint", concat!(include_str!("rules/written_by_0.1.0.txt"), "fn main() {}"));
}

#[test]
fn a_script_keeps_its_first_line() {
    let rules = scratch("script").join("script.rs");
    for first in ["#!/usr/bin/env x", "#!/bin/sh -c 'x \"(", "#!x"] {
        fs::write(&rules, format!("{first}\n#![allow(unused)]\n{}", include_str!("rules/template.rs"))).unwrap();
        let source = expand(&rules);
        assert_eq!(source.lines().next(), Some(first));
        assert!(source.contains("\n#![allow(unused)]\n") && !source.contains(&format!("//{}", &first[2..])));
    }
}
