//! `lexgen explain`

use std::collections::BTreeMap;
use std::io::{self, Write};

use lexgen::dynamic::Rule;
use lexgen_core::{Explainer, RuleId, Step};
use unicode_width::UnicodeWidthStr;

use crate::arguments::Explain;
use crate::failure::{Failure, Verdict};
use crate::report::quoted;
use crate::rules::RuleFile;

/// Rules past this many in a list are only counted.
const MOST_LISTED: usize = 8;

/// One token, skip or error, and the automaton's way through it.
struct Trace<'a> {
    explainer: &'a Explainer<'a>,
    rules: &'a [Rule],
    /// The text of each symbol from the token's start on.
    symbols: &'a [&'a [u8]],
    /// The token's length in symbols.
    length: usize,
    winner: Option<RuleId>,
    steps: Vec<Step>,
}

pub fn run(options: &Explain, out: &mut impl Write) -> Result<Verdict, Failure> {
    let file = RuleFile::open(&options.rules)?;
    let (lexer, text) = (file.lexer()?, options.text.as_encoded_bytes());
    let lexicon = lexer.without_callbacks()?;
    let mut tokens =
        lexicon.tokens_of_bytes(text).map_err(|error| Failure::Message(format!("the text has {error}")))?;
    let explainer = Explainer::new(&lexer.compiled, text).map_err(|error| Failure::in_file(file.path(), error))?;
    let starts_symbol =
        |&at: &usize| lexer.analysis.is_for_bytes() || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    let offsets: Vec<usize> = (0..=text.len()).filter(starts_symbol).collect();
    let symbols: Vec<&[u8]> = offsets.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();

    let (rules, mut has_errors, mut gap) = (lexer.compiled.rules(), false, "");
    while let (mode, Some(token)) = (tokens.mode(), tokens.next()) {
        has_errors |= token.is_err();
        let (winner, span, outcome) = match token {
            Ok(token) => {
                (Some(token.rule), token.span, if rules[token.rule].is_skip() { "is dropped by" } else { "is" })
            }
            Err(error) => (error.rule, error.span, "is an error, as the mode stack is empty or full for"),
        };
        let outcome = winner.map_or("matches no rule".into(), |rule| format!("{outcome} {}", rules[rule].describe()));
        let within = mode.map(|mode| format!(" in mode {mode}")).unwrap_or_default();
        writeln!(out, "{gap}{}{within}: {} {outcome}", tokens.position(), quoted(&text[span.clone()]))?;
        gap = "\n";

        let [start, end] = [span.start, span.end].map(|offset| offsets.partition_point(|&other| other < offset));
        let mode = lexer.compiled.modes().iter().position(|name| Some(name.as_str()) == mode).unwrap_or(0);
        let (first_state, steps) = explainer.steps(mode, start);
        let winner =
            steps.iter().flat_map(|step| &step.matches).map(|found| found.0).find(|rule| Some(rule.index()) == winner);
        let trace =
            Trace { explainer: &explainer, rules, symbols: &symbols[start..], length: end - start, winner, steps };
        trace.print_steps(&first_state, out)?;
        trace.print_reasons(out)?;
    }
    Ok(Verdict::faulty_if(has_errors))
}

impl Trace<'_> {
    fn print_steps(&self, first_state: &str, out: &mut impl Write) -> io::Result<()> {
        let mut rows =
            vec![["read", "state", "matches", "alive"].map(String::from), ["", first_state, "", ""].map(String::from)];
        for (step, symbol) in self.steps.iter().zip(self.symbols) {
            let matches = self.list(step.matches.iter().filter(|found| found.1.is_none()).map(|found| found.0));
            rows.push([quoted(symbol), step.state.clone(), matches, self.list(step.alive.iter().copied())]);
        }
        let widths = [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
        for row in &rows {
            let padded =
                row.iter().zip(widths).map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.width())));
            writeln!(out, "{}", padded.collect::<String>().trim_end())?;
        }
        Ok(())
    }

    fn list(&self, rules: impl Iterator<Item = RuleId>) -> String {
        let mut names: Vec<String> = rules.map(|rule| self.rules[rule.index()].label()).collect();
        names.dedup();
        let more = names.len().checked_sub(MOST_LISTED + 1).map(|count| format!("and {} more", count + 1));
        names.into_iter().take(MOST_LISTED).chain(more).collect::<Vec<_>>().join(", ")
    }

    fn text(&self, length: usize) -> String {
        quoted(&self.symbols[..length].concat())
    }

    fn print_reasons(&self, out: &mut impl Write) -> io::Result<()> {
        let read = self.steps.iter().filter(|step| step.is_live).count();
        if self.winner.is_some_and(|rule| self.explainer.nests(rule)) {
            writeln!(out, "  From its opener the token reaches to the balancing closer.")?;
        } else if self.winner.is_some() && read > self.length {
            writeln!(out, "  Read as far as {}, and fell back to {}.", self.text(read), self.text(self.length))?;
        }

        // By rule, the longest stretch of its pattern and the longest that also met its conditions.
        let mut attempts = BTreeMap::new();
        for (length, step) in (1..).zip(&self.steps) {
            for &(rule, failure) in step.matches.iter().filter(|found| Some(found.0) != self.winner) {
                if failure.is_none() || length >= self.length {
                    attempts.insert(rule, (length, failure));
                }
            }
        }
        for (rule, (length, failure)) in attempts {
            let reason = match (failure, self.winner) {
                (Some(failure), _) => failure.into(),
                _ if self.explainer.nests(rule) => "it has no balancing closer, or loses there".into(),
                _ if length < self.length => "that is shorter".into(),
                (None, Some(winner)) if length == self.length => self.explainer.precedence(winner, rule),
                _ => "a lazy rule ends where its pattern prefers".into(),
            };
            writeln!(out, "  {} matches {}, but {reason}.", self.rules[rule.index()].describe(), self.text(length))?;
        }
        Ok(())
    }
}
