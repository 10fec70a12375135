//! Tokens without their fields.

mod number;
mod set;

use core::fmt::{self, Debug, Display};
use core::hash::Hash;

pub use set::KindSet;
pub(crate) use set::{members, place};

/// The enum that `#[lexgen(kinds)]` declares: the variants of a token type, without their fields.
///
/// Only generic code needs this trait. The enum has `ALL`, `text` and `is_trivia` of its own. A kind's number is
/// its index in `ALL`.
///
/// ```
/// # use lexgen::Lexgen;
/// #[derive(Lexgen)]
/// #[lexgen(kinds)]
/// enum Token<'s> {
///     #[token("(")]
///     Open,
///     #[regex("[0-9]+")]
///     #[lexgen(name = "a number")]
///     Number(&'s str),
///     #[regex("'.'")]
///     QuotedChar(&'s str),
/// }
///
/// assert_eq!(Token::Number("7").kind(), TokenKind::Number);
/// assert_eq!(TokenKind::Open.text(), Some("("));
/// assert_eq!((u16::from(TokenKind::Number), TokenKind::try_from(0)), (1, Ok(TokenKind::Open)));
/// let names: Vec<String> = TokenKind::ALL.iter().map(|kind| kind.to_string()).collect();
/// assert_eq!(names, ["`(`", "a number", "quoted char"]);
/// ```
pub trait Kind:
    Copy + Ord + Hash + Debug + Display + Into<u16> + TryFrom<u16, Error = UnknownKind> + Send + Sync + 'static
{
    /// Every kind, in the order of declaration.
    const ALL: &'static [Self];

    /// A bit for each kind.
    #[doc(hidden)]
    type __Bits: Array<u32>;

    /// A place for each kind.
    #[doc(hidden)]
    type __List: Array<Self>;

    /// The text of a variant that has one `#[token]` and no other rule.
    fn text(self) -> Option<&'static str>;

    /// Whether the variant is marked `#[lexgen(trivia)]`.
    fn is_trivia(self) -> bool;
}

/// A token type with `#[lexgen(kinds)]`. Only generic code needs this trait: the type has a `kind` of its own.
///
/// ```
/// use lexgen::{HasKind, Lexgen};
///
/// fn numbers<'s, T: Lexgen<'s, Source = str, Extras = ()> + HasKind>(text: &'s str) -> Vec<u16> {
///     T::lexer(text).flatten().map(|token| token.kind().into()).collect()
/// }
///
/// #[derive(Lexgen)]
/// #[lexgen(kinds)]
/// enum Bit {
///     #[token("o")]
///     Off,
///     #[token("x")]
///     On,
/// }
///
/// assert_eq!(numbers::<Bit>("xox"), [1, 0, 1]);
/// ```
pub trait HasKind {
    /// `TokenKind`, for `Token`.
    type Kind: Kind;

    /// The token's variant.
    fn kind(&self) -> Self::Kind;
}

/// A number that is not that of a kind.
///
/// ```
/// # #[derive(lexgen::Lexgen)]
/// # #[lexgen(kinds)]
/// # enum Token { #[token("(")] Open }
/// assert_eq!(TokenKind::try_from(7).unwrap_err().to_string(), "no kind of token has the number 7");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnknownKind(pub u16);

impl Display for UnknownKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "no kind of token has the number {}", self.0)
    }
}

impl core::error::Error for UnknownKind {}

/// An array whose length the derive chooses.
pub trait Array<T>: Copy + Eq + Hash + AsRef<[T]> + AsMut<[T]> + Send + Sync + 'static {
    fn from_fn(element: impl FnMut(usize) -> T) -> Self;
}

impl<T: Copy + Eq + Hash + Send + Sync + 'static, const N: usize> Array<T> for [T; N] {
    #[inline]
    fn from_fn(element: impl FnMut(usize) -> T) -> Self {
        core::array::from_fn(element)
    }
}

/// Writes `a`, `a or b`, `a, b or c` and so on.
pub(crate) fn write_list(f: &mut fmt::Formatter, kinds: impl Iterator<Item: Display>) -> fmt::Result {
    let mut kinds = kinds.peekable();
    let Some(first) = kinds.next() else { return f.write_str("nothing") };
    write!(f, "{first}")?;
    while let Some(kind) = kinds.next() {
        write!(f, "{}{kind}", if kinds.peek().is_some() { ", " } else { " or " })?;
    }
    Ok(())
}
