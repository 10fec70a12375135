//! The error for `source = [u8]`, with which logos up to 0.15 lexed bytes.

use lexgen_grammar::Rule;
use proc_macro2::Span;

use crate::problem::Problem;

/// The `concerned` rules have a class of all characters but some.
pub(super) fn problem(option: Span, concerned: &[&Rule]) -> Problem {
    let concerned: Vec<String> = concerned.iter().map(|rule| rule.describe()).collect();
    let mut message = "`source` is no option\n\
                       help: for `&[u8]`, use `utf8 = false`\n\
                       help: `.` and `[^..]` still match only valid UTF-8; start a pattern with `(?-u)` to match any byte"
        .to_owned();
    if !concerned.is_empty() {
        message += &format!("\nhelp: that concerns {}", concerned.join(", "));
    }
    Problem::error(option, message)
}
