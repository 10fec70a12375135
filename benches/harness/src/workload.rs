//! The scenarios, and the texts that each makes of a corpus.

use std::ops::RangeInclusive;

use clap::ValueEnum;
use sides::{Consumer, Engine, EngineName};

use crate::corpus::Corpus;
use crate::text::Selection;

const SMALL_INPUT_BYTES: RangeInclusive<usize> = 20..=200;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Scenario {
    Sum,
    Parse,
    NonAscii,
    Small,
}

impl Scenario {
    pub fn title(self) -> &'static str {
        match self {
            Self::Sum => "Summing kind and span",
            Self::Parse => "Branching on each token",
            Self::NonAscii => "Mostly non-ASCII text",
            Self::Small => "Inputs of 20-200 bytes, a new lexer each",
        }
    }

    pub fn consumer(self) -> Consumer {
        match self {
            Self::Parse => Consumer::Parse,
            Self::Sum | Self::NonAscii | Self::Small => Consumer::Sum,
        }
    }

    pub fn reads(self, corpus: &Corpus) -> bool {
        (self == Self::NonAscii) == (corpus.text.selection != Selection::Everything)
    }

    /// The other peers have no roles to branch on, and those in C cannot lex a borrowed slice.
    pub fn admits(self, engine: EngineName) -> bool {
        engine.is_derived() || matches!(self, Self::Sum | Self::NonAscii)
    }

    /// The inputs that each get a new lexer.
    pub fn texts<'s>(self, corpus: &'s str, reference: &Engine) -> Vec<&'s str> {
        match self {
            Self::Small => cut_between_tokens(corpus, reference),
            Self::Sum | Self::Parse | Self::NonAscii => vec![corpus],
        }
    }
}

fn cut_between_tokens<'s>(corpus: &'s str, reference: &Engine) -> Vec<&'s str> {
    // A stride prime to the number of lengths visits them all, with no two neighbours alike.
    let mut lengths = SMALL_INPUT_BYTES.cycle().step_by(67).peekable();
    let mut pieces = Vec::new();
    let mut piece_start = None;
    for lexeme in (reference.lexemes)(corpus) {
        let piece = &corpus[*piece_start.get_or_insert(lexeme.span.start)..lexeme.span.end];
        if lengths.next_if(|&length| piece.len() >= length).is_some() {
            piece_start = None;
            if SMALL_INPUT_BYTES.contains(&piece.len()) {
                pieces.push(piece);
            }
        }
    }
    pieces
}
