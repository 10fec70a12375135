//! `lexgen tokens`

use std::cell::LazyCell;
use std::io::{self, Write};
use std::path::Path;

use lexgen::{Position, Span};
use lexgen_core::Prober;

use crate::arguments::{TokenFormat, Tokens};
use crate::failure::{Failure, Verdict};
use crate::lexing::{Item, Lexing};
use crate::report::{self, Level, Place};
use crate::rules::{Lexer, RuleFile};
use crate::{cleaning, json, text};

/// Errors past this many are only counted.
const MOST_ERRORS_SHOWN: usize = 50;

struct Printer<'a, Out> {
    out: &'a mut Out,
    format: TokenFormat,
    path: &'a Path,
    text: &'a [u8],
    errors: usize,
}

pub fn run(options: &Tokens, out: &mut impl Write) -> Result<Verdict, Failure> {
    let lexer = RuleFile::open(&options.rules.path, &options.rules.selection)?.lexer()?;
    let lexicon = lexer.without_callbacks()?;
    let (path, bytes) = match options.input.as_deref().filter(|path| *path != Path::new("-")) {
        Some(path) => (path, text::read(path)?),
        None => (Path::new("<stdin>"), text::read_standard_input()?),
    };
    let (text, original) = match (lexer.analysis.is_for_bytes(), options.raw) {
        (true, _) => Ok((bytes, None)),
        (false, true) => text::utf8(bytes).map(|text| (text.into_bytes(), None)),
        (false, false) => text::decode(bytes).map(|original| (text::clean(&original).into_bytes(), Some(original))),
    }
    .map_err(|cause| Failure::in_file(path, cause))?;

    let lexing = Lexing::new(&lexer.compiled, &lexicon, &text).map_err(|error| Failure::in_file(path, error))?;
    let mut printer = Printer { out, format: options.format, path, text: &text, errors: 0 };
    printer.all(&lexer, lexing)?;
    printer.out.flush()?;
    if printer.errors > MOST_ERRORS_SHOWN {
        report::line(Level::Note, &format!("{} more errors are not shown", printer.errors - MOST_ERRORS_SHOWN));
    }
    if let Some(original) = original.filter(|original| original.len() != text.len()) {
        cleaning::warn_of_difference(&lexer, path, &original);
    }
    Ok(Verdict::faulty_if(printer.errors > 0))
}

impl<Out: Write> Printer<'_, Out> {
    fn all(&mut self, lexer: &Lexer, mut lexing: Lexing) -> io::Result<()> {
        let (rules, unmatched) = (lexer.compiled.rules(), lexer.analysis.unmatched_variant());
        let prober = LazyCell::new(|| Prober::new(&lexer.compiled));
        while let Some(item) = lexing.next() {
            let (span, at) = (item.span.clone(), item.position);
            match (item.rule, &item.error, &unmatched) {
                (Some(rule), None, _) if rules[rule].is_skip() => {}
                (Some(rule), None, _) => {
                    self.token(rules[rule].name(), span, at, lexing.tokens.captures().collect())?
                }
                (Some(rule), Some(cause), _) => {
                    self.error(span, at, || format!("this text is an error: {}", lexing.fault(rule, cause)))?
                }
                (None, _, Some(variant)) => self.token(variant, span, at, Vec::new())?,
                (None, _, None) => self.error(span, at, || no_match(&lexing, prober.as_ref(), &item))?,
            }
        }
        let (end, at) = (self.text.len()..self.text.len(), lexing.tokens.position());
        for (variant, error) in lexing.tokens.__ends() {
            let within = lexing.in_mode(lexing.mode());
            match error {
                Some(error) => {
                    self.error(end.clone(), at, || format!("the input ends{within}: `{variant}` makes that `{error}`"))?
                }
                None => self.token(variant, end.clone(), at, Vec::new())?,
            }
        }
        Ok(())
    }

    fn error(&mut self, span: Span, position: Position, message: impl FnOnce() -> String) -> io::Result<()> {
        self.errors += 1;
        if self.errors <= MOST_ERRORS_SHOWN {
            self.out.flush()?;
            report::annotated(Level::Error, &message(), Place { path: self.path, text: self.text, span, position });
        }
        Ok(())
    }

    fn token(&mut self, kind: &str, span: Span, at: Position, groups: Vec<(&str, Option<Span>)>) -> io::Result<()> {
        let (Self { out, text, format, .. }, Span { start, end }, Position { line, column }) = (self, &span, at);
        let lexeme = &text[span.clone()];
        if let TokenFormat::Text = format {
            write!(out, "{:<9} {kind:<16} {}", at.to_string(), report::quoted(lexeme))?;
            for (name, span) in groups.into_iter().filter_map(|(name, span)| Some((name, span?))) {
                write!(out, " {name}={}", report::quoted(&text[span]))?;
            }
            return writeln!(out);
        }
        let (kind, shown) = (json::string(kind), json::string(lexeme));
        write!(out, r#"{{"kind":{kind},"text":{shown},"start":{start},"end":{end},"line":{line},"column":{column}"#)?;
        if str::from_utf8(lexeme).is_err() {
            write!(out, r#","bytes":{lexeme:?}"#)?;
        }
        if !groups.is_empty() {
            let value = |span: Option<Span>| span.map_or("null".into(), |span| json::string(&text[span]));
            let members: Vec<_> =
                groups.into_iter().map(|(name, span)| format!("{}:{}", json::string(name), value(span))).collect();
            write!(out, r#","groups":{{{}}}"#, members.join(","))?;
        }
        writeln!(out, "}}")
    }
}

fn no_match(lexing: &Lexing, prober: Option<&Prober>, item: &Item) -> String {
    let hints = prober
        .map(|prober| lexing.probe(prober, item))
        .map(|probe| [probe.near_miss(item.mode), probe.other_mode(item.mode)]);
    let first = format!("no rule matches this text{}", lexing.in_mode(item.mode));
    hints.into_iter().flatten().flatten().fold(first, |message, hint| format!("{message}\nnote: {hint}"))
}
