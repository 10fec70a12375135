//! Looking ahead and going back.

use crate::{Lexer, Lexgen, Mode, Source, Span};

/// A place to return to: the current token's span and the modes. See [`Lexer::checkpoint`].
///
/// `M` is the lexer's [`Mode`]. A checkpoint borrows nothing and holds no extras.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Checkpoint<M: Mode = ()> {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) ends_passed: u16,
    pub(crate) last: u8,
    pub(crate) modes: M::__Stack,
}

impl<M: Mode> Checkpoint<M> {
    /// The span of the token that was current. Lexing resumes at its end.
    pub fn span(&self) -> Span {
        self.start..self.end
    }
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// What `next` would give. The lexer does not move: `span`, `slice` and `extras` still describe
    /// the current token.
    ///
    /// Callbacks run on a clone of the extras, and run again when `next` reaches the token. With a table in the
    /// extras, peeking at each token takes quadratic time: a [`Cursor`](crate::Cursor) clones nothing.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token("(")] Open }
    /// let mut lex = Token::lexer("print(");
    /// lex.next();
    /// assert_eq!(lex.peek(), Some(Ok(Token::Open)));
    /// assert_eq!(lex.slice(), "print");
    /// ```
    #[inline]
    pub fn peek(&self) -> Option<Result<Token, Token::Error>>
    where
        Token::Extras: Clone,
    {
        #[inline(never)]
        fn next_of_clone<'s, Token: Lexgen<'s, Extras: Clone>>(
            lexer: &Lexer<'s, Token>,
        ) -> Option<Result<Token, Token::Error>> {
            lexer.clone().next()
        }
        match self.peek_plain() {
            Some(token) => Some(Ok(token)),
            None => next_of_clone(self),
        }
    }

    /// The present place, for [`restore`](Self::restore).
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token("(")] Open }
    /// let mut lex = Token::lexer("f(x");
    /// lex.next();
    /// let after_name = lex.checkpoint();
    /// assert_eq!(lex.by_ref().count(), 2);
    /// lex.restore(after_name);
    /// assert_eq!((lex.slice(), lex.next()), ("f", Some(Ok(Token::Open))));
    /// ```
    pub fn checkpoint(&self) -> Checkpoint<Token::Mode> {
        let state = &self.state;
        Checkpoint {
            start: state.start,
            end: state.end,
            ends_passed: state.ends_passed,
            last: state.last,
            modes: state.modes,
        }
    }

    /// Goes back, or forward, to a checkpoint. The extras stay as they are, and callbacks run again
    /// for the tokens that are lexed again.
    ///
    /// The checkpoint may come from a lexer of another source, so that an editor can restart ahead of
    /// a change.
    ///
    /// # Panics
    ///
    /// If the checkpoint's span lies outside this source or splits one of its characters.
    #[track_caller]
    pub fn restore(&mut self, checkpoint: Checkpoint<Token::Mode>) {
        let Checkpoint { start, end, ends_passed, last, modes } = checkpoint;
        assert!(
            self.source.is_boundary(start) && self.source.is_boundary(end),
            "the checkpoint at {start}..{end} lies outside the source or inside a character"
        );
        let state = &mut self.state;
        (state.start, state.end, state.ends_passed, state.last, state.modes) = (start, end, ends_passed, last, modes);
        self.scanner.forget();
    }

    /// Keeps the first `n` bytes of the current token, and gives the rest back to be lexed again.
    ///
    /// `truncate(0)` does not advance: the same token comes again unless the mode has changed, so a callback that
    /// always does it never ends.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # enum Token { #[token(">")] Greater, #[token(">>")] Shift }
    /// let mut lex = Token::lexer(">>");
    /// assert_eq!(lex.next(), Some(Ok(Token::Shift)));
    /// lex.truncate(1);
    /// assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    ///
    /// If the token is shorter than `n`, or `n` splits a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, n: usize) {
        let Span { start, end } = self.span();
        assert!(
            n <= end - start && self.source.is_boundary(start + n),
            "cannot keep {n} bytes of the token at {start}..{end}: too many, or inside a character"
        );
        self.move_end(start + n);
    }
}
