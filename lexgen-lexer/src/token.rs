//! The trait that the derive implements.

use core::fmt::Debug;

use crate::__private::{Action, MemoWords, Outcome, Tables, Text};
use crate::{Lexer, Mode, Source};

/// A token type with a lexer. Derive it; `Logos` is another name for the same trait.
///
/// ```
/// use lexgen::Lexgen;
///
/// fn count_errors<'s, T: Lexgen<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).filter(Result::is_err).count()
/// }
///
/// #[derive(Lexgen)]
/// enum Bit {
///     #[regex("[01]")]
///     Digit,
/// }
///
/// assert_eq!(count_errors::<Bit>("0120"), 1);
/// ```
pub trait Lexgen<'source>: Sized {
    /// The user's state in [`Lexer::extras`], set by `#[lexgen(extras = ..)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[lexgen(utf8 = false)]`.
    type Source: Source + Text + ?Sized + 'source;

    /// The error of a failed token, set by `#[lexgen(error = ..)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The enum that `#[lexgen(modes(..))]` declares, or `()`.
    type Mode: Mode;

    #[doc(hidden)]
    type __Memo: MemoWords;

    #[doc(hidden)]
    const __TABLES: &'static Tables<'static>;

    /// From this action on, a match needs no more than `__plain`.
    #[doc(hidden)]
    const __FIRST_PLAIN: Action;

    #[doc(hidden)]
    const __PLAIN_COUNT: Action;

    /// Some variant has `eof`.
    #[doc(hidden)]
    const __HAS_ENDS: bool = true;

    /// Otherwise `__plain` ignores its text.
    #[doc(hidden)]
    const __PLAIN_HOLDS_LEXEME: bool = true;

    #[doc(hidden)]
    fn __plain(action: Action, lexeme: &'source Self::Source) -> Self;

    #[doc(hidden)]
    fn __outcome(lexer: &mut Lexer<'source, Self>, action: Action) -> Outcome<Self, Self::Error>;

    #[doc(hidden)]
    fn __default_error(lexer: &mut Lexer<'source, Self>) -> Self::Error;

    /// Lexes the token after the current one, as [`Lexer::next`](Iterator::next) does.
    #[inline]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'source Self::Source, extras: Self::Extras) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}
