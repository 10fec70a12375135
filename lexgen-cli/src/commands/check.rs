//! `lexgen check`

use std::io::Write;

use crate::arguments::Rules;
use crate::failure::{Failure, Verdict};
use crate::rules::RuleFile;

pub fn run(options: &Rules, out: &mut impl Write) -> Result<Verdict, Failure> {
    let file = RuleFile::open(options)?;
    let mut has_errors = false;
    for item in file.items()? {
        match file.analyse(&item, true).ok().and_then(|lexer| lexer.analysis.size()) {
            Some(size) => writeln!(out, "{}: {size}", item.name)?,
            None => has_errors = true,
        }
        out.flush()?;
    }
    Ok(Verdict::faulty_if(has_errors))
}
