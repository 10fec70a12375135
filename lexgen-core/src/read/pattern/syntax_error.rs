//! Messages that show a place in a pattern.

use lexgen_grammar::Dialect;
use lexgen_grammar::wording::{raise_limit, visible};
use regex_syntax::ast::{Error, ErrorKind, Span};

/// Characters shown on either side of the place.
const MARGIN: usize = 40;

pub(super) fn of_parser(error: &Error, pattern: &str, dialect: Dialect) -> String {
    let from_place = &pattern[error.span().start.offset..];
    let (problem, advice) = match error.kind() {
        ErrorKind::UnsupportedLookAround if from_place.starts_with("(?=") => (
            "lookahead is an option of the rule, not part of its pattern".into(),
            "help: move it out, as in `#[regex(\"a\", followed_by = \"b\")]`".into(),
        ),
        ErrorKind::UnsupportedLookAround if from_place.starts_with("(?!") => (
            "negative lookahead is an option of the rule, not part of its pattern".into(),
            "help: move it out, as in `#[regex(\"a\", not_followed_by = \"b\")]`".into(),
        ),
        ErrorKind::UnsupportedLookAround if from_place.starts_with("(?<!") => (
            "negative look-behind is an option of the rule, not part of its pattern".into(),
            "help: move it out, as in `#[regex(\"b\", not_preceded_by = \"a\")]`; `not_after(..)` looks at the last token".into(),
        ),
        ErrorKind::UnsupportedLookAround => (
            "look-behind is an option of the rule, not part of its pattern".into(),
            "help: move it out, as in `#[regex(\"b\", preceded_by = \"a\")]`; `after(..)` looks at the last token".into(),
        ),
        kind if *kind == ErrorKind::UnsupportedBackreference || is_named_back_reference(from_place) => (
            "a back-reference can stand only in the closer of `until`, as `\\k<name>`".into(),
            r#"help: match the opener alone, as in `#[regex("(?<tag>=+)<", until = r">\k<tag>")]`"#.into(),
        ),
        ErrorKind::NestLimitExceeded(limit) => {
            (format!("it nests deeper than the limit of {limit}"), raise_limit(dialect.name(), "nesting"))
        }
        kind => return at(&kind.to_string(), pattern, error.span()),
    };
    format!("{}\n{advice}", at(&problem, pattern, error.span()))
}

fn is_named_back_reference(from_place: &str) -> bool {
    ["\\k<", "\\k{", "\\g{", "P="].iter().any(|opening| from_place.starts_with(opening))
}

/// `problem`, then the line of `pattern` with `span` marked.
pub(super) fn at(problem: &str, pattern: &str, span: &Span) -> String {
    let (before, from_place) = pattern.split_at(span.start.offset);
    let before = before.rsplit('\n').next().unwrap_or_default();
    let from_place = from_place.lines().next().unwrap_or_default();

    let hidden = before.chars().count().saturating_sub(MARGIN);
    let lead =
        if hidden > 0 { "..." } else { "" }.to_owned() + &visible(&before.chars().skip(hidden).collect::<String>());
    let shown: String = from_place.chars().take(MARGIN).collect();
    let trail = if shown.len() < from_place.len() { "..." } else { "" };
    let marked = visible(shown.get(..span.end.offset - span.start.offset).unwrap_or(&shown));
    let line = if pattern.contains('\n') { format!(" on its line {}", span.start.line) } else { String::new() };
    format!(
        "invalid pattern{line}: {problem}\n    {lead}{}{trail}\n    {}{}",
        visible(&shown),
        " ".repeat(lead.chars().count()),
        "^".repeat(marked.chars().count().max(1)),
    )
}
