//! The loops that use the tokens: the same code for every engine.

use crate::engine::{Load, Scanner};
use crate::lexeme::{Lexeme, Role};

#[derive(Clone, Copy)]
pub enum Consumer {
    Sum,
    Parse,
}

#[inline(never)]
pub fn collect<S: Scanner>(text: &str) -> Vec<Lexeme> {
    let mut lexemes = Vec::new();
    S::scan(&mut Load::load(text), |lexeme| lexemes.push(lexeme));
    lexemes
}

#[inline(never)]
pub fn sum<S: Scanner>(text: &mut S::Text<'_>) -> usize {
    let mut sum = 0_usize;
    S::scan(text, |Lexeme { kind, span, .. }| {
        sum = sum.wrapping_add(kind).wrapping_add(span.start + span.end);
    });
    sum
}

/// Does different work for each role, with stores that keep the branches from becoming selects.
#[inline(never)]
pub fn parse<S: Scanner>(text: &mut S::Text<'_>) -> usize {
    let mut open_groups = Vec::new();
    let mut operands = Vec::new();
    let mut names_by_length = [0_usize; 32];
    let mut checksum = 0_usize;
    S::scan(text, |Lexeme { kind, role, span }| match role {
        Role::Open => open_groups.push(span.start),
        Role::Close => checksum ^= span.end - open_groups.pop().unwrap_or(0),
        Role::Separator => {
            checksum = checksum.wrapping_add(operands.pop().unwrap_or(0));
            operands.clear();
        }
        Role::Name => names_by_length[span.len() % names_by_length.len()] += 1,
        Role::Literal => operands.push(span.start),
        Role::Other => checksum = checksum.rotate_left(5) ^ kind,
        Role::Unmatched => open_groups.clear(),
    });
    names_by_length.iter().fold(checksum, |all, count| all.rotate_left(1) ^ count)
}
