//! What is measured.

use std::fmt::{self, Display, Formatter};
use std::num::NonZeroUsize;

use anyhow::Result;
use clap::ValueEnum;

use crate::grammar;
use crate::library::Library;
use crate::scratch::{Build, Cost, Scratch};

const KEYWORD_COUNTS: [usize; 3] = [600, 2_000, 6_000];

/// Enough small lexers in one crate for their cost to stand out from cargo's own.
const SMALL_LEXERS: usize = 50;

/// About as many as a hand-written parser has.
const CALLS_OF_NEXT: usize = 100;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Row {
    /// The Rust lexer of the run-time benchmark, with XID names
    Typical,
    /// 600 `ignore(case)` keywords beside XID names
    Keywords,
    /// The C lexer under a parser that calls `next()` in a hundred places
    Calls,
    /// The JSON lexer and all its dependencies, from nothing
    Clean,
    /// Lexgen alone at 600, 2,000 and 6,000 keywords
    Scaling,
    /// What the derive adds to `cargo check` for a small ASCII lexer
    Expansion,
}

pub struct Figure {
    pub measure: String,
    pub amount: f64,
    unit: Unit,
}

#[derive(Clone, Copy)]
enum Unit {
    Seconds,
    Milliseconds,
    Kilobytes,
    Megabytes,
}

impl Display for Figure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let amount = self.amount;
        match self.unit {
            Unit::Seconds => write!(f, "{amount:.2} s"),
            Unit::Milliseconds => write!(f, "{amount:.1} ms"),
            Unit::Kilobytes => write!(f, "{amount:.0} KB"),
            Unit::Megabytes => write!(f, "{amount:.0} MB"),
        }
    }
}

impl Figure {
    fn new(subject: &str, measure: &str, amount: f64, unit: Unit) -> Self {
        let measure = format!("{subject}: {measure}");
        Self { measure, amount, unit }
    }

    fn time(subject: &str, measure: &str, cost: Cost) -> Self {
        Self::new(subject, measure, cost.time.as_secs_f64(), Unit::Seconds)
    }
}

impl Row {
    pub fn is_compared(self) -> bool {
        self != Self::Scaling
    }

    /// Clean builds are close, so the libraries take turns and share the machine's busy spells. A rebuild needs its
    /// rounds together, since each edits the one before.
    pub fn turns(self, rounds: NonZeroUsize) -> usize {
        if self == Self::Clean { rounds.get() } else { 1 }
    }

    pub fn measure(self, library: Library, rounds: NonZeroUsize) -> Result<Vec<Figure>> {
        let scratch = &Scratch::new(library)?;
        match self {
            Self::Typical => rebuilds(scratch, "XID names", grammar::RUST, rounds),
            Self::Keywords => {
                let grammar = grammar::with_keywords(KEYWORD_COUNTS[0]);
                rebuilds(scratch, "case-blind keywords and XID names", &grammar, rounds)
            }
            Self::Calls => calls(scratch, rounds),
            Self::Clean => clean_builds(scratch),
            Self::Scaling => scaling(scratch, rounds),
            Self::Expansion => expansion(scratch, rounds),
        }
    }
}

fn rebuilds(scratch: &Scratch, features: &str, grammar: &str, rounds: NonZeroUsize) -> Result<Vec<Figure>> {
    let attributes = ["#[token(", "#[regex(", "#[lexgen(skip"];
    let rules: usize = attributes.map(|start| grammar.matches(start).count()).iter().sum();
    rebuilds_of(scratch, &format!("{rules} rules with {features}"), &program(grammar), rounds)
}

fn calls(scratch: &Scratch, rounds: NonZeroUsize) -> Result<Vec<Figure>> {
    rebuilds_of(scratch, &format!("{CALLS_OF_NEXT} calls of `next()` on the C lexer"), &parser(), rounds)
}

fn rebuilds_of(scratch: &Scratch, subject: &str, program: &str, rounds: NonZeroUsize) -> Result<Vec<Figure>> {
    scratch.rebuild(Build::Release, &main_over("text.bytes()"), NonZeroUsize::MIN)?;
    let bytes_without_lexer = scratch.release_bytes()?;
    let check = scratch.rebuild(Build::Check, program, rounds)?;
    let release = scratch.rebuild(Build::Release, program, rounds)?;
    let bytes = scratch.release_bytes()?.saturating_sub(bytes_without_lexer);
    Ok(vec![
        Figure::time(subject, "`cargo check`", check),
        Figure::time(subject, "`--release`", release),
        Figure::new(subject, "code and tables", bytes as f64 / 1e3, Unit::Kilobytes),
    ])
}

fn clean_builds(scratch: &Scratch) -> Result<Vec<Figure>> {
    let measure = |(build, label)| {
        let cost = scratch.clean_build(build, &program(grammar::JSON))?;
        Ok(Figure::time("clean build with dependencies", label, cost))
    };
    [(Build::Debug, "debug"), (Build::Release, "`--release`")].into_iter().map(measure).collect()
}

fn scaling(scratch: &Scratch, rounds: NonZeroUsize) -> Result<Vec<Figure>> {
    let mut figures = Vec::new();
    for count in KEYWORD_COUNTS {
        let cost = scratch.rebuild(Build::Check, &program(&grammar::with_keywords(count)), rounds)?;
        let subject = &format!("{count} keywords");
        figures.extend([
            Figure::time(subject, "`cargo check`", cost),
            Figure::new(subject, "peak memory", cost.peak_bytes as f64 / 1e6, Unit::Megabytes),
        ]);
    }
    Ok(figures)
}

/// Stable rustc cannot time a macro alone, so this includes checking its output: an upper bound.
fn expansion(scratch: &Scratch, rounds: NonZeroUsize) -> Result<Vec<Figure>> {
    let check_copies = |grammar: &str| {
        let module = |index| format!("#[allow(dead_code)]\nmod copy{index} {{\n{grammar}}}\n");
        let modules: String = (0..SMALL_LEXERS).map(module).collect();
        scratch.rebuild(Build::Check, &(modules + "fn main() {}"), rounds)
    };
    let plain = check_copies(&grammar::without_derive(grammar::JSON))?;
    let added = check_copies(grammar::JSON)?.time.saturating_sub(plain.time);
    let each = added.as_secs_f64() * 1e3 / SMALL_LEXERS as f64;
    Ok(vec![Figure::new("JSON lexer", "expanding and checking", each, Unit::Milliseconds)])
}

fn program(grammar: &str) -> String {
    let main = main_over("<grammar::Token as lexgen::Lexgen>::lexer(&text).spanned()");
    format!("#[allow(dead_code)]\nmod grammar {{\n{grammar}}}\n{main}")
}

/// A function for each call, which tests the token as a rule of a parser does. No two are alike, or the optimiser would
/// merge them.
fn parser() -> String {
    let rule = |index: usize| {
        let (on_name, on_comma) = ((index + 1) % CALLS_OF_NEXT, (index * 7 + 3) % CALLS_OF_NEXT);
        format!(
            "fn rule{index}(lex: &mut lexgen::Lexer<'_, grammar::Token>) -> Result<usize, usize> {{
    match lex.next() {{
        Some(Ok(grammar::Token::Name)) => Ok(lex.slice().len() + rule{on_name}(lex)?),
        Some(Ok(grammar::Token::Comma)) => Ok({index} ^ rule{on_comma}(lex)?),
        Some(Ok(token)) => Ok(token as usize + {index}),
        _ => Err(lex.span().start),
    }}
}}
"
        )
    };
    let rules: String = (0..CALLS_OF_NEXT).map(rule).collect();
    let main = main_over("[rule0(&mut <grammar::Token as lexgen::Lexgen>::lexer(&text))]");
    format!("#[allow(dead_code)]\nmod grammar {{\n{}}}\n{rules}{main}", grammar::C)
}

/// Uses every item of the iterator, so that none of the lexer is optimised away.
fn main_over(items: &str) -> String {
    format!(
        "fn main() {{
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    for item in {items} {{
        std::hint::black_box(&item);
    }}
}}"
    )
}
