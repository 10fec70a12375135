//! The methods that a cursor shares with its lexer. They act at the token last taken, however far it has looked.

use super::Cursor;
use crate::{Checkpoint, HasKind, Lexer, Lexgen, Position, Source, Span, source};

/// The token last taken. A method that changes what comes behind it drops the items that were looked at: they are
/// lexed again, and their callbacks run again.
impl<'source, Token: Lexgen<'source> + HasKind> Cursor<'source, Token> {
    /// Where the token last taken lies.
    #[inline]
    pub fn span(&self) -> Span {
        self.places.span(self.taken_count())
    }

    /// The text of the token last taken.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        source::part(self.source(), self.span())
    }

    /// Where the token last taken starts, as [`Lexer::position`] counts.
    #[inline]
    pub fn position(&mut self) -> Position {
        let (bytes, start) = (self.lexer.input().bytes, self.span().start);
        self.lexer.state.lines.position(bytes, start)
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.lexer.source()
    }

    /// The lexer's extras.
    #[inline]
    pub fn extras(&self) -> &Token::Extras {
        &self.lexer.extras
    }

    /// The lexer's extras. A change does not reach the items that were already looked at, unless they are dropped by
    /// `cursor.restore(cursor.checkpoint())`.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        &mut self.lexer.extras
    }

    /// The lexer, at the token last taken.
    pub fn into_lexer(mut self) -> Lexer<'source, Token> {
        self.rewound(|_| ());
        self.lexer
    }

    /// The place behind the token last taken, for [`restore`](Self::restore).
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen)]
    /// # #[lexgen(kinds)]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token("(")] Open, #[token(")")] Close }
    /// let mut cursor = Token::lexer("(x").cursor();
    /// let start = cursor.checkpoint();
    /// assert!(cursor.eat(TokenKind::Open).is_some() && !cursor.at(TokenKind::Close));
    /// cursor.restore(start);
    /// assert!(cursor.at(TokenKind::Open));
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<Token::Mode> {
        self.places.checkpoint(self.taken_count())
    }

    /// As [`Lexer::restore`]. If that moves the cursor, the kinds that were tried are forgotten.
    pub fn restore(&mut self, checkpoint: Checkpoint<Token::Mode>) {
        let moves = checkpoint != self.checkpoint();
        self.rewound(|lexer| lexer.restore(checkpoint));
        if moves {
            self.tried.clear();
        }
    }

    /// As [`Lexer::truncate`], for the token last taken.
    pub fn truncate(&mut self, n: usize) {
        self.rewound(|lexer| lexer.truncate(n));
    }

    /// The mode behind the token last taken.
    #[inline]
    pub fn mode(&self) -> Token::Mode {
        self.places.mode(self.taken_count())
    }

    /// How many modes are suspended behind the token last taken.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.places.mode_depth(self.taken_count())
    }

    /// As [`Lexer::push_mode`], behind the token last taken.
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        self.rewound(|lexer| lexer.push_mode(mode))
    }

    /// As [`Lexer::pop_mode`], behind the token last taken.
    pub fn pop_mode(&mut self) -> bool {
        self.rewound(Lexer::pop_mode)
    }

    /// As [`Lexer::switch_mode`], behind the token last taken.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.rewound(|lexer| lexer.switch_mode(mode));
    }
}
