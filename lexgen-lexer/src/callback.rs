//! What a callback can return besides plain values, `bool`, `Option` and `Result`.

use crate::{Lexer, Lexgen};

/// Returned by a callback to drop the lexeme.
///
/// ```
/// use lexgen::{Lexgen, Skip};
///
/// #[derive(Lexgen)]
/// #[lexgen(extras = usize)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     Newline,
/// }
///
/// let mut lex = Token::lexer("\n\n");
/// assert!(lex.next().is_none());
/// assert_eq!(lex.extras, 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either yields a token or drops the lexeme.
///
/// ```
/// use lexgen::{Filter, Lexgen};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", |lex| match lex.slice().len() { 1 => Filter::Skip, n => Filter::Emit(n) })]
///     Gap(usize),
/// }
///
/// assert_eq!(Token::lexer(" ").next(), None);
/// assert_eq!(Token::lexer("   ").next(), Some(Ok(Token::Gap(3))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield the token with this field, or `()` for a unit variant.
    Emit(T),
    /// Drop the lexeme.
    Skip,
}

/// Returned by a callback that yields a token, drops the lexeme, or fails.
///
/// ```
/// use lexgen::{FilterResult, Lexgen};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error(()),
///     })]
///     Byte(u8),
/// }
///
/// assert_eq!(Token::lexer("256").next(), Some(Err(())));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield the token with this field, or `()` for a unit variant.
    Emit(T),
    /// Drop the lexeme.
    Skip,
    /// Yield this error.
    Error(E),
}

/// The callback that drops every lexeme.
///
/// ```
/// #[derive(lexgen::Lexgen)]
/// enum Token {
///     #[regex(" +", lexgen::skip)]
///     Blank,
/// }
///
/// assert!(lexgen::Lexer::<Token>::new("  ").next().is_none());
/// ```
#[inline]
pub fn skip<'source, Token: Lexgen<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}
