//! Indent and dedent tokens.

use lexgen::{IndentError, Layout, Lexgen, Offside};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"[ \t]+|\\\r?\n")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex(r"\r?\n|;")]
    Newline,
    #[regex("#.*")]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexgen(eof)]
    End,
    Indent,
    Dedent,
}

impl Offside for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn layout(&self) -> Layout {
        match self {
            Self::Newline => Layout::Newline,
            Self::Comment => Layout::Trivia,
            Self::Open => Layout::Open,
            Self::Close => Layout::Close,
            _ => Layout::Code,
        }
    }
}

fn show(text: &str) -> String {
    let shown = Token::lexer(text).indented().map(|item| match item {
        Ok((_, Token::Newline, _)) => ";".into(),
        Ok((_, Token::Indent, _)) => "{".into(),
        Ok((_, Token::Dedent, _)) => "}".into(),
        Ok((_, Token::End, _)) => "$".into(),
        Ok((start, _, end)) => text[start..end].into(),
        Err(IndentError::Indentation { problem, position, .. }) => format!("<{problem:?} {position}>"),
        Err(error) => format!("<{error}>"),
    });
    shown.collect()
}

#[test]
fn one_line_closes_several_blocks() {
    assert_eq!(show("a\r\n b\r\n  c\r\nd\r\n"), "a;{b;{c;}}d;$");
}

#[test]
fn the_end_of_input_closes_all() {
    assert_eq!([show("a\n b\n  c"), show("\u{FEFF} a\n "), show("")], ["a;{b;{c;}}$", "{a;}$", "$"]);
}

#[test]
fn lines_without_code_do_not_count() {
    assert_eq!(show("\na\n\n     # c\n  b # d\n \n  e\n"), "a;# c{b# d;e;}$");
}

#[test]
fn brackets_and_joins_suspend_it() {
    assert_eq!(show("a (\n      b (\nc)\n )\n  d \\\ne\n"), "a(b(c));{de;}$");
}

#[test]
fn errors_leave_the_blocks_balanced() {
    assert_eq!(show("a\n    b\n  c\n  d\ne"), "a;{b;<UnknownLevel 3:3>c;d;}e;$");
    assert_eq!(show("a\n\tb\n        c\n"), "a;{b;<InconsistentTabs 3:9>c;}$");
    assert_eq!(show("a\n ?b"), "a;{<2:2: unexpected \"?\">b;}$");
}

#[test]
fn depth_has_a_limit() {
    let shown = show(&(0..258).map(|depth| " ".repeat(depth) + "a\n").collect::<String>());
    assert_eq!(["{", "}", "<TooDeep 258:258>"].map(|part| shown.matches(part).count()), [256, 256, 1]);
}

#[test]
fn indentation_ends_at_the_first_backslash() {
    let padded = |text: &str| show(&format!("\n{text}{:40}", ""));
    for show in [&show as &dyn Fn(&str) -> String, &padded] {
        assert_eq!(show("x\n    a\n    \\\nb\n"), "x;{a;b;}$");
        assert_eq!(show("x\r\n  a\r\n  \\\r\n     \\\r\n b\r\n"), "x;{a;b;}$");
        assert_eq!(show("x\n  a\n\\\n  \\\n    b\n\\\nc"), "x;{a;b;}c;$");
        assert_eq!(show("x\n  a # \\\nb\n  \\\n\nc"), "x;{a# \\;}b;c;$");
    }
}

#[test]
fn statements_of_one_line_share_its_indentation() {
    assert_eq!(show("a; b\n  c; d; \\\ne \\\n f; g\nh"), "a;b;{c;d;ef;g;}h;$");
    assert_eq!(show("a\n  b # \\\n; c"), "a;{b# \\;}c;$");
}

#[test]
fn blocks_follow_the_widths_of_random_lines() {
    for mut rng in (0..50).map(fastrand::Rng::with_seed) {
        let blank = if rng.bool() { " " } else { "\t" };
        let (mut text, mut expected, mut widths) = (String::new(), String::new(), vec![0]);
        for _ in 0..40 {
            let kept = rng.usize(widths.len().saturating_sub(2).max(1)..=widths.len());
            expected += &"}".repeat(widths.drain(kept..).len());
            if !expected.ends_with('}') && rng.bool() {
                widths.push(widths[kept - 1] + rng.usize(1..12));
                expected += "{";
            }
            text += &format!("{}a{}", blank.repeat(widths[widths.len() - 1]), ["\n", "\r\n", " \n \n"][rng.usize(..3)]);
            expected += "a;";
        }
        assert_eq!(show(&text), expected + &"}".repeat(widths.len() - 1) + "$", "{text:?}");
    }
}

#[test]
fn a_clone_goes_on_alike() {
    let mut tokens = Token::lexer("a\n b\n  (c\n)\nd ?").indented();
    let all: Vec<_> = tokens.clone().collect();
    for taken in 0..all.len() {
        assert_eq!(tokens.clone().collect::<Vec<_>>(), all[taken..]);
        tokens.next();
    }
}
