//! The five front ends agree, on right programs and on wrong ones.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use lexgen_parsers::{descent, with_chumsky, with_lalrpop, with_rowan, with_winnow};

const SAMPLE: &str = include_str!("../sample.fun");
const INTERPRETERS: [&str; 4] = ["descent", "lalrpop", "chumsky", "winnow"];

/// What the program prints, or else its errors without the file's name.
fn run(test: &str, parser: &str, source: &str) -> Result<String, String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    std::fs::write(&path, source).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_lexgen-parsers")).arg(parser).arg(&path).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace(&format!("{}:", path.display()), "").trim().into();
    if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
}

#[test]
fn programs_run_or_report_a_place() {
    let deep = "(".repeat(20_000);
    let cases = [
        (SAMPLE, Ok("725")),
        ("10 - 2 - 3 * 2", Ok("2")),
        ("1 +\n  é @", Err(r#"2:5: unexpected "@""#)),
        ("function fun() = 1; 2", Err(r#"1:10: unexpected "fun""#)),
        ("if 1 then\r\n2 ", Err("2:3: unexpected end of input")),
        ("1 /\n(2 / 0)", Err("2:4: the result is out of range")),
        ("function f() = f(); f()", Err("1:17: calls nest too deeply")),
        (&deep, Err("1:20001: unexpected end of input")),
    ];
    for parser in INTERPRETERS {
        for (source, expected) in cases {
            assert_eq!(run("run", parser, source).as_deref().map_err(String::as_str), expected, "{parser}");
        }
    }
}

#[test]
fn rowan_recovers_at_semicolons() {
    let errors = run("recover", "rowan", "function f( = 1;\nfunction g() = 2;\ng(@)").unwrap_err();
    assert_eq!(errors, "1:13: unexpected \"=\"\n3:3: unexpected \"@\"");
    assert!(run("recover", "rowan", "1+2").unwrap().starts_with("Program@0..3\n  Binary@0..3\n    Number@0..1"));
}

#[test]
fn a_rowan_tree_keeps_every_byte() {
    for source in [SAMPLE, "\u{FEFF} 1 \u{FEFF}", "", "@ ; ) 😆 # end"] {
        assert_eq!(with_rowan::parse(source).0.to_string(), source);
    }
}

#[test]
fn damaged_programs_give_the_same_tree_or_error() {
    const PIECES: [&str; 12] = ["", "(", ")", ",", ";", "<", "+ 1", " fun ", " if ", " x ", "(1, 2)", "\n"];
    let mut accepted = 0;
    for mut rng in (0..1000).map(Rng::with_seed) {
        let (mut source, at) = (SAMPLE.to_owned(), rng.usize(..SAMPLE.len() - 3));
        source.replace_range(at..at + rng.usize(..3), PIECES[rng.usize(..PIECES.len())]);
        // Two of the front ends lex everything first, and so put a lexical error before an earlier one.
        source.retain(|character| !"`.".contains(character));
        let expected = descent::parse(&source);
        for parse in [with_lalrpop::parse, with_chumsky::parse, with_winnow::parse] {
            assert_eq!(parse(&source), expected, "{source}");
        }
        let (tree, errors) = with_rowan::parse(&source);
        assert_eq!((&tree.to_string(), errors.first()), (&source, expected.as_ref().err()));
        accepted += usize::from(expected.is_ok());
    }
    assert!((100..900).contains(&accepted), "{accepted} programs were right");
}
