//! Token types that can be lexed from one text after another.

use super::storage::Buffered;
use crate::__private::Reborrow;
use crate::Lexgen;

/// A token type for a [`Stream`](crate::Stream), a [`Feed`](crate::Feed) or a [`TokenBuffer`](crate::TokenBuffer): a
/// derived one whose extras and error do not borrow from the source. Its variants may.
/// [`Stream::next_with`](crate::Stream::next_with) has an example.
pub trait Streamable: Lexgen<'static, Source: Buffered> {
    /// The token type, borrowing from the stream's buffer.
    type Lent<'b>: Lexgen<
            'b,
            Source = Self::Source,
            Extras = Self::Extras,
            Error = Self::Error,
            Mode = Self::Mode,
            __Memo = Self::__Memo,
        >;
}

impl<Token> Streamable for Token
where
    Token: Lexgen<'static, Source: Buffered> + for<'b> Reborrow<'b>,
    for<'b> <Token as Reborrow<'b>>::Token: Lexgen<
            'b,
            Source = Token::Source,
            Extras = Token::Extras,
            Error = Token::Error,
            Mode = Token::Mode,
            __Memo = Token::__Memo,
        >,
{
    type Lent<'b> = <Token as Reborrow<'b>>::Token;
}
