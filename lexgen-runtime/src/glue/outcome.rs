//! From what a callback returns to what the lexer does.

use crate::{Filter, FilterResult, Lexer, Lexgen, Skip};

pub enum Outcome<Token, Error> {
    Emit(Token),
    Skip,
    Error(Error),
    /// The error for unmatched text.
    DefaultError,
    /// There is no token: the input has ended, or a partial one needs more.
    End,
}

impl<Token, Error> Outcome<Token, Error> {
    /// Changes the mode unless this is an error, and is an error if the change fails.
    #[inline]
    pub fn then(self, change_mode: impl FnOnce() -> bool) -> Self {
        let succeeded = matches!(self, Self::Emit(_) | Self::Skip);
        if succeeded && !change_mode() { Self::DefaultError } else { self }
    }
}

/// Calls a closure, and tells the compiler the type of its parameter.
#[inline]
pub fn call<'l, 's, Token: Lexgen<'s>, R>(
    lexer: &'l mut Lexer<'s, Token>,
    callback: impl FnOnce(&'l mut Lexer<'s, Token>) -> R,
) -> R {
    callback(lexer)
}

/// The variant comes first, so that its field's type guides inference in the callback.
#[inline]
pub fn for_variant<'s, Token: Lexgen<'s>, Field, R: CallbackReturn<'s, Field, Token>>(
    variant: impl FnOnce(Field) -> Token,
    returned: R,
) -> Outcome<Token, Token::Error> {
    returned.outcome(variant)
}

#[inline]
pub fn for_skip<'s, Token: Lexgen<'s>, R: SkipReturn<Token::Error>>(returned: R) -> Outcome<Token, Token::Error> {
    returned.error().map_or(Outcome::Skip, Outcome::Error)
}

/// A bare `None` for a unit variant could be an `Option<()>` or an `Option<Token>`. Method look-up
/// tries the inherent `settle` first, which makes it the former; all else passes through the trait.
pub struct Returned<R>(pub R);

impl Returned<Option<()>> {
    #[inline]
    pub fn settle(self) -> Option<()> {
        self.0
    }
}

pub trait AnyReturn<R> {
    fn settle(self) -> R;
}

impl<R> AnyReturn<R> for Returned<R> {
    #[inline]
    fn settle(self) -> R {
        self.0
    }
}

#[diagnostic::on_unimplemented(
    message = "a callback that returns `{Self}` cannot make a variant that holds `{Field}`",
    label = "this callback returns `{Self}`",
    note = "return `{Field}`, alone or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "for a unit variant, `bool`, `Skip` and the token type itself also work",
    note = "the error of a `Result` or `FilterResult` must convert into the lexer's error type"
)]
pub trait CallbackReturn<'s, Field, Token: Lexgen<'s>> {
    fn outcome(self, variant: impl FnOnce(Field) -> Token) -> Outcome<Token, Token::Error>;
}

macro_rules! callback_returns {
    ($([$($generics:tt)*] $returned:ty, $field:ty, |$value:pat_param, $variant:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, Token: Lexgen<'s>, $($generics)*> CallbackReturn<'s, $field, Token> for $returned {
            #[inline]
            fn outcome(self, $variant: impl FnOnce($field) -> Token) -> Outcome<Token, Token::Error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

callback_returns! {
    [T] T, T, |value, variant| Outcome::Emit(variant(value));
    [T] Option<T>, T, |value, variant| from_option(value, variant);
    [T, E: Into<Token::Error>] Result<T, E>, T, |value, variant| from_result(value, variant);
    [T] Filter<T>, T, |value, variant| from_filter(value, variant);
    [T, E: Into<Token::Error>] FilterResult<T, E>, T, |value, variant| from_filter_result(value, variant);

    [] bool, (), |value, variant| from_option(value.then_some(()), variant);
    [] Skip, (), |Skip, _| Outcome::Skip;
    [E: Into<Token::Error>] Result<Skip, E>, (), |value, _| for_skip(value);

    [] Token, (), |value, _| Outcome::Emit(value);
    [] Option<Token>, (), |value, _| from_option(value, |token| token);
    [E: Into<Token::Error>] Result<Token, E>, (), |value, _| from_result(value, |token| token);
    [] Filter<Token>, (), |value, _| from_filter(value, |token| token);
    [E: Into<Token::Error>] FilterResult<Token, E>, (), |value, _| from_filter_result(value, |token| token);
}

#[inline]
fn from_option<T, Token, Error>(value: Option<T>, make: impl FnOnce(T) -> Token) -> Outcome<Token, Error> {
    match value {
        Some(value) => Outcome::Emit(make(value)),
        None => Outcome::DefaultError,
    }
}

#[inline]
fn from_result<T, Token, Error>(
    value: Result<T, impl Into<Error>>,
    make: impl FnOnce(T) -> Token,
) -> Outcome<Token, Error> {
    match value {
        Ok(value) => Outcome::Emit(make(value)),
        Err(error) => Outcome::Error(error.into()),
    }
}

#[inline]
fn from_filter<T, Token, Error>(value: Filter<T>, make: impl FnOnce(T) -> Token) -> Outcome<Token, Error> {
    match value {
        Filter::Emit(value) => Outcome::Emit(make(value)),
        Filter::Skip => Outcome::Skip,
    }
}

#[inline]
fn from_filter_result<T, Token, Error>(
    value: FilterResult<T, impl Into<Error>>,
    make: impl FnOnce(T) -> Token,
) -> Outcome<Token, Error> {
    match value {
        FilterResult::Emit(value) => Outcome::Emit(make(value)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    }
}

/// The identity, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "without a callback this variant gets the text of its token, `{Lexeme}`, but it holds `{Self}`",
    label = "this is not `{Lexeme}`",
    note = "give each of its rules a callback that makes the value, such as `|lex| lex.slice().parse().ok()`"
)]
pub trait HoldsLexeme<Lexeme> {
    fn hold(lexeme: Lexeme) -> Self;
}

#[diagnostic::do_not_recommend]
impl<Lexeme> HoldsLexeme<Lexeme> for Lexeme {
    #[inline(always)]
    fn hold(lexeme: Lexeme) -> Self {
        lexeme
    }
}

#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `()` or `Skip`, alone or in a `Result` whose error converts into `{Error}`"
)]
pub trait SkipReturn<Error> {
    fn error(self) -> Option<Error>;
}

macro_rules! skip_returns {
    ($($nothing:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Error> SkipReturn<Error> for $nothing {
            #[inline]
            fn error(self) -> Option<Error> {
                None
            }
        }

        #[diagnostic::do_not_recommend]
        impl<Error, E: Into<Error>> SkipReturn<Error> for Result<$nothing, E> {
            #[inline]
            fn error(self) -> Option<Error> {
                self.err().map(Into::into)
            }
        }
    )*};
}

skip_returns!((), Skip);
