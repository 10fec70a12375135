//! The check that every property test and the fuzzer make.

use fastrand::Rng;
use lexgen::dynamic::{Lexicon, Token, Tokens, Unexpected};

use super::oracle::{Lexeme, Oracle, Outcome};
use super::shrink::shrink;
use super::spec::Spec;

pub type Tier = for<'l, 's> fn(Tokens<'l, 's>) -> Tokens<'l, 's>;

/// Each way to run a lexicon. The first is held against the oracle, and the others against the first.
pub const TIERS: &[(&str, Tier)] = &[
    ("the plain loop", |tokens| tokens.__without_accelerators()),
    ("the accelerators", |tokens| tokens),
    ("the unoptimised walk", |tokens| tokens.__walk_only()),
];

/// A text, and the length of the first part of it that a stream has seen.
#[derive(Clone)]
pub struct Input {
    pub text: Vec<u8>,
    pub cut: usize,
}

impl Input {
    pub fn cut_anywhere(text: Vec<u8>, rng: &mut Rng) -> Self {
        Self { cut: rng.usize(..=text.len()), text }
    }
}

pub struct Contestants<'s> {
    spec: &'s Spec,
    lexicon: Lexicon,
    oracle: Option<Oracle<'s>>,
}

impl<'s> Contestants<'s> {
    /// `None` for a rule set that passes the small limit on DFA states, with its rules or with its groups.
    pub fn new(spec: &'s Spec) -> Option<Self> {
        let loses_groups = || {
            let compiled = spec.grammar().compile().unwrap();
            compiled.warnings().iter().any(|warning| warning.to_string().contains("too large an automaton"))
        };
        match Lexicon::new(&spec.grammar()) {
            Ok(_) if spec.rules.iter().any(|rule| rule.pattern.contains("(?<")) && loses_groups() => None,
            Ok(lexicon) => Some(Self { spec, lexicon, oracle: Some(Oracle::new(spec)) }),
            Err(error) if error.to_string().contains("past its limit") => None,
            Err(error) => panic!("{error}\n{spec}"),
        }
    }

    /// For texts that are too long for the oracle.
    pub fn without_oracle(self) -> Self {
        Self { oracle: None, ..self }
    }

    /// The oracle and all tiers give the same tokens, and a partial input gives some first ones of them.
    /// If not, the rules and the text are made as small as they can be for the message.
    pub fn assert_agreement(&self, input: Input) {
        if self.disagreement(&input).is_none() {
            return;
        }
        let disagreement = |spec: &Spec, inputs: &[Input]| {
            let lexicon = Lexicon::new(&spec.grammar()).ok()?;
            let smaller = Contestants { spec, lexicon, oracle: self.oracle.as_ref().map(|_| Oracle::new(spec)) };
            inputs.iter().enumerate().find_map(|(index, input)| Some((index, smaller.disagreement(input)?)))
        };
        let (spec, Input { text, .. }, message) = shrink(self.spec.clone(), input, disagreement);
        let shown = text[..text.len().min(2000)].escape_ascii();
        panic!("{message}\non the {} bytes b\"{shown}\" with\n{spec}", text.len());
    }

    fn disagreement(&self, Input { text, cut }: &Input) -> Option<String> {
        let tokens = |text| self.lexicon.tokens_of_bytes(text).unwrap();
        let (plain_name, plain_tier) = TIERS[0];
        let plain = lexemes(plain_tier(tokens(text)));
        let against_oracle = |oracle: &Oracle| difference(["the oracle", plain_name], &oracle.lex(text), &plain);

        let is_whole = |&at: &usize| self.spec.bytes || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let cut = (0..=text.len().min(*cut)).rfind(is_whole).unwrap();
        let whole = |&(name, tier): &(&str, Tier)| difference([plain_name, name], &plain, &lexemes(tier(tokens(text))));
        let partial = |&(name, tier): &(&str, Tier)| {
            let first = lexemes(tier(tokens(&text[..cut])).__partial());
            let names = ["the whole text", &format!("{name} on its first {cut} bytes")];
            difference(names, &plain[..first.len().min(plain.len())], &first)
        };
        (self.oracle.as_ref().filter(|oracle| oracle.can_judge(text)).and_then(against_oracle))
            .or_else(|| TIERS[1..].iter().find_map(whole))
            .or_else(|| TIERS.iter().find_map(partial))
    }
}

fn lexemes(mut tokens: Tokens) -> Vec<Lexeme> {
    let next = || {
        Some(match tokens.next()? {
            Ok(Token { rule, span, .. }) => {
                let present = tokens.captures().filter_map(|(name, span)| Some((name.to_owned(), span?)));
                (Outcome::Token(rule, present.collect()), span)
            }
            Err(Unexpected { rule, span, .. }) => (rule.map_or(Outcome::Unmatched, Outcome::Error), span),
        })
    };
    std::iter::from_fn(next).collect()
}

fn difference(names: [&str; 2], first: &[Lexeme], second: &[Lexeme]) -> Option<String> {
    let index = (0..first.len().max(second.len())).find(|&index| first.get(index) != second.get(index))?;
    Some(format!(
        "item {index} is {:?} for {}, but {:?} for {}",
        first.get(index),
        names[0],
        second.get(index),
        names[1]
    ))
}
