//! The `published` command: other people's logos lexers, with lexgen in logos's place and with logos itself.

use std::process::ExitCode;

use harness::{Group, Twins, texts};

const LEXERS: Group = Group::with_mean("lexers", "Published lexers, into a `Vec` with spans");
const PARSER: Group = Group::new("whole", "A whole published parser");

fn main() -> ExitCode {
    let twins = Twins { lexgen: published::all(), logos: published_logos::all() };
    harness::compare(vec![
        twins.row(LEXERS, "beancount-parser-lima", texts::BEANCOUNT),
        twins.row(LEXERS, "c_lexer_logos", texts::PREPROCESSED_C),
        twins.row(LEXERS, "candid_parser", texts::CANDID),
        twins.row(LEXERS, "ludtwig-parser", texts::TEMPLATES),
        twins.row(LEXERS, "pddl-parser", texts::PDDL),
        twins.row(LEXERS, "protox-parse", texts::PROTOBUF),
        twins.row(LEXERS, "rdf-parsers", texts::TURTLE),
        twins.row(LEXERS, "starlark_syntax", texts::STARLARK),
        twins.row(LEXERS, "taplo", texts::TOML),
        twins.row(LEXERS, "wgsl-parse", texts::WGSL),
        twins.row(PARSER, "protox-parse, to its syntax tree", texts::ONE_PROTOBUF_FILE),
    ])
}
