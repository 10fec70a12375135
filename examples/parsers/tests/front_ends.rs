//! The five front ends agree, on right programs and on wrong ones.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use lexgen_parsers::{Error, descent, with_chumsky, with_lalrpop, with_rowan, with_winnow};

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

/// The places that reports point to.
fn places(reports: &str) -> String {
    Vec::from_iter(reports.lines().filter_map(|line| line.trim().strip_prefix("--> "))).join(" ")
}

#[test]
fn programs_run_or_report_a_place() {
    let deep = "(".repeat(20_000);
    let cases = [
        (SAMPLE, Ok("725")),
        ("10 - 2 - 3 * 2", Ok("2")),
        ("1 +\n  é @", Err(("2:5", "@"))),
        ("function fun() = 1; 2", Err(("1:10", "fun"))),
        ("if 1 then\r\n2 ", Err(("2:3", "end of input"))),
        ("", Err(("1:1", "end of input"))),
        ("1 /\n(2 / 0)", Err(("2:4", "the result is out of range"))),
        ("function f() = f(); f()", Err(("1:17", "calls nest too deeply"))),
        (&deep, Err(("1:20001", "end of input"))),
    ];
    for parser in INTERPRETERS {
        for (source, expected) in cases {
            match (run("run", parser, source), expected) {
                (Err(report), Err((place, words))) => {
                    assert_eq!(places(&report), place, "{parser}: {report}");
                    assert!(report.lines().next().unwrap().contains(words), "{parser}: {report}");
                }
                (outcome, expected) => assert_eq!(outcome.as_deref().ok(), expected.ok(), "{parser}: {outcome:?}"),
            }
        }
    }
}

#[test]
fn an_error_says_what_was_expected_and_shows_its_line() {
    let expected = "\
error: expected `,` or `)`, found `end`
 --> 2:14
  |
2 | function f(a end
  |              ^^^";
    assert_eq!(run("report", "descent", "# one\nfunction f(a end\n").unwrap_err(), expected);
}

#[test]
fn rowan_recovers_at_semicolons() {
    let errors = run("recover", "rowan", "function f( = 1;\nfunction g() = 2;\ng(@)").unwrap_err();
    assert_eq!(places(&errors), "1:13 3:3");
    let tree = run("recover", "rowan", "1+2 #").unwrap();
    let parts = Vec::from_iter(tree.lines().filter_map(|line| line.split(['(', ')']).nth(1)));
    assert_eq!(parts, ["Program", "Binary", "Number", "Plus", "Number", "Blank", "Comment"]);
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
            // Only a cursor lists what was expected.
            let place = |error: &Error| error.span.clone();
            assert_eq!(parse(&source).as_ref().map_err(place), expected.as_ref().map_err(place), "{source}");
        }
        let (tree, errors) = with_rowan::parse(&source);
        assert_eq!((&tree.to_string(), errors.first()), (&source, expected.as_ref().err()));
        accepted += usize::from(expected.is_ok());
    }
    assert!((100..900).contains(&accepted), "{accepted} programs were right");
}
