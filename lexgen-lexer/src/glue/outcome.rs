//! From what a callback returns to what the lexer does.

use core::marker::PhantomData;

use crate::{Filter, FilterResult, Lexer, Lexgen, Skip};

/// With a tag of its own, and none in a niche of the token, the compiler sees which it is in each arm that makes one.
#[repr(u8)]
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
    returned.outcome(|field| Outcome::Emit(variant(field)))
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

/// The expression of an `error = ..`. As with [`Returned`], one whose type is still open becomes the lexer's error, and
/// any other is converted into it.
pub struct Given<Error, E>(E, PhantomData<Error>);

#[inline]
pub fn given<Error, E>(error: E) -> Given<Error, E> {
    Given(error, PhantomData)
}

impl<Error> Given<Error, Error> {
    #[inline]
    pub fn settle(self) -> Error {
        self.0
    }
}

/// The bound is on the method, where its failure is reported with its own message.
pub trait AnyError<Error, E> {
    fn settle(self) -> Error
    where
        E: IntoError<Error>;
}

impl<Error, E> AnyError<Error, E> for Given<Error, E> {
    #[inline]
    fn settle(self) -> Error
    where
        E: IntoError<Error>,
    {
        self.0.into()
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert into this lexer's error type, `{Error}`",
    label = "this is `{Self}`",
    note = "name the error type on the enum, with `#[lexgen(error = ..)]`"
)]
pub trait IntoError<Error>: Into<Error> {}

#[diagnostic::do_not_recommend]
impl<Error, E: Into<Error>> IntoError<Error> for E {}

/// A field of a variant that is only mentioned.
pub fn unfilled<T>() -> T {
    unreachable!("this variant is never made")
}

/// A callback returns the field of its variant, or `()` for one that has none or named ones.
pub struct FromField;
/// A callback leaves nothing for its variant to make.
pub struct WholeToken;

#[diagnostic::on_unimplemented(
    message = "a callback that returns `{Self}` cannot make a variant that holds `{Field}`",
    label = "this callback returns `{Self}`",
    note = "return `{Field}`, alone or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "for a unit variant or one with named fields, `bool`, `Skip` and the token type itself also work",
    note = "the error of a `Result` or `FilterResult` must convert into the lexer's error type"
)]
pub trait CallbackReturn<'s, Field, Token: Lexgen<'s>> {
    type Makes;

    fn outcome(self, variant: impl FnOnce(Field) -> Outcome<Token, Token::Error>) -> Outcome<Token, Token::Error>;
}

macro_rules! callback_returns {
    ($([$($generics:tt)*] $returned:ty, $field:ty, $makes:ty, |$value:pat_param, $variant:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, Token: Lexgen<'s>, $($generics)*> CallbackReturn<'s, $field, Token> for $returned {
            type Makes = $makes;

            #[inline]
            fn outcome(self, $variant: impl FnOnce($field) -> Outcome<Token, Token::Error>) -> Outcome<Token, Token::Error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

callback_returns! {
    [T] T, T, FromField, |value, variant| variant(value);
    [T] Option<T>, T, FromField, |value, variant| from_option(value, variant);
    [T, E: Into<Token::Error>] Result<T, E>, T, FromField, |value, variant| from_result(value, variant);
    [T] Filter<T>, T, FromField, |value, variant| from_filter(value, variant);
    [T, E: Into<Token::Error>] FilterResult<T, E>, T, FromField, |value, variant| from_filter_result(value, variant);

    [] bool, (), FromField, |value, variant| from_option(value.then_some(()), variant);
    [] Skip, (), WholeToken, |Skip, _| Outcome::Skip;
    [E: Into<Token::Error>] Result<Skip, E>, (), WholeToken, |value, _| for_skip(value);

    [] Token, (), WholeToken, |value, _| Outcome::Emit(value);
    [] Option<Token>, (), WholeToken, |value, _| from_option(value, Outcome::Emit);
    [E: Into<Token::Error>] Result<Token, E>, (), WholeToken, |value, _| from_result(value, Outcome::Emit);
    [] Filter<Token>, (), WholeToken, |value, _| from_filter(value, Outcome::Emit);
    [E: Into<Token::Error>] FilterResult<Token, E>, (), WholeToken, |value, _| from_filter_result(value, Outcome::Emit);
}

#[inline]
fn from_option<T, Token, Error>(
    value: Option<T>,
    make: impl FnOnce(T) -> Outcome<Token, Error>,
) -> Outcome<Token, Error> {
    match value {
        Some(value) => make(value),
        None => Outcome::DefaultError,
    }
}

#[inline]
fn from_result<T, Token, Error>(
    value: Result<T, impl Into<Error>>,
    make: impl FnOnce(T) -> Outcome<Token, Error>,
) -> Outcome<Token, Error> {
    match value {
        Ok(value) => make(value),
        Err(error) => Outcome::Error(error.into()),
    }
}

#[inline]
fn from_filter<T, Token, Error>(
    value: Filter<T>,
    make: impl FnOnce(T) -> Outcome<Token, Error>,
) -> Outcome<Token, Error> {
    match value {
        Filter::Emit(value) => make(value),
        Filter::Skip => Outcome::Skip,
    }
}

#[inline]
fn from_filter_result<T, Token, Error>(
    value: FilterResult<T, impl Into<Error>>,
    make: impl FnOnce(T) -> Outcome<Token, Error>,
) -> Outcome<Token, Error> {
    match value {
        FilterResult::Emit(value) => make(value),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    }
}

/// The identity, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "this variant gets the text of its token, `{Lexeme}`, but it holds `{Self}`",
    label = "this is not `{Lexeme}`",
    note = "each of its rules needs a callback that makes a `{Self}`, such as `|lex| lex.slice().parse().ok()`"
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
