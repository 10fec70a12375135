//! Labels, escapes and `export_dir`.

use std::path::Path;

use lexgen::Lexgen;
use lexgen_core::{Diagram, Nfa};

fn diagram(pattern: &str) -> Diagram {
    Nfa::from_patterns([pattern]).unwrap().diagram()
}

#[test]
fn labels_read_as_patterns() {
    let labels = [
        (r#"[^"\\]"#, r#"[^"\\]"#),
        ("[ab]", "[ab]"),
        (r"[\]\-^]", r"[\-\]\^]"),
        ("(?s:.)", "any"),
        (r"\x1B", r"\x1B"),
        (r"\u{202E}", r"\u{202E}"),
        (" ", "[ ]"),
        ("ε", "[ε]"),
        (r"\B", r"\B"),
        ("(?mR)$", "(?mR:$)"),
        (r"\b{end-half}", r"\b{end-half}"),
    ];
    for (pattern, label) in labels {
        let table = diagram(pattern).table();
        assert!(table.lines().next().unwrap().trim_start().split("  ").any(|head| head == label), "{table}");
    }
    let letters = diagram(r"\p{L}").table();
    assert!(letters.contains("[A-Za-zª … ") && letters.len() < 300, "{letters}");
}

#[test]
fn users_text_stays_text() {
    let diagram = diagram("[\"<&\\\\]\n");
    assert!(diagram.dot().contains(r#"s1 -> s2 [label="[\"&amp;<\\\\]"]"#), "{}", diagram.dot());
    assert!(diagram.dot().contains(r#"[label="3\n[\"<&amp;\\\\]\\n", peripheries=2]"#), "{}", diagram.dot());
    assert!(diagram.mermaid().contains(r#"s1 -->|"[#34;#38;#60;#92;#92;]"| s2"#), "{}", diagram.mermaid());
}

#[test]
fn export_dir_writes_both_pictures() {
    #[derive(Lexgen)]
    #[lexgen(export_dir = "target/exported")]
    enum Exported {
        #[token("a")]
        Letter,
    }
    assert_eq!(Exported::lexer("a").count(), 1);
    let read = |name| std::fs::read_to_string(Path::new("target/exported").join(name)).unwrap();
    assert!(read("exported.dot").contains(r#""B\nLetter""#) && read("exported.mmd").contains("B<br>Letter"));
}
