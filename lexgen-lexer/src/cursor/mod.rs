//! A lexer with lookahead, for parsers that are written by hand.

mod ahead;
mod error;
mod one_of;
mod places;
mod taken;
mod tried;

use core::fmt::{self, Debug};

use crate::excerpt::Excerpt;
use crate::{HasKind, Lexer, Lexgen, Source, Span, source};
use ahead::{NOT_LEXED, Queue};
pub use error::SyntaxError;
pub use one_of::OneOf;
use places::Places;
use tried::Tried;

type Item<'source, Token> = Result<Token, <Token as Lexgen<'source>>::Error>;

/// A lexer that keeps the coming tokens, passes over trivia, and remembers which kinds were asked for.
///
/// It lexes a token when it is first asked about, and once, unless a method says otherwise. So the extras are as the
/// furthest token that was looked at left them. It never allocates and never clones them.
///
/// ```
/// use lexgen::{Cursor, Lexgen, SyntaxError};
///
/// #[derive(Lexgen)]
/// #[lexgen(kinds, skip " ")]
/// enum Token {
///     #[token("(")]
///     Open,
///     #[token(")")]
///     Close,
///     #[token(",")]
///     Comma,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// fn names<'s>(cursor: &mut Cursor<'s, Token>) -> Result<Vec<&'s str>, SyntaxError<TokenKind>> {
///     let mut names = Vec::new();
///     cursor.expect(TokenKind::Open)?;
///     while names.is_empty() || cursor.eat(TokenKind::Comma).is_some() {
///         cursor.expect(TokenKind::Name)?;
///         names.push(cursor.slice());
///     }
///     cursor.expect(TokenKind::Close)?;
///     Ok(names)
/// }
///
/// assert_eq!(names(&mut Token::lexer("(a, b)").cursor()).unwrap(), ["a", "b"]);
/// let error = names(&mut Token::lexer("(ab end").cursor()).unwrap_err();
/// assert_eq!(error.to_string(), "1:5: expected `,` or `)`, found `end`");
/// ```
pub struct Cursor<'source, Token: Lexgen<'source> + HasKind> {
    /// It stands behind the furthest item that was looked at.
    lexer: Lexer<'source, Token>,
    /// The number of the coming token's kind, `NO_KIND` for an error or the end, or `NOT_LEXED`.
    number: u32,
    /// `None` at the end, and while it is not lexed.
    coming: Option<Item<'source, Token>>,
    queue: Queue<Item<'source, Token>>,
    places: Places<Token::Mode>,
    tried: Tried<Token::Kind>,
}

impl<'source, Token: Lexgen<'source> + HasKind> Lexer<'source, Token> {
    /// A [`Cursor`] that goes on from here. The enum needs `#[lexgen(kinds)]`.
    pub fn cursor(self) -> Cursor<'source, Token> {
        let (queue, places) = (Queue::new(), Places::new(&self.state));
        Cursor { lexer: self, number: NOT_LEXED, coming: None, queue, places, tried: Tried::new() }
    }
}

/// The coming tokens.
impl<'source, Token: Lexgen<'source> + HasKind> Cursor<'source, Token> {
    /// How many coming items [`nth`](Self::nth) can see.
    pub const DEPTH: usize = places::DEPTH;

    /// Whether the coming token is of this kind, or [one of](OneOf) these. If not, the next error lists them.
    #[inline(always)]
    pub fn at(&mut self, kinds: impl OneOf<Token::Kind>) -> bool {
        if kinds.__has(self.coming_number()) {
            return true;
        }
        kinds.__words(&mut |word, bits| self.tried.note(word, bits));
        false
    }

    /// Takes the coming token if the cursor is [`at`](Self::at) one of these kinds.
    #[inline(always)]
    pub fn eat(&mut self, kinds: impl OneOf<Token::Kind>) -> Option<Token> {
        if self.at(kinds) { self.take_coming()?.ok() } else { None }
    }

    /// Takes the coming token if it is of one of these kinds.
    ///
    /// # Errors
    ///
    /// Otherwise it takes nothing, and gives [`unexpected`](Self::unexpected).
    #[inline]
    pub fn expect(&mut self, kinds: impl OneOf<Token::Kind>) -> Result<Token, SyntaxError<Token::Kind, Token::Error>> {
        self.eat(kinds).ok_or_else(|| self.unexpected())
    }

    /// An error about the coming item, which lists the kinds that were tried since the last token was taken.
    #[cold]
    #[inline(never)]
    pub fn unexpected(&mut self) -> SyntaxError<Token::Kind, Token::Error> {
        let (span, bytes) = (self.peek_span(), self.lexer.input().bytes);
        let found = self.coming.as_ref().map(|item| item.as_ref().map(Token::kind).map_err(Clone::clone));
        let excerpt = (found.is_some() && span.start < bytes.len()).then(|| Excerpt::new(&bytes[span.clone()]));
        let position = self.lexer.state.lines.position(bytes, span.start);
        SyntaxError { found, span, position, expected: self.tried.list(), excerpt }
    }

    /// The coming token or error, or `None` at the end.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<Token, Token::Error>> {
        self.coming_number();
        self.coming.as_ref()
    }

    /// The item `n` places behind the coming one, so that `nth(0)` is [`peek`](Self::peek). Unlike
    /// [`Iterator::nth`], it takes nothing.
    ///
    /// # Panics
    ///
    /// If `n` is [`DEPTH`](Self::DEPTH), which is 8, or more. A [`checkpoint`](Self::checkpoint) has no such limit.
    #[inline]
    #[track_caller]
    pub fn nth(&mut self, n: usize) -> Option<&Result<Token, Token::Error>> {
        assert!(n < Self::DEPTH, "nth({n}) is too far: a cursor sees {} items; use a checkpoint", Self::DEPTH);
        self.coming_number();
        if n == 0 { self.coming.as_ref() } else { self.queued(n) }
    }

    /// Where the coming item lies. At the end it is empty.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        let count = self.coming_count();
        self.places.span(count)
    }

    /// The text between the token last taken and the coming one: all that was skipped, and the tokens that are trivia.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// #[derive(Lexgen)]
    /// #[lexgen(kinds, skip r"\s+")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     #[regex("#.*")]
    ///     #[lexgen(trivia)]
    ///     Comment,
    /// }
    ///
    /// let mut cursor = Token::lexer("a # note\nb").cursor();
    /// cursor.next();
    /// assert_eq!((cursor.trivia(), cursor.newline_before()), (" # note\n", true));
    /// ```
    pub fn trivia(&mut self) -> <Token::Source as Source>::Slice<'source> {
        source::part(self.source(), self.gap())
    }

    /// Whether the [`trivia`](Self::trivia) has an LF or a CR.
    pub fn newline_before(&mut self) -> bool {
        let gap = self.gap();
        self.lexer.input().bytes.get(gap).is_some_and(|text| text.iter().any(|byte| matches!(byte, b'\n' | b'\r')))
    }

    fn gap(&mut self) -> Span {
        self.span().end..self.peek_span().start
    }
}

/// Gives the tokens that are not trivia, and the errors.
impl<'source, Token: Lexgen<'source> + HasKind> Iterator for Cursor<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.coming_number();
        self.take_coming()
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone> + HasKind + Clone> Clone for Cursor<'source, Token> {
    fn clone(&self) -> Self {
        let (lexer, coming, queue) = (self.lexer.clone(), self.coming.clone(), self.queue.clone());
        Self { lexer, coming, queue, places: self.places.clone(), tried: self.tried.clone(), ..*self }
    }
}

impl<'source, Token: Lexgen<'source, Source: Debug, Extras: Debug> + HasKind> Debug for Cursor<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Cursor").field("lexer", &self.lexer).field("span", &self.span()).finish_non_exhaustive()
    }
}
