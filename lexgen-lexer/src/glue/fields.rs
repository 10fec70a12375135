//! From the groups of a match to the named fields of its variant.

use core::marker::PhantomData;
use core::str::FromStr;

use super::outcome::{CallbackReturn, FromField, Outcome, WholeToken};
use super::{Tables, Text};
use crate::capture::Captured;
use crate::engine::groups::walk::Cursors;
use crate::engine::groups::{UNSET, tagged};
use crate::{Lexer, Lexgen, Span};

/// The text that the pattern of a rule matched. `Makes` is `WholeToken` if the rule's callback makes the token, so
/// that nothing is asked of the fields.
pub struct Matched<'s, S: ?Sized, Makes = FromField> {
    tables: &'static Tables<'static>,
    source: &'s S,
    origin: usize,
    span: Span,
    makes: PhantomData<Makes>,
}

/// The current lexeme.
#[inline(always)]
pub fn lexeme<'s, Token: Lexgen<'s>>(lexer: &Lexer<'s, Token>) -> Matched<'s, Token::Source> {
    Matched::new(Token::__TABLES, lexer.source, lexer.state.captured.origin, lexer.span())
}

/// The opener of the current lexeme, which reaches to a closer.
#[inline]
pub fn opener<'s, Token: Lexgen<'s>>(lexer: &Lexer<'s, Token>) -> Matched<'s, Token::Source> {
    let Span { start, end } = lexer.span();
    Matched { span: start..lexer.scanner.pattern_end(start).unwrap_or(end), ..lexeme(lexer) }
}

/// Where the group of some name lies in a match of one rule.
pub type Finder = fn(&str, Matched<'_, [u8]>) -> Option<Span>;

/// Runs a callback, which can ask `finder` for groups.
#[inline(always)]
pub fn with_groups<'s, Token: Lexgen<'s>, R>(
    finder: Finder,
    matched: Matched<'s, Token::Source>,
    lexer: &mut Lexer<'s, Token>,
    callback: impl FnOnce(&mut Lexer<'s, Token>) -> R,
) -> R {
    let Matched { origin, span: Span { start, end }, .. } = matched;
    lexer.state.captured = Captured { origin, finder: Some(finder), start, end };
    let returned = callback(lexer);
    lexer.state.captured.finder = None;
    returned
}

/// As for a unit variant, but `fill` makes the token where `returned` asks for it.
#[inline(always)]
pub fn for_fields<'s, Token: Lexgen<'s>, R: CallbackReturn<'s, (), Token>, F>(
    Matched { source, origin, span, .. }: Matched<'s, Token::Source>,
    returned: R,
    fill: F,
) -> Outcome<Token, Token::Error>
where
    F: FnOnce(Matched<'s, Token::Source, R::Makes>) -> Option<Token>,
{
    returned.outcome(|()| {
        fill(Matched::new(Token::__TABLES, source, origin, span)).map_or(Outcome::DefaultError, Outcome::Emit)
    })
}

impl<'s, S: Text + ?Sized, Makes> Matched<'s, S, Makes> {
    #[inline(always)]
    pub(crate) fn new(tables: &'static Tables<'static>, source: &'s S, origin: usize, span: Span) -> Self {
        Self { tables, source, origin, span, makes: PhantomData }
    }

    #[inline(always)]
    pub fn cursors(&self) -> Cursors<'s> {
        Cursors::new(Text::bytes_of(self.source), self.span.clone())
    }

    /// Finds the tags with the tagged DFA of `rule`.
    #[inline(always)]
    pub fn tags<const N: usize>(&self, rule: usize) -> [usize; N] {
        let (mut tags, finder) = ([UNSET; N], self.tables.groups.finders.get(rule).unwrap_or_default());
        tagged::run(self.tables, finder, Text::bytes_of(self.source), self.span.clone(), |tag, offset| {
            tags[tag] = offset
        });
        tags
    }

    /// [`tags`](Self::tags), for the few lexemes that a walk cannot take.
    #[cold]
    #[inline(never)]
    pub fn rare_tags<const N: usize>(&self, rule: usize) -> [usize; N] {
        self.tags(rule)
    }
}

/// Each gives `None` if the text does not parse.
impl<'s, S: ?Sized> Matched<'s, S, FromField> {
    #[inline(always)]
    pub fn field<T: Field<'s, S, Way>, Way>(&self, start: usize, end: usize) -> Option<T> {
        T::of(self.source, self.origin, start..end)
    }

    #[inline(always)]
    pub fn optional<T: Field<'s, S, Way> + CanBeAbsent, Way>(&self, start: usize, end: usize) -> Option<T> {
        if end == UNSET { Some(T::ABSENT) } else { self.field(start, end) }
    }

    pub fn without_group<T: FieldWithoutGroup>(&self) -> Option<T> {
        None
    }
}

/// These are never called.
impl<S: ?Sized> Matched<'_, S, WholeToken> {
    pub fn field<T>(&self, _: usize, _: usize) -> Option<T> {
        None
    }

    pub fn optional<T>(&self, _: usize, _: usize) -> Option<T> {
        None
    }

    pub fn without_group<T>(&self) -> Option<T> {
        None
    }
}

/// What a group can become. `Way` keeps the impls from overlapping, and is inferred.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of the type `{Self}`",
    label = "this field holds `{Self}`",
    note = "use `&str`, `&[u8]`, `Span` or a type that implements `FromStr`, or an `Option` of one",
    note = "or give the rule a callback that returns the token, and read the groups with `lex.capture(..)`"
)]
pub trait Field<'s, S: ?Sized, Way>: Sized {
    fn of(source: &'s S, origin: usize, span: Span) -> Option<Self>;
}

pub struct AsItIs;
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<S: ?Sized> Field<'_, S, AsItIs> for Span {
    #[inline(always)]
    fn of(_: &S, origin: usize, span: Span) -> Option<Self> {
        Some(origin.wrapping_add(span.start)..origin.wrapping_add(span.end))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: Text + ?Sized> Field<'s, S, AsItIs> for &'s [u8] {
    #[inline(always)]
    fn of(source: &'s S, _: usize, span: Span) -> Option<Self> {
        Text::bytes_of(source).get(span)
    }
}

#[diagnostic::do_not_recommend]
impl<'s> Field<'s, str, AsItIs> for &'s str {
    #[inline(always)]
    fn of(source: &'s str, _: usize, span: Span) -> Option<Self> {
        #[cold]
        #[inline(never)]
        fn at_an_edge(source: &str, span: Span) -> Option<&str> {
            source.get(span)
        }
        // These tests imply those of `get`, which has three branches for each end.
        let begins_character = |at: usize| source.as_bytes().get(at).is_some_and(|&byte| byte as i8 >= -0x40);
        match span.start <= span.end && begins_character(span.end) && begins_character(span.start) {
            true => source.get(span),
            false => at_an_edge(source, span),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'s> Field<'s, [u8], AsItIs> for &'s str {
    #[inline(always)]
    fn of(source: &'s [u8], _: usize, span: Span) -> Option<Self> {
        str::from_utf8(source.get(span)?).ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, T: FromStr> Field<'s, S, Parsed> for T
where
    &'s str: Field<'s, S, AsItIs>,
{
    #[inline(always)]
    fn of(source: &'s S, _: usize, span: Span) -> Option<Self> {
        <&str as Field<S, AsItIs>>::of(source, 0, span)?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, T: Field<'s, S, Way>, Way> Field<'s, S, Option<Way>> for Option<T> {
    #[inline(always)]
    fn of(source: &'s S, origin: usize, span: Span) -> Option<Self> {
        T::of(source, origin, span).map(Some)
    }
}

#[diagnostic::on_unimplemented(
    message = "the group of this field can be absent from a match, and `{Self}` cannot stand for that",
    label = "this field holds `{Self}`",
    note = "make it an `Option<{Self}>`"
)]
pub trait CanBeAbsent {
    const ABSENT: Self;
}

#[diagnostic::do_not_recommend]
impl<T> CanBeAbsent for Option<T> {
    const ABSENT: Self = None;
}

/// Nothing implements it: it is there for its message.
#[diagnostic::on_unimplemented(
    message = "this field has no group of its name",
    label = "nothing fills this field",
    note = "add `(?<name>..)` to the pattern, or have the rule's callback return the whole token"
)]
pub trait FieldWithoutGroup {}
