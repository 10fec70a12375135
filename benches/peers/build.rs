//! Makes the peers' sources from lexgen's grammars, so that the rules cannot drift apart.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

const EXAMPLES: &str = "../../examples/lexers";
const GRAMMARS: &str = "../grammars";

const DERIVED_MODULES: [(&str, &str); 8] = [
    (EXAMPLES, "c"),
    (EXAMPLES, "json"),
    (GRAMMARS, "javascript"),
    (GRAMMARS, "python"),
    (GRAMMARS, "rust"),
    (GRAMMARS, "sql"),
    (GRAMMARS, "collectors"),
    (GRAMMARS, "engines"),
];
const PEER_LANGUAGES: [&str; 2] = ["c", "json"];

/// The kinds below this one belong to the patterns in `rules/`.
const FIRST_LITERAL_KIND: usize = 10;

/// Writes the rule that gives a literal its kind.
type LiteralRule = fn(&str, usize) -> String;

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    write_logos_modules(&out)?;
    for language in PEER_LANGUAGES {
        let rule: LiteralRule = |literal, kind| format!("{literal} = {kind},\n");
        fill_in_literals(&out, language, "lexgen", rule)?;
    }
    println!("cargo::rustc-check-cfg=cfg(re2c, flex)");
    if env::var("TARGET")? != env::var("HOST")? {
        return Ok(());
    }
    build_c_lexers(&out, "re2c", &["-b"], "re")?;
    build_c_lexers(&out, "flex", &["-Cf", "-8"], "l")
}

/// The two derives differ in nothing but their names.
fn write_logos_modules(out: &Path) -> Result<()> {
    let mut modules = String::new();
    for (directory, name) in DERIVED_MODULES {
        let source = read(&format!("{directory}/{name}.rs"))?;
        let source = source.replace("lexgen", "logos").replace("Lexgen", "Logos");
        modules += &format!("mod {name} {{\n{source}}}\n");
    }
    Ok(fs::write(out.join("logos_modules.rs"), modules)?)
}

/// Copies a file of `rules/`, with a rule for each `#[token]` of the example in place of `LITERALS`.
fn fill_in_literals(out: &Path, language: &str, extension: &str, rule: LiteralRule) -> Result<PathBuf> {
    let rules: String = read(&format!("{EXAMPLES}/{language}.rs"))?
        .lines()
        .filter_map(|line| line.trim().strip_prefix("#[token(")?.strip_suffix(")]"))
        .zip(FIRST_LITERAL_KIND..)
        .map(|(literal, kind)| rule(literal, kind))
        .collect();
    let name = format!("{language}.{extension}");
    let template = read(&format!("rules/{name}"))?;
    fs::write(out.join(&name), template.replace("LITERALS", &rules))?;
    Ok(out.join(name))
}

/// Sets `cfg(TOOL)` if the tool is installed.
fn build_c_lexers(out: &Path, tool: &str, flags: &[&str], extension: &str) -> Result<()> {
    println!("cargo::rerun-if-changed=rules");
    let rule: LiteralRule = |literal, kind| format!("{literal} {{ TOKEN({kind}); }}\n");
    let mut library = cc::Build::new();
    for language in PEER_LANGUAGES {
        let rules = fill_in_literals(out, language, extension, rule)?;
        let generated = out.join(format!("{tool}_{language}.c"));
        let mut command = Command::new(tool);
        let status = match command.args(flags).arg("-o").arg(&generated).arg(&rules).status() {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
            status => status?,
        };
        ensure!(status.success(), "{tool} failed on {}", rules.display());
        library.file(generated);
    }
    library.include("rules").warnings(false).try_compile(tool)?;
    println!("cargo::rustc-cfg={tool}");
    Ok(())
}

fn read(path: &str) -> Result<String> {
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path).with_context(|| format!("cannot read {path}"))
}
