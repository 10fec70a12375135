//! `lexgen explain`

use std::io::{self, Write};

use lexgen::dynamic::{Cause, Rule};
use lexgen_core::{Explainer, Probe, Prober, RuleId, Step};
use unicode_width::UnicodeWidthStr;

use crate::arguments::Explain;
use crate::failure::{Failure, Verdict};
use crate::lexing::{Item, Lexing};
use crate::report::{escaped, quoted};
use crate::rules::RuleFile;

/// Rules past this many in a list are only counted.
const MOST_LISTED: usize = 8;

/// One token, skip or error, and the automaton's way through it.
struct Trace<'a> {
    item: &'a Item,
    probe: Probe<'a>,
    rules: &'a [Rule],
    /// The text of each symbol from the token's start on.
    symbols: &'a [&'a [u8]],
    /// The token's length in symbols.
    length: usize,
    steps: Vec<Step>,
}

pub fn run(options: &Explain, out: &mut impl Write) -> Result<Verdict, Failure> {
    let file = RuleFile::open(&options.rules.path, &options.rules.selection)?;
    let (lexer, text) = (file.lexer()?, options.text.as_encoded_bytes());
    let lexicon = lexer.without_callbacks()?;
    let mut lexing = Lexing::new(&lexer.compiled, &lexicon, text)
        .map_err(|error| Failure::Message(format!("the text has {error}")))?;
    let explainer = Explainer::new(&lexer.compiled).map_err(|error| Failure::in_file(file.path(), error))?;
    let prober = Prober::new(&lexer.compiled)
        .ok_or_else(|| Failure::in_file(file.path(), "one by one, the rules pass the limit `dfa_states`"))?;
    let starts_symbol =
        |&at: &usize| lexer.analysis.is_for_bytes() || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    let offsets: Vec<usize> = (0..=text.len()).filter(starts_symbol).collect();
    let symbols: Vec<&[u8]> = offsets.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();

    let (rules, unmatched) = (lexer.compiled.rules(), lexer.analysis.unmatched_variant());
    let (mut has_errors, mut gap) = (false, "");
    while let Some(item) = lexing.next() {
        let outcome = match (item.rule, &item.error, &unmatched) {
            (Some(rule), None, _) if rules[rule].is_skip() => {
                format!("is dropped by {}", rules[rule].written().describe())
            }
            (Some(rule), None, _) => format!("is {}", rules[rule].written().describe()),
            (Some(rule), Some(cause), _) => format!("is an error: {}", escaped(lexing.fault(rule, cause).as_bytes())),
            (None, _, Some(variant)) => format!("matches no rule, and so is `{variant}`"),
            (None, _, None) => "matches no rule".into(),
        };
        has_errors |= item.error.is_some() && (item.rule.is_some() || unmatched.is_none());
        writeln!(
            out,
            "{gap}{}{}: {} {outcome}",
            item.position,
            lexing.in_mode(item.mode),
            quoted(&text[item.span.clone()])
        )?;
        gap = "\n";

        let [start, end] =
            [item.span.start, item.span.end].map(|offset| offsets.partition_point(|&other| other < offset));
        let probe = lexing.probe(&prober, &item);
        let steps = explainer.steps(&probe, item.mode);
        let trace = Trace { item: &item, probe, rules, symbols: &symbols[start..], length: end - start, steps };
        trace.print_steps(out)?;
        for (name, span) in lexing.tokens.captures().filter_map(|(name, span)| Some((name, span?))) {
            writeln!(out, "  The group `{name}` is {}.", quoted(&text[span]))?;
        }
        trace.print_reasons(out)?;
    }
    for (variant, error) in lexing.tokens.__ends() {
        has_errors |= error.is_some();
        let outcome =
            error.map_or(String::new(), |error| format!(", which is the error `{}`", escaped(error.as_bytes())));
        writeln!(
            out,
            "{gap}{}{}: the end of input gives `{variant}`{outcome}",
            lexing.tokens.position(),
            lexing.in_mode(lexing.mode())
        )?;
        gap = "";
    }
    Ok(Verdict::faulty_if(has_errors))
}

impl Trace<'_> {
    fn print_steps(&self, out: &mut impl Write) -> io::Result<()> {
        let head = [["read", "state", "matches", "alive"], ["", &self.steps[0].state, "", ""]];
        let mut rows = Vec::from(head.map(|row| row.map(String::from)));
        for (step, symbol) in self.steps[1..].iter().zip(self.symbols) {
            rows.push([quoted(symbol), step.state.clone(), self.list(&step.matches), self.list(&step.alive)]);
        }
        let widths = [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
        for row in &rows {
            let padded =
                row.iter().zip(widths).map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.width())));
            writeln!(out, "{}", padded.collect::<String>().trim_end())?;
        }
        Ok(())
    }

    fn list(&self, rules: &[RuleId]) -> String {
        let mut names: Vec<String> = rules.iter().map(|rule| self.rules[rule.index()].written().label()).collect();
        names.dedup();
        let more = names.len().checked_sub(MOST_LISTED + 1).map(|count| format!("and {} more", count + 1));
        names.into_iter().take(MOST_LISTED).chain(more).collect::<Vec<_>>().join(", ")
    }

    fn text(&self, length: usize) -> String {
        quoted(&self.symbols[..length].concat())
    }

    fn print_reasons(&self, out: &mut impl Write) -> io::Result<()> {
        let Item { rule: winner, mode, ref error, .. } = *self.item;
        if let Some(winner) = winner {
            for merit in self.probe.merits(winner, !matches!(error, Some(Cause::Unclosed(_)))) {
                writeln!(out, "  {merit}")?;
            }
            let read = self.steps[1..].iter().filter(|step| step.is_live).count();
            if read > self.length && !self.probe.has_closer(winner) {
                writeln!(out, "  Read as far as {}, and fell back to {}.", self.text(read), self.text(self.length))?;
            }
        }
        for loss in self.probe.losses(mode, winner, self.length) {
            let (rule, text) = (self.rules[loss.rule.index()].written().describe(), self.text(loss.length));
            writeln!(out, "  {rule} matches {text}, but {}.", loss.reason)?;
        }
        if let Some(hint) = winner.is_none().then(|| self.probe.other_mode(mode)).flatten() {
            writeln!(out, "  But {hint}.")?;
        }
        Ok(())
    }
}
