//! Tokens with their spans.

use core::ops::{Deref, DerefMut};

use crate::whole::kept_whole;
use crate::{Lexer, Lexgen, Span};

/// The iterator of [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'source, Token: Lexgen<'source>>(Lexer<'source, Token>);

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// Pairs each token and error with its span.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let tokens: Vec<_> = Token::lexer("ab?").spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Word), 0..2), (Err(()), 2..3)]);
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }
}

impl<'source, Token: Lexgen<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        kept_whole(self.0.next().map(|token| (token, self.0.state.start..self.0.state.end)))
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Lexgen<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Lexgen<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
