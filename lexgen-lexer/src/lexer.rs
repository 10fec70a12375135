//! The lexer and the methods that it shares with logos.

use core::fmt::{self, Debug};
use core::ops::Range;

use crate::__private::{ModeStack, Text};
use crate::capture::Captured;
use crate::engine::{Input, Scanner};
use crate::position::LineCounter;
use crate::{IS_DEBUG_BUILD, Lexgen, Mode, Source, source};

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// An iterator over the tokens of a source. It never allocates, and is cheap to make and to clone.
///
/// ```
/// # use lexgen::Lexgen;
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lex = Token::lexer("one ? two");
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..3, "one", " ? two"));
/// assert_eq!(lex.next(), Some(Err(())));
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!(lex.next(), None);
/// ```
// With the source and the span first, each call of `slice` has short offsets.
#[repr(C)]
pub struct Lexer<'source, Token: Lexgen<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) state: State<Token::Mode>,
    pub(crate) scanner: Scanner<Token::__Memo>,
    /// The user's own state, which callbacks can change.
    pub extras: Token::Extras,
}

/// Where a lexer stands.
///
/// The two ends of the span lie apart. Side by side, a copy of both becomes one wide load, which has to wait until
/// the two narrow stores before it are complete.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct State<M: Mode> {
    pub start: usize,
    /// How many of the `eof` variants have had their turn.
    pub ends_passed: u16,
    /// The source is only the beginning of the input.
    pub partial: bool,
    /// The class of the last token, for `after`.
    pub last: u8,
    pub end: usize,
    pub captured: Captured,
    pub lines: LineCounter,
    pub modes: M::__Stack,
}

impl<M: Mode> State<M> {
    #[inline]
    pub fn new(partial: bool) -> Self {
        Self {
            start: 0,
            end: 0,
            partial,
            ends_passed: 0,
            last: 0,
            captured: Captured::NONE,
            lines: LineCounter::START,
            modes: ModeStack::INITIAL,
        }
    }
}

impl<'source, Token: Lexgen<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`. `Token::lexer(source)` says the same.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, state: State::new(false), scanner: Scanner::new(), extras }
    }

    /// A lexer for the beginning of an input. Where more text could change the next token, `next`
    /// gives `None` and leaves an empty span at that token's start.
    ///
    /// ```
    /// # use lexgen::{Lexer, Lexgen};
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lex = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lex.next(), Some(Ok(Token::Word)));
    /// assert_eq!(lex.next(), None);
    /// assert_eq!(lex.remainder(), "tw");
    /// ```
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// [`new_partial`](Self::new_partial) with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, state: State::new(true), scanner: Scanner::new(), extras }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Where the current token lies.
    #[inline]
    pub fn span(&self) -> Span {
        self.state.start..self.state.end
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        let span = self.state.start..self.state.end;
        if IS_DEBUG_BUILD { source::part(self.source, span) } else { Text::whole(Text::part_of(self.source, span)) }
    }

    /// The text after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        source::part(self.source, self.state.end..self.source.len())
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// #[derive(Lexgen)]
    /// enum Token {
    ///     #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(0)))]
    ///     Comment,
    /// }
    ///
    /// let mut lex = Token::lexer("# note\n");
    /// lex.next();
    /// assert_eq!(lex.slice(), "# note");
    /// ```
    ///
    /// # Panics
    ///
    /// If that passes the end of the source or splits a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.state.end.saturating_add(n);
        assert!(
            self.source.is_boundary(end),
            "Invalid Lexer bump: offset {end} is past the end of the source or inside a character"
        );
        self.move_end(end);
    }

    /// A lexer for another token type at the same span, in that type's first mode.
    ///
    /// It has forgotten which scans failed, so morphing after each token can take quadratic time. Modes cannot.
    ///
    /// ```
    /// # use lexgen::Lexgen;
    /// # #[derive(Lexgen)]
    /// # enum Outer { #[token("<")] Open }
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # enum Inner { #[regex("[a-z]+")] Name }
    /// let mut outer = Outer::lexer("<tag");
    /// outer.next();
    /// let mut inner = outer.morph::<Inner>();
    /// assert_eq!((inner.next(), inner.span()), (Some(Ok(Inner::Name)), 1..4));
    /// ```
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Lexgen<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph) with new extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Lexgen<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph) with default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Lexgen<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// [`morph`](Self::morph) with extras made from the present ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, convert: F) -> Lexer<'source, Token2>
    where
        Token2: Lexgen<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let State { start, end, partial, lines, .. } = self.state;
        Lexer {
            source: self.source,
            state: State { start, end, lines, ..State::new(partial) },
            scanner: Scanner::new(),
            extras: convert(self.extras),
        }
    }

    #[inline(always)]
    pub(crate) fn move_end(&mut self, end: usize) {
        self.scanner.moved(self.state.end, end);
        self.state.end = end;
    }

    #[inline(always)]
    pub(crate) fn input(&self) -> Input<'source> {
        Input { bytes: Text::bytes_of(self.source), partial: self.state.partial }
    }
}

impl<'source, Token: Lexgen<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_item()
    }
}

impl<'source, Token: Lexgen<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source, state: self.state, scanner: self.scanner.clone(), extras: self.extras.clone() }
    }
}

impl<'source, Token: Lexgen<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}
