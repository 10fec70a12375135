//! The `features` command: what each feature and each adapter costs, and the cases that suit lexgen least.

extern crate lexgen as logos;

mod adapters;
#[cfg(feature = "dynamic")]
mod dynamic;
mod hard_cases;
#[path = "../../grammars/javascript.rs"]
mod javascript;
mod rules;

use std::process::ExitCode;

use harness::{Group, Twins, texts};

const HARD_CASES: Group = Group::new("hard", "The cases that suit lexgen least");

fn main() -> ExitCode {
    let twins = Twins { lexgen: hard_cases::all(), logos: features_logos::all() };
    let mut rows = rules::rows();
    rows.extend(adapters::rows());
    #[cfg(feature = "dynamic")]
    rows.push(dynamic::row());
    rows.extend([
        twins.row(HARD_CASES, "an error every few tokens", texts::C),
        twins.row(HARD_CASES, "JSON5, numbers", texts::NUMERIC_JSON),
        twins.row(HARD_CASES, "JSON5, short strings", texts::MINIFIED_JSON),
        twins.row(HARD_CASES, "slices behind a wrapper that is not inlined", texts::MINIFIED_JSON),
    ]);
    harness::compare(rows)
}
