//! Lexgen's side of the run-time benchmark. Everything else lives in `harness` and `peers`, so that
//! a change to the product recompiles only this crate.

#[path = "../../examples/lexers/c.rs"]
mod c;
#[path = "../grammars/engines.rs"]
mod engines;
#[path = "../grammars/javascript.rs"]
mod javascript;
#[path = "../../examples/lexers/json.rs"]
mod json;
#[path = "../grammars/python.rs"]
mod python;
#[path = "../grammars/rust.rs"]
mod rust;
#[path = "../grammars/sql.rs"]
mod sql;

use std::process::ExitCode;

fn main() -> ExitCode {
    let engines = engines::all().into_iter();
    #[cfg(feature = "peers")]
    let engines = engines.chain(peers::all());
    harness::main(engines.collect())
}
