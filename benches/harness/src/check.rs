//! Makes sure that the engines do the same work before their speeds are compared.

use anyhow::{Result, bail};
use sides::{Engine, EngineName, Lexeme, Role};

/// Fails on the first token that differs from the reference's, and returns how many of the
/// reference's tokens are unmatched text.
pub fn agreement(reference: &Engine, engines: &[&Engine], text: &str) -> Result<usize> {
    let expected = (reference.lexemes)(text);
    // rustc's lexer has rules of its own: it yields blanks, and operators a character at a time.
    let comparable = |engine: &&&Engine| ![reference.name, EngineName::Rustc].contains(&engine.name);
    for engine in engines.iter().filter(comparable) {
        let found = (engine.lexemes)(text);
        let agree = |(expected, found): &(&Lexeme, &Lexeme)| match engine.name.is_derived() {
            true => expected == found,
            false => expected.span == found.span,
        };
        let agreed = expected.iter().zip(&found).take_while(agree).count();
        if agreed < expected.len().max(found.len()) {
            bail!(
                "the engines differ at token {agreed}\n{}\n{}",
                describe(reference, expected.get(agreed), text),
                describe(engine, found.get(agreed), text),
            );
        }
    }
    Ok(expected.iter().filter(|lexeme| lexeme.role == Role::Unmatched).count())
}

fn describe(engine: &Engine, lexeme: Option<&Lexeme>, text: &str) -> String {
    let name = engine.name.label();
    let Some(lexeme) = lexeme else {
        return format!("{name}: the end of input");
    };
    let slice = text.get(lexeme.span.clone()).unwrap_or("(not a slice of the input)");
    let excerpt: String = slice.chars().take(80).collect();
    format!("{name}: {lexeme:?} {excerpt:?}")
}
