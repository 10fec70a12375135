//! Writes variations of the benchmark's grammars, so that a lexer and its variation differ in one feature only.

use std::path::Path;
use std::{env, fs, io};

const JAVASCRIPT: &str = include_str!("../grammars/javascript.rs");
const C: &str = include_str!("../../examples/lexers/c.rs");

const NAME: &str = r##"r"#?[\p{ID_Start}$_][\p{ID_Continue}$\u{200C}\u{200D}]*""##;
const BLOCK_COMMENT: &str = r#"#[regex(r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/", lexgen::skip)]"#;

/// Rules that never match the text, but start as many names do.
const RARE_RULES: &str = r#"
    #[regex("e[0-9]*", followed_by = r"\s*@@")]
    #[token("t<<", nested_until = ">>")]
    #[regex(r"(?s)s\{\{.*?\}\}")]"#;

const ALLOWANCE: &str = r#"#[allow(clippy::duplicated_attributes, reason = "two skips name the same modes")]"#;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let variations = [
        ("anchor", with_variant(r#"#[regex("(?m)^[a-z]+:")]"#)),
        ("word_boundary", with_variant(r#"#[regex(r"[0-9]+px\b")]"#)),
        ("short_lookahead", with_variant(&format!(r#"#[regex({NAME}, followed_by = r"\(")]"#))),
        ("long_lookahead", with_variant(&format!(r#"#[regex({NAME}, followed_by = r"\s*\(")]"#))),
        ("rare_rules", with_variant(RARE_RULES)),
        ("lazy", replaced(JAVASCRIPT, BLOCK_COMMENT, r#"#[regex(r"(?s)/\*.*?\*/", lexgen::skip)]"#)),
        ("nesting", replaced(JAVASCRIPT, BLOCK_COMMENT, r#"#[token("/*", lexgen::skip, nested_until = "*/")]"#)),
        ("switching", changing_mode_at_every_token("switch(Odd)", "switch(Even)")),
        ("pushing", changing_mode_at_every_token("push(Odd)", "pop")),
    ];
    let modules = variations.map(|(name, source)| format!("{ALLOWANCE}\nmod {name} {{\n{source}}}\n"));
    let out = env::var("OUT_DIR").map_err(io::Error::other)?;
    fs::write(Path::new(&out).join("variations.rs"), modules.concat())?;
    fs::write(Path::new(&out).join("c_grammar.rs"), as_grammar(C))
}

fn replaced(source: &str, old: &str, new: &str) -> String {
    assert!(source.contains(old), "the grammar no longer holds `{old}`");
    source.replacen(old, new, 1)
}

fn with_variant(rules: &str) -> String {
    replaced(JAVASCRIPT, "    Comment,\n", &format!("    Comment,\n{rules}\n    Added,\n"))
}

/// Every rule is in both modes, and leads to the other.
fn changing_mode_at_every_token(from_even: &str, from_odd: &str) -> String {
    let source = replaced(JAVASCRIPT, "extras = usize", "extras = usize, modes(Even, Odd)");
    let source = replaced(&source, "skip r\"[", "skip(r\"[");
    let source = replaced(&source, "]+\")]", "]+\", mode(Even, Odd)))]");
    let source = replaced(&source, "count_line))]", "count_line, mode(Even, Odd)))]");
    let in_both_modes = |line: &str| match line.strip_suffix(")]") {
        Some(rule) if line.starts_with("    #[") => {
            format!("{rule}, then = {from_even})]\n{rule}, mode = Odd, then = {from_odd})]\n")
        }
        _ => format!("{line}\n"),
    };
    source.lines().map(in_both_modes).collect()
}

/// An expression that builds the enum's rules at run time. Each attribute must have a line of its own.
fn as_grammar(source: &str) -> String {
    let call = |line: &str| {
        let (name, arguments) = line.trim().strip_prefix("#[")?.strip_suffix(")]")?.split_once('(')?;
        match name {
            "token" | "regex" => Some(format!(".rule(Rule::{name}({arguments}))\n")),
            "lexgen" => Some(match arguments.strip_prefix("subpattern ") {
                Some(definition) => {
                    let (name, pattern) = definition.split_once(" = ")?;
                    format!(".subpattern({name:?}, {pattern})\n")
                }
                None => {
                    let pattern = &arguments[arguments.find("r\"")?..=arguments.rfind('"')?];
                    format!(".rule(Rule::regex({pattern}).skip())\n")
                }
            }),
            _ => None,
        }
    };
    format!("Grammar::new(){}", source.lines().filter_map(call).collect::<String>())
}
