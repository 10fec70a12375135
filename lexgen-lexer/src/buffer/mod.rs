//! The tokens of a text that is being edited.
//!
//! The text is cut into [chunks](chunk) of some 256 tokens. Each knows the lexer's state at its start, and how far its
//! tokens looked. An edit [lexes again](relex) from the first chunk that looked at the edited bytes, and stops at the
//! first later one whose start and state it meets. An [index] finds chunks without storing where each lies in the text.

mod change;
mod chunk;
mod index;
mod iter;
mod relex;

use core::fmt;
use core::ops::Range;
use std::boxed::Box;
use std::vec::Vec;

use crate::{HasKind, Lexer, Lexgen, Source, Span, Streamable};
pub use change::Change;
use change::Edit;
use index::Index;
pub use iter::BufferIter;
use relex::{CALLBACK_REACH, Goal, Relexer, Saved};

type Item<Token> = (Result<<Token as HasKind>::Kind, <Token as Lexgen<'static>>::Error>, Span);

/// The kinds and spans of a text's tokens, kept true through edits. Needs `#[lexgen(kinds)]` and the feature `std`.
///
/// It does not borrow the text, and takes under 8 bytes a token. Trivia and errors are tokens too.
///
/// ```
/// use lexgen::{Lexgen, TokenBuffer};
///
/// #[derive(Lexgen)]
/// #[lexgen(kinds, skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex("#.*")]
///     Comment,
/// }
///
/// let mut text = String::from("one two three");
/// let mut tokens = TokenBuffer::<Token>::new(&text);
/// text.replace_range(4..6, "#");
/// let change = tokens.edit(&text, 4..6, 1);
/// assert_eq!((change.removed, change.inserted), (1..3, 1..2));
/// assert!(tokens.iter().eq([(Ok(TokenKind::Word), 0..3), (Ok(TokenKind::Comment), 4..12)]));
/// assert_eq!(tokens.index_at(9), Some(1));
/// ```
///
/// # Callbacks and extras
///
/// Callbacks run, and may skip, fail, `bump`, `truncate`, change the mode and choose the variant. An edit runs those
/// near it again, and no others. So what a callback decides, its error included, must depend only on the modes, on
/// its token's text with what it bumps over, and on the 32 bytes at either side. It must not depend on an offset, a
/// line number, or anything that another callback has put in the extras.
pub struct TokenBuffer<Token: Streamable> {
    index: Index<Saved<Token::Mode>, Token::Error>,
    plain_kinds: Box<[u16]>,
    /// A lexer has them during an edit, and keeps them if a callback panics.
    extras: Option<Token::Extras>,
}

impl<Token: Streamable + HasKind> TokenBuffer<Token>
where
    for<'b> Token::Lent<'b>: HasKind,
{
    /// Lexes all of `text`. It makes no token that needs no callback, and takes less memory than a `Vec` of them.
    ///
    /// # Panics
    ///
    /// If the text is longer than [`MAX_TEXT_LEN`](Self::MAX_TEXT_LEN).
    #[track_caller]
    pub fn new(text: &(impl AsRef<Token::Source> + ?Sized)) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// [`new`](Self::new) with the given extras, which the buffer keeps for its edits.
    #[track_caller]
    pub fn with_extras(text: &(impl AsRef<Token::Source> + ?Sized), extras: Token::Extras) -> Self {
        let text = text.as_ref();
        Self::check_length(text.len());
        let (plain_kinds, mut goals) = (relex::plain_kinds::<Token::Lent<'_>>(text), core::iter::empty());
        let lexer = Lexer::<Token::Lent<'_>>::with_extras(text, extras);
        let mut relexer = Relexer::new(lexer, &plain_kinds, (0, Saved::initial()), &mut goals);
        relexer.run();
        let Relexer { chunks, lexer, .. } = relexer;
        Self { index: Index::new(chunks), plain_kinds, extras: Some(lexer.extras) }
    }

    /// Follows an edit that has put `inserted` bytes in place of `range` of the old text, and so made `text`.
    ///
    /// The buffer then equals a new one of `text`. See [`TokenBuffer`] for an example.
    ///
    /// # Panics
    ///
    /// If `range` does not lie in the old text, the lengths do not add up, the edit splits a character, or the text is
    /// longer than [`MAX_TEXT_LEN`](Self::MAX_TEXT_LEN). The buffer is then unchanged.
    #[track_caller]
    pub fn edit(&mut self, text: &Token::Source, range: Span, inserted: usize) -> Change {
        let (index, size) = (&self.index, self.index.size());
        let edit = Edit::checked(text, size.offset, range, inserted);
        Self::check_length(text.len());
        let extras = self.extras.take().expect("a callback panicked in an earlier edit of this buffer");

        let (first, chunk) = index.first_reaching(edit.start);
        let unseen_from = edit.old_end + (Token::__TABLES.exact.look_behind as usize).max(CALLBACK_REACH);
        let (last_touched, _) = index.find(|place| place.offset <= unseen_from);
        let mut goals = (last_touched.chunk + 1..size.chunk).map(|number| {
            let ((place, chunk), (_, before)) = (index.chunk(number), index.chunk(number - 1));
            Goal { chunk: number, offset: edit.moved(place.offset), saved: chunk.saved, horizon: before.horizon }
        });
        let lexer = Lexer::<Token::Lent<'_>>::with_extras(text, extras);
        let mut relexer = Relexer::new(lexer, &self.plain_kinds, (first.offset, chunk.saved), &mut goals);
        let kept = relexer.run().map_or(size, |met| index.chunk(met).0);
        let Relexer { chunks, lexer, .. } = relexer;
        self.extras = Some(lexer.extras);

        let old = || {
            let chunks = (first.chunk..kept.chunk).map(|number| index.chunk(number));
            chunks.flat_map(|(place, chunk)| chunk.tokens(place.offset))
        };
        let (mut starts, mut offset, mut token) = (Vec::new(), first.offset, first.token);
        for chunk in &chunks {
            starts.push(offset);
            (offset, token) = (offset + chunk.length as usize, token + chunk.len());
        }
        let new = || chunks.iter().zip(&starts).flat_map(|(chunk, &start)| chunk.tokens(start));
        let change = edit.narrow(Change { removed: first.token..kept.token, inserted: first.token..token }, old, new);
        self.index.splice(first.chunk..kept.chunk, chunks);
        change
    }
}

impl<Token: Streamable + HasKind> TokenBuffer<Token> {
    /// The most bytes that a text may have: 4 GiB less one.
    pub const MAX_TEXT_LEN: usize = u32::MAX as usize;

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.index.size().token
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The kind, or the error, and the span of the token at `index`.
    pub fn get(&self, index: usize) -> Option<Item<Token>> {
        let (place, chunk) = self.index.find(|place| place.token <= index);
        (index < self.len()).then(|| iter::item::<Token>(chunk.token(index - place.token, place.offset)))
    }

    /// All tokens, as [`get`](Self::get) gives them.
    pub fn iter(&self) -> BufferIter<'_, Token> {
        BufferIter::new(self)
    }

    /// The index of the token that holds the byte at `offset`. `None` in skipped text, and from the end of the text on.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.count_before(offset);
        self.starts_by(index, offset).then_some(index)
    }

    /// The indices of the tokens that hold a byte of `span`, such as the part of a text that is on the screen.
    ///
    /// ```
    /// # #[derive(lexgen::Lexgen)]
    /// # #[lexgen(kinds, skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let tokens = lexgen::TokenBuffer::<Token>::new("one two three four");
    /// assert_eq!(tokens.indices_in(3..10), 1..3);
    /// ```
    pub fn indices_in(&self, span: Span) -> Range<usize> {
        let first = self.count_before(span.start);
        let Some(last_byte) = span.last() else { return first..first };
        let last = self.count_before(last_byte);
        first..last + usize::from(self.starts_by(last, last_byte))
    }

    /// How many tokens end at or before `offset`.
    fn count_before(&self, offset: usize) -> usize {
        let (place, chunk) = self.index.find(|place| place.offset <= offset);
        place.token + chunk.count_before(offset - place.offset)
    }

    fn starts_by(&self, index: usize, offset: usize) -> bool {
        self.get(index).is_some_and(|(_, span)| span.start <= offset)
    }

    #[track_caller]
    fn check_length(length: usize) {
        let limit = Self::MAX_TEXT_LEN;
        assert!(length <= limit, "a text of {length} bytes is too long for a `TokenBuffer`, whose limit is {limit}");
    }
}

impl<'b, Token: Streamable + HasKind> IntoIterator for &'b TokenBuffer<Token> {
    type Item = Item<Token>;
    type IntoIter = BufferIter<'b, Token>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Buffers are equal if their tokens are.
impl<Token: Streamable + HasKind> PartialEq for TokenBuffer<Token> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<Token: Streamable<Extras: Clone>> Clone for TokenBuffer<Token> {
    fn clone(&self) -> Self {
        Self { index: self.index.clone(), plain_kinds: self.plain_kinds.clone(), extras: self.extras.clone() }
    }
}

impl<Token: Streamable + HasKind> fmt::Debug for TokenBuffer<Token> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
