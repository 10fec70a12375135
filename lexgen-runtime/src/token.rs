//! The trait that the derive implements.

use core::fmt::Debug;

use crate::__private::{MemoWords, Tables, Text};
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

    /// Lexes the token after the current one. [`Lexer::next`](Iterator::next) calls this.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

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
