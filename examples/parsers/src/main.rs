//! Runs a program with the parser named, or prints its rowan tree.

use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs, thread};

use lexgen_parsers::{Error, descent, interpreter, with_chumsky, with_lalrpop, with_rowan, with_winnow};

const USAGE: &str = "usage: lexgen-parsers descent|lalrpop|chumsky|winnow|rowan FILE";
/// Parsers and trees recurse, so the length of a program is bounded and the stack is large.
const MAX_BYTES: usize = 1 << 16;
const STACK_BYTES: usize = 1 << 30;

fn main() -> io::Result<ExitCode> {
    let outcome = thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?.join();
    if let Ok(Err(message)) = &outcome {
        eprintln!("{message}");
    }
    Ok(if matches!(outcome, Ok(Ok(()))) { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn run() -> Result<(), String> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [parser, path] = &arguments[..] else { return Err(USAGE.into()) };
    let source = fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?;
    if source.len() > MAX_BYTES {
        return Err(format!("{}: a program has at most {MAX_BYTES} bytes", path.display()));
    }
    let placed = |error: Error| error.report(&path.display().to_string(), &source);
    let parse = match parser.to_str() {
        Some("descent") => descent::parse,
        Some("lalrpop") => with_lalrpop::parse,
        Some("chumsky") => with_chumsky::parse,
        Some("winnow") => with_winnow::parse,
        Some("rowan") => {
            let (tree, errors) = with_rowan::parse(&source);
            write!(io::stdout(), "{tree:#?}").map_err(|error| error.to_string())?;
            return if errors.is_empty() {
                Ok(())
            } else {
                Err(Vec::from_iter(errors.into_iter().map(placed)).join("\n"))
            };
        }
        _ => return Err(USAGE.into()),
    };
    let program = parse(&source).map_err(placed)?;
    let value = interpreter::run(&source, &program).map_err(placed)?;
    writeln!(io::stdout(), "{value}").map_err(|error| error.to_string())
}
