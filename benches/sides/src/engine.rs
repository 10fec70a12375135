//! One lexer of one language, behind an interface that costs nothing per token.

use clap::ValueEnum;

use crate::consumer::{self, Consumer};
use crate::lexeme::Lexeme;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Language {
    C,
    Rust,
    Json,
    Python,
    #[value(name = "javascript")]
    JavaScript,
    Sql,
}

impl Language {
    pub fn label(self) -> &'static str {
        match self {
            Self::C => "C",
            Self::Rust => "Rust",
            Self::Json => "JSON",
            Self::Python => "Python",
            Self::JavaScript => "JavaScript",
            Self::Sql => "SQL",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum EngineName {
    Lexgen,
    Logos,
    Re2c,
    Flex,
    /// The unrelated `lexgen` of crates.io
    CratesIo,
    Rustc,
}

impl EngineName {
    pub fn label(self) -> &'static str {
        match self {
            Self::Lexgen => "lexgen",
            Self::Logos => "logos",
            Self::Re2c => "re2c",
            Self::Flex => "flex -Cf",
            Self::CratesIo => "crates.io lexgen",
            Self::Rustc => "rustc_lexer",
        }
    }

    /// Whether the lexer comes from the shared enums, and so has their kinds and roles.
    pub fn is_derived(self) -> bool {
        matches!(self, Self::Lexgen | Self::Logos)
    }
}

pub trait Scanner: 'static {
    /// The input in the form that the lexer needs, made before the clock starts.
    type Text<'s>: Load<'s>;

    /// Makes a new lexer and visits every token.
    fn scan(text: &mut Self::Text<'_>, visit: impl FnMut(Lexeme));
}

pub trait Load<'s>: 's {
    fn load(text: &'s str) -> Self;
}

impl<'s> Load<'s> for &'s str {
    fn load(text: &'s str) -> Self {
        text
    }
}

/// One pass over a workload. It returns a checksum so that the work cannot be optimised away.
pub type Job<'s> = Box<dyn FnMut() -> usize + 's>;

pub struct Engine {
    pub name: EngineName,
    pub language: Language,
    pub lexemes: fn(&str) -> Vec<Lexeme>,
    pub job: for<'s> fn(Consumer, &[&'s str]) -> Job<'s>,
}

impl Engine {
    /// The consumers are instantiated for `S` in the crate that calls this.
    pub fn new<S: Scanner>(name: EngineName, language: Language) -> Self {
        Self { name, language, lexemes: consumer::collect::<S>, job: job::<S> }
    }
}

fn job<'s, S: Scanner>(consumer: Consumer, texts: &[&'s str]) -> Job<'s> {
    let mut texts: Vec<S::Text<'s>> = texts.iter().copied().map(Load::load).collect();
    let consume = match consumer {
        Consumer::Sum => consumer::sum::<S>,
        Consumer::Parse => consumer::parse::<S>,
    };
    Box::new(move || texts.iter_mut().map(consume).fold(0, usize::wrapping_add))
}
