//! Tokens in the shape that parser generators read, and errors that say where they are.

use core::fmt::{self, Debug, Display};
use core::ops::{Deref, DerefMut};

use crate::excerpt::Excerpt;
use crate::{Lexer, Lexgen, Position, Span};

/// The iterator of [`Lexer::located`]. It dereferences to its lexer.
pub struct Located<'source, Token: Lexgen<'source>>(Lexer<'source, Token>);

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// Gives `(start, token, end)` for each token, as LALRPOP reads them, and a [`LexError`] for each
    /// error.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # #[lexgen(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut tokens = Token::lexer("one\n  @").located();
    /// assert_eq!(tokens.next(), Some(Ok((0, Token::Word, 3))));
    /// assert_eq!(tokens.next().unwrap().unwrap_err().to_string(), r#"2:3: unexpected "@""#);
    /// ```
    #[inline]
    pub fn located(self) -> Located<'source, Token> {
        Located(self)
    }

    /// Adds the current token's place and text to an error.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lex = Token::lexer("ab@");
    /// let error = lex.find_map(Result::err).unwrap();
    /// assert_eq!(lex.locate(error).span, 2..3);
    /// ```
    #[cold]
    #[inline(never)]
    pub fn locate<E>(&mut self, error: E) -> LexError<E> {
        let excerpt = Excerpt::new(&self.input().bytes[self.span()]);
        LexError { error, span: self.span(), position: self.position(), excerpt }
    }
}

impl<'source, Token: Lexgen<'source>> Iterator for Located<'source, Token> {
    type Item = Result<(usize, Token, usize), LexError<Token::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.0.next_item()? {
            Ok(token) => Ok((self.0.state.start, token, self.0.state.end)),
            Err(error) => Err(self.0.locate(error)),
        })
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone>> Clone for Located<'source, Token> {
    fn clone(&self) -> Self {
        self.0.clone().located()
    }
}

impl<'source, Token: Lexgen<'source>> Deref for Located<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Lexgen<'source>> DerefMut for Located<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// A lexer's error with its place. See [`Lexer::located`].
///
/// It prints as `3:7: unexpected "@"`, followed by the lexer's error unless that is the default
/// one. It borrows nothing and never allocates, so it shows only the start of a long text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError<E = ()> {
    /// What the lexer or a callback gave.
    pub error: E,
    /// Where the text lies.
    pub span: Span,
    /// Where the text starts.
    pub position: Position,
    excerpt: Excerpt,
}

impl<E: Debug + Default + PartialEq> Display for LexError<E> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: unexpected {:?}", self.position, self.excerpt)?;
        if self.error != E::default() {
            write!(f, ": {:?}", self.error)?;
        }
        Ok(())
    }
}

impl<E: Debug + Default + PartialEq> core::error::Error for LexError<E> {}
