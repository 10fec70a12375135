//! `lexgen check`

use std::io::Write;
use std::path::Path;

use crate::arguments::Check;
use crate::failure::{Failure, Verdict};
use crate::report::{self, Level};
use crate::rules::RuleFile;

#[derive(Default)]
struct Tally {
    lexers: usize,
    has_errors: bool,
    has_unread_file: bool,
}

pub fn run(options: &Check, out: &mut impl Write) -> Result<Verdict, Failure> {
    let mut tally = Tally::default();
    for path in &options.paths {
        match check_file(path, options, &mut tally, out) {
            Ok(()) => {}
            Err(failure @ Failure::Output(_)) => return Err(failure),
            // Among `src/*.rs`, most files have none.
            Err(Failure::NoLexer(message)) if options.paths.len() > 1 => report::line(Level::Note, &message),
            Err(failure) => {
                failure.report();
                tally.has_unread_file = true;
            }
        }
    }
    match tally {
        Tally { has_unread_file: true, .. } => Err(Failure::Reported),
        Tally { lexers: 0, .. } => Err(Failure::Message("none of the files has a lexer to check".into())),
        Tally { has_errors, .. } => Ok(Verdict::faulty_if(has_errors)),
    }
}

fn check_file(path: &Path, options: &Check, tally: &mut Tally, out: &mut impl Write) -> Result<(), Failure> {
    let file = RuleFile::open(path, &options.selection)?;
    let prefix = if options.paths.len() > 1 { report::path(path) + ": " } else { String::new() };
    for item in file.items()? {
        tally.lexers += 1;
        let Ok(lexer) = file.analyse(&item, true) else {
            tally.has_errors = true;
            continue;
        };
        writeln!(out, "{prefix}{}: {}", item.name, lexer.analysis.size().unwrap_or_default())?;
        for (rule, reason) in lexer.compiled.untuned_rules() {
            writeln!(
                out,
                "  {} leaves the tuned tier: {reason}",
                lexer.compiled.rules()[rule.index()].written().describe()
            )?;
        }
        out.flush()?;
    }
    Ok(())
}
