//! The command, as a user runs it. `SNAPSHOTS=overwrite` renews the snapshots.

#[path = "rules/template.rs"]
mod derived;

use std::path::Path;
use std::process::{Output, Stdio};

use lexgen::Lexgen;
use snapbox::cmd::Command;
use snapbox::{Data, assert_data_eq};

const TEMPLATE: &str = "rules/template.rs";
const FEATURES: &str = "rules/features.rs";
const UNTUNED: &str = " leaves the tuned tier: ";
const SAMPLE: &str = "if café(1.5 (* a (* b *) *)\n\"x\ty\n\" z";

fn lexgen(arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
    let command = Command::new(env!("CARGO_BIN_EXE_lexgen")).current_dir("tests").env("NO_COLOR", "1");
    command.args(arguments).stdin(input.as_ref()).output().unwrap()
}

fn assert_snapshot(name: &str, text: impl Into<Vec<u8>>) {
    assert_data_eq!(
        String::from_utf8(text.into()).unwrap(),
        Data::read_from(&Path::new("tests/snapshots").join(name), None).raw()
    );
}

/// The size follows the table format, which is not the command's.
fn without_table_size(line: &str) -> String {
    match line.strip_suffix(" table bytes\n").and_then(|start| start.rsplit_once(' ')) {
        Some((start, size)) if size.parse::<u32>().is_ok_and(|size| size > 0) => format!("{start} N table bytes\n"),
        _ => line.into(),
    }
}

/// Each run as its arguments, its output, its messages and its status. What the accelerators decide is left out.
fn assert_transcript(name: &str, runs: &[(&[&str], &[u8])]) {
    let transcript = |&(arguments, input): &(&[&str], &[u8])| {
        let Output { status, stdout, stderr } = lexgen(arguments, input);
        let printed = String::from_utf8([stdout, stderr].concat()).unwrap();
        let printed: String =
            printed.split_inclusive('\n').filter(|line| !line.contains(UNTUNED)).map(without_table_size).collect();
        format!("$ lexgen {}\n{printed}? {}\n", arguments.join(" "), status.code().unwrap())
    };
    assert_snapshot(name, runs.iter().map(transcript).collect::<Vec<_>>().join("\n"));
}

#[test]
fn tokens() {
    let bytes = ["tokens", "rules/several.rs", "--enum", "Bytes", "--format", "json", "--cfg", "feature=\"low\""];
    assert_transcript(
        "tokens.txt",
        &[
            (&["tokens", TEMPLATE], SAMPLE.as_bytes()),
            (&["tokens", TEMPLATE, "--format", "json"], "\"\x1B[31m\u{9B}\\\"".as_bytes()),
            (&["tokens", TEMPLATE, "-"], b"a\n\tb \x07 }"),
            (&bytes, b"a\xFF\xFE"),
        ],
    );
}

#[test]
fn check() {
    assert_transcript(
        "check.txt",
        &[
            (&["check", TEMPLATE], b""),
            (&["check", "rules/several.rs"], b""),
            (&["check", FEATURES, "commands.rs", "rules/modes.rs"], b""),
            (&["check", "commands.rs", "expanded.rs"], b""),
        ],
    );
}

#[test]
fn check_names_the_rules_that_leave_the_tuned_tier() {
    let printed = String::from_utf8(lexgen(&["check", FEATURES], "").stdout).unwrap();
    let is_untuned =
        |name| printed.lines().any(|line| line.starts_with(&format!("  `{name}`")) && line.contains(UNTUNED));
    assert!(is_untuned("Long") && !is_untuned("Dot"), "{printed}");
}

#[test]
fn check_goes_on_behind_a_file_that_it_cannot_read() {
    let output = lexgen(&["check", "missing.rs", TEMPLATE], "");
    assert!(output.status.code() == Some(2) && output.stdout.starts_with(b"rules/template.rs: Token: "));
}

#[test]
fn a_mode_that_a_parser_or_a_callback_may_enter_is_not_unused() {
    let (source, rules) = (include_str!("rules/modes.rs"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("entered.rs"));
    let warns = |source: &str| {
        std::fs::write(&rules, source).unwrap();
        String::from_utf8(lexgen(&["check", rules.to_str().unwrap()], "").stderr).unwrap().contains("unused_mode")
    };
    assert!(warns(source));
    assert!(!warns(&format!("{source} fn parse(lex: &mut Lexer<Page>) {{ lex.switch_mode(PageMode::Forgotten) }}")));
    assert!(!warns(&source.replace("lex.slice().parse().ok()", "elsewhere::number(lex)")));
    assert!(!warns(&source.replace("limits(", "allow(unused_mode), limits(")));
    assert!(!warns(&source.replace("lexgen", "logos").replace("Lexgen", "Logos")));
}

#[test]
fn tokens_with_groups_conditions_and_errors() {
    assert_transcript(
        "features.txt",
        &[
            (&["tokens", FEATURES], b"V1.2-rc [=[ ]] ]=] a.b # / c/ / /d/ --[[ x ]] y\nz"),
            (&["tokens", FEATURES, "--format", "json"], b"v1.2"),
            (&["tokens", FEATURES], b"\t,\n[[ a"),
            (&["tokens", FEATURES], b"\"a{b,c}d{--[["),
            (&["tokens", FEATURES], b"\"a"),
            (&["tokens", "rules/modes.rs"], b"a { b {{ 1 {{ }} c"),
            (&["tokens", FEATURES], b"a\r\nb"),
        ],
    );
}

#[test]
fn explain_names_the_condition_that_decided() {
    assert_transcript(
        "conditions.txt",
        &[
            (&["explain", FEATURES, "/a/b#/c/"], b""),
            (&["explain", FEATURES, ".b--[[]]x"], b""),
            (&["explain", FEATURES, "\n,[=["], b""),
        ],
    );
}

#[test]
fn show() {
    assert_transcript(
        "show.txt",
        &[
            (&["show", TEMPLATE], b""),
            (&["show", TEMPLATE, "--stage", "nfa", "--rule", "Number"], b""),
            (&["show", TEMPLATE, "--stage", "nfa-free", "--rule", "Number"], b""),
            (&["show", TEMPLATE, "--stage", "dfa", "--rule", "Number", "--sets", "--dead"], b""),
            (&["show", TEMPLATE, "--mode", "Text", "--format", "dot"], b""),
            (&["show", TEMPLATE, "--mode", "Text", "--format", "mermaid"], b""),
        ],
    );
}

#[test]
fn explain() {
    assert_transcript("explain.txt", &[(&["explain", TEMPLATE, "if f(1.(**)\"é\"}"], b"")]);
}

#[test]
fn refusals() {
    assert_transcript(
        "refusals.txt",
        &[
            (&["tokens", "rules/several.rs"], b""),
            (&["show", "rules/several.rs", "--enum", "Other"], b""),
            (&["show", TEMPLATE, "--rule", "number"], b""),
            (&["show", TEMPLATE, "--mode", "Prose"], b""),
            (&["expand", "commands.rs"], b""),
            (&["tokens", TEMPLATE], b"a\ncaf\xE9"),
            (&["tokens", TEMPLATE], b"\xFF\xFEa\0\0\xD8"),
        ],
    );
    let missing = lexgen(&["check", "missing.rs"], "");
    assert!(missing.status.code() == Some(2) && missing.stderr.starts_with(b"error: missing.rs: "));
}

#[test]
fn tokens_agrees_with_the_derive() {
    let text = format!("{SAMPLE}\r\n?}} 1. é(\u{FEFF}").repeat(20);
    let printed = lexgen(&["tokens", TEMPLATE, "--format", "json", "--raw"], &text).stdout;
    let objects: Vec<serde_json::Value> =
        serde_json::Deserializer::from_slice(&printed).into_iter().flatten().collect();
    let (mut lex, mut expected) = (derived::Token::lexer(&text), Vec::new());
    while let Some(token) = lex.find_map(Result::ok) {
        let (name, span, position) = (format!("{token:?}"), lex.span(), lex.position());
        expected.push(serde_json::json!({
            "kind": name.split('(').next(), "text": lex.slice(), "start": span.start, "end": span.end,
            "line": position.line, "column": position.column,
        }));
    }
    assert_eq!(objects, expected);
}

#[test]
fn encodings_give_the_tokens_of_clean_files() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    let clean = lexgen(&["tokens", TEMPLATE, "--format", "json"], SAMPLE);
    let rules = Path::new(env!("CARGO_TARGET_TMPDIR")).join("encoded.rs");
    for encode in encodings {
        std::fs::write(&rules, encode(include_str!("rules/template.rs"))).unwrap();
        assert_eq!(lexgen(&["tokens", rules.to_str().unwrap(), "--format", "json"], encode(SAMPLE)), clean);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let output =
        command.args(["show", "tests/rules/template.rs"]).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
