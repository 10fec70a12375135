//! The enums that the build script writes, their callbacks, and the tests of each.
// Random rules draw warnings, which a derive can give only as deprecations, and use only some of the callbacks.
#![allow(deprecated, dead_code)]

use lexgen::{Filter, Lexer, Lexgen, Mode};

#[derive(Clone, Debug, Default, PartialEq)]
enum Problem {
    #[default]
    Unmatched,
    Unclosed,
    Forbidden,
    Odd(usize),
}

trait Random<'s>: Lexgen<'s, Source = str> {
    const FIRST: Self;
    const SECOND: Self;
}

fn skip_if_even<'s>(lex: &mut Lexer<'s, impl Random<'s>>) -> Filter<()> {
    if lex.slice().len().is_multiple_of(2) { Filter::Skip } else { Filter::Emit(()) }
}

fn fail_if_odd<'s>(lex: &mut Lexer<'s, impl Random<'s>>) -> Result<(), Problem> {
    if lex.slice().len() % 2 == 1 { Err(Problem::Odd(lex.slice().len())) } else { Ok(()) }
}

fn bump_blanks<'s>(lex: &mut Lexer<'s, impl Random<'s>>) {
    lex.bump(lex.remainder().bytes().take(30).take_while(|&byte| byte == b' ').count());
}

fn keep_first<'s>(lex: &mut Lexer<'s, impl Random<'s>>) {
    lex.truncate(lex.slice().chars().next().map_or(0, char::len_utf8));
}

/// Reads as far to either side as a buffer allows.
fn look_around<'s>(lex: &mut Lexer<'s, impl Random<'s>>) -> bool {
    let (bytes, span) = (lex.source().as_bytes(), lex.span());
    let [before, behind] = [span.start.checked_sub(32).map(|at| &bytes[at]), bytes.get(span.end + 31)];
    (before.unwrap_or(&0) ^ behind.unwrap_or(&0)) % 2 == 0
}

fn choose<'s, Token: Random<'s>>(lex: &mut Lexer<'s, Token>) -> Token {
    if lex.slice().contains(['a', '*']) { Token::FIRST } else { Token::SECOND }
}

fn turn_mode<'s, Token: Random<'s>>(lex: &mut Lexer<'s, Token>) {
    let modes = <Token::Mode as Mode>::__ALL;
    lex.switch_mode(modes[(lex.slice().len() + lex.mode_depth()) % modes.len()]);
}

macro_rules! random_lexer {
    ($name:ident, $seed:literal, $($token:tt)*) => {
        mod $name {
            use super::*;

            $($token)*

            impl Random<'_> for Token {
                const FIRST: Self = Self::V0;
                const SECOND: Self = Self::V1;
            }

            #[test]
            fn edits_give_the_tokens_of_the_new_text() {
                crate::properties::check_edits::<Token>($seed);
            }

            #[test]
            fn pieces_give_the_tokens_of_the_whole() {
                crate::properties::check_pieces::<Token>($seed);
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
