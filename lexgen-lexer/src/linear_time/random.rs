//! Random rule sets with all features, on texts that repeat parts of their lexemes.

#[allow(dead_code)]
#[path = "../../../tests/properties"]
mod properties {
    pub mod generate;
    pub mod spec;
}

use fastrand::Rng;
use lexgen_core::{Matcher as _, ModeChange};
use lexgen_tables::action::{Action, FIRST_RULE, UNMATCHED};

use super::{LONG, counted, superlinear};
use crate::Span;
use crate::dynamic::{Compiled, Lexicon};
use crate::engine::exact::Scan;
use crate::engine::{Closing, Input, Match, Situation, Tables};
use properties::generate::texts::Texts;
use properties::generate::{self, Features};
use properties::spec::Spec;

const TEXTS_PER_RULE_SET: usize = 4;

/// Lexes a text, and counts.
type Steps<'a> = &'a dyn Fn(&[u8]) -> usize;

/// A text of any length. Each stretch is a piece, and then a unit many times.
struct Stretches(Vec<[Vec<u8>; 2]>, Vec<u8>);

impl Stretches {
    fn new(rng: &mut Rng, texts: &Texts) -> Self {
        let piece = |rng: &mut Rng| match rng.usize(..4) {
            0 => texts.lexeme(rng, 0),
            1 => [texts.fragment(rng), texts.fragment(rng)].concat(),
            _ => texts.fragment(rng),
        };
        let optional = |rng: &mut Rng| if rng.bool() { piece(rng) } else { Vec::new() };
        Self((0..rng.usize(1..=3)).map(|_| [optional(rng), piece(rng)]).collect(), optional(rng))
    }

    fn text(&self, length: usize) -> Vec<u8> {
        let stretch = |[first, unit]: &[Vec<u8>; 2]| {
            [first.clone(), unit.repeat((length / self.0.len()).div_ceil(unit.len().max(1)))].concat()
        };
        self.0.iter().flat_map(stretch).chain(self.1.clone()).collect()
    }

    fn describe(&self) -> String {
        let stretch = |[first, unit]: &[Vec<u8>; 2]| format!("`{}` `{}`* ", first.escape_ascii(), unit.escape_ascii());
        format!("{}`{}`", self.0.iter().map(stretch).collect::<String>(), self.1.escape_ascii())
    }
}

/// The scans that a stream makes, for rules that have no token type. They are given input up to each of `arrivals`.
fn streamed(compiled: &Compiled, tables: &Tables, text: &[u8], arrivals: &[usize]) -> Vec<(Action, Span)> {
    let mut memo = vec![0; tables.exact.memo_words()];
    let (mut situation, mut matches) = (Situation::default(), Vec::new());
    let mut scan = Scan::at(situation, 0);
    let parts = arrivals.iter().map(|&end| Input { bytes: &text[..end], partial: true });
    for input in parts.chain([Input { bytes: text, partial: false }]) {
        while let Some(found) = scan.resume(tables, Closing::ANY, input, &mut memo) {
            let Match { action, start, end } = found.matched;
            matches.push((action, start..end));
            situation = match action.checked_sub(FIRST_RULE) {
                Some(rule) => behind(compiled, rule as usize, situation),
                None => Situation { last: 0, ..situation },
            };
            scan = Scan::at(situation, end);
        }
    }
    matches
}

/// Any order of modes serves here, so a pop goes to the first.
fn behind(compiled: &Compiled, rule: usize, Situation { mode, last }: Situation) -> Situation {
    let mode = match compiled.mode_changes(rule).last() {
        Some(&(ModeChange::Push(mode) | ModeChange::Switch(mode))) => mode as u8,
        Some(_) => 0,
        None => mode,
    };
    Situation { mode, last: compiled.last_class(rule).unwrap_or(last) }
}

/// What takes too long with these rules on the first of `texts` where anything does.
fn fault(spec: &Spec, compiled: &Compiled, texts: &[Stretches]) -> Option<(usize, String)> {
    let actions = Vec::from_iter((FIRST_RULE..).take(spec.rules.len()));
    let encoded = compiled.tables(&actions, &vec![UNMATCHED; actions.len()], FIRST_RULE);
    let (lexicon, tables) = (Lexicon::from(compiled), Tables::of(&encoded));
    let lexer = |text: &[u8]| {
        let mut tokens = lexicon.tokens_of_bytes(text).unwrap();
        counted(|| {
            while tokens.next().is_some() {
                tokens.captures().for_each(drop);
            }
        })
    };
    let stream = |text: &[u8]| {
        let units = Vec::from_iter((1..text.len()).filter(|&at| spec.bytes || text[at] & 0xC0 != 0x80));
        let whole = streamed(compiled, &tables, text, &[]);
        let shown = text.escape_ascii();
        counted(|| assert!(streamed(compiled, &tables, text, &units) == whole, "a stream differs on {shown}\n{spec}"))
    };
    let ways: [(&str, Steps); 2] = [("a lexer", &lexer), ("a stream", &stream)];
    texts.iter().enumerate().find_map(|(index, stretches)| {
        let slow = |(way, steps): &(_, Steps)| {
            let [long, longer] = superlinear(LONG, |length| steps(&stretches.text(length)))?;
            Some((index, format!("{way} takes {long} steps, then {longer}, on {} with\n{spec}", stretches.describe())))
        };
        ways.iter().find_map(slow)
    })
}

/// The message for the fewest of the rules that are still too slow.
fn shrunk(mut spec: Spec, text: &[Stretches], mut message: String) -> String {
    for rule in (0..spec.rules.len()).rev() {
        let mut fewer = spec.clone();
        fewer.rules.remove(rule);
        if let Some((_, shorter)) = fewer.grammar().compile().ok().and_then(|compiled| fault(&fewer, &compiled, text)) {
            (spec, message) = (fewer, shorter);
        }
    }
    message
}

#[test]
fn any_rules_on_repetitive_texts() {
    let seeds = std::env::var("LEXGEN_SEEDS").map_or(100, |count| count.parse().expect("LEXGEN_SEEDS is a number"));
    let (mut checked, mut faults) = (0, Vec::new());
    for seed in 0..seeds {
        let rng = &mut Rng::with_seed(seed);
        let features = Features::random(rng);
        let spec = generate::spec(rng, features);
        let Ok(compiled) = spec.grammar().compile() else { continue };
        checked += 1;
        let texts = Texts::new(&spec);
        let texts = [(); TEXTS_PER_RULE_SET].map(|()| Stretches::new(rng, &texts));
        if let Some((index, message)) = fault(&spec, &compiled, &texts) {
            faults.push(format!("seed {seed}: {}", shrunk(spec, &texts[index..=index], message)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(checked * 10 >= seeds * 9, "only {checked} rule sets compiled");
}
