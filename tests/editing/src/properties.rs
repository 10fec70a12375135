//! What must hold for every lexer, on random texts. `LEXGEN_ROUNDS=50` tries fifty times as many.

use fastrand::Rng;
use lexgen::{Feed, HasKind, Lexgen, Span, Streamable, TokenBuffer};

pub type Item<Token> = (Result<<Token as HasKind>::Kind, <Token as Lexgen<'static>>::Error>, Span);

/// A token type whose variants do not borrow.
pub trait Owned: for<'b> Streamable<Lent<'b> = Self> + Lexgen<'static, Source = str, Extras = ()> + HasKind {}

impl<Token> Owned for Token where
    Token: for<'b> Streamable<Lent<'b> = Token> + Lexgen<'static, Source = str, Extras = ()> + HasKind
{
}

const PLAIN: &[&str] =
    &["a", "ab", "b", "c", "1", " ", " ", ";", "=", "(", ")", "{", "}", "\n", "\r\n", "é", "語", "?"];
/// These open or close what reaches far.
const FAR: &[&str] = &[
    "/*", "/**", "*/", "*/", "'", "<", ">", "<<", ">>", "[=[", "]=]", "[[", "]]", "!", "!!", ";;", "//", "#",
    "\u{FEFF}",
];

/// One piece in `rarity` reaches far.
fn text(rng: &mut Rng, pieces: usize, rarity: usize) -> String {
    let piece = |_| match rng.usize(..rarity) {
        0 if rng.usize(..8) == 0 => [" ", "ab", "a "][rng.usize(..3)].repeat(rng.usize(..100)),
        0 => FAR[rng.usize(..FAR.len())].to_owned(),
        _ => PLAIN[rng.usize(..PLAIN.len())].to_owned(),
    };
    (0..pieces).map(piece).collect()
}

fn rounds(usual: u64) -> u64 {
    usual * std::env::var("LEXGEN_ROUNDS").map_or(1, |factor| factor.parse().expect("a number"))
}

pub fn lexed<Token: Streamable<Source = str, Extras = ()> + HasKind>(text: &str) -> Vec<Item<Token>>
where
    for<'b> Token::Lent<'b>: HasKind<Kind = Token::Kind>,
{
    <Token::Lent<'_>>::lexer(text).spanned().map(|(token, span)| (token.map(|token| token.kind()), span)).collect()
}

/// A text, its buffer, and the tokens that a plain lexer gives for it.
pub struct Edited<Token: Owned> {
    pub text: String,
    pub buffer: TokenBuffer<Token>,
    tokens: Vec<Item<Token>>,
}

impl<Token: Owned> Edited<Token> {
    pub fn new(text: String) -> Self {
        let this = Self { buffer: TokenBuffer::new(&text), tokens: lexed::<Token>(&text), text };
        this.check("a new buffer");
        this
    }

    fn check(&self, what: &str) {
        let wrong = (0..).zip(self.buffer.iter().zip(&self.tokens)).find(|(_, (got, expected))| got != *expected);
        assert!(wrong.is_none() && self.buffer.len() == self.tokens.len(), "{wrong:?} after {what}: {:?}", self.text);
    }

    /// Makes an edit, and checks the tokens and the change.
    pub fn replace(&mut self, range: Span, with: &str) {
        let what = format!("{:?} at {range:?} became {with:?}", &self.text[range.clone()]);
        self.text.replace_range(range.clone(), with);
        let change = self.buffer.edit(&self.text, range.clone(), with.len());
        let old = std::mem::replace(&mut self.tokens, lexed::<Token>(&self.text));
        self.check(&what);

        let moved = |offset: usize| offset - range.end + range.start + with.len();
        let front =
            old.iter().zip(&self.tokens).take_while(|(old, new)| old.1.end <= range.start && old == new).count();
        let pairs = old[front..].iter().rev().zip(self.tokens[front..].iter().rev());
        let has_moved = |((old_kind, old), (kind, new)): &(&Item<Token>, &Item<Token>)| {
            old.start >= range.end && old_kind == kind && (moved(old.start)..moved(old.end)) == *new
        };
        let back = pairs.take_while(has_moved).count();
        let expected = (front..old.len() - back, front..self.tokens.len() - back);
        assert_eq!((change.removed, change.inserted), expected, "{what}: {:?}", self.text);
    }

    pub fn check_look_ups(&self, rng: &mut Rng) {
        let (index, offset) = (rng.usize(..self.tokens.len() + 2), rng.usize(..self.text.len() + 2));
        assert_eq!(self.buffer.get(index).as_ref(), self.tokens.get(index));
        assert_eq!(self.buffer.iter().nth_back(index).as_ref(), self.tokens.iter().nth_back(index));
        assert_eq!(self.buffer.index_at(offset), self.tokens.iter().position(|(_, span)| span.contains(&offset)));
        let span = offset..offset + rng.usize(1..500);
        let inside = self.tokens.iter().filter(|(_, token)| token.end > span.start && token.start < span.end);
        assert!(self.tokens[self.buffer.indices_in(span.clone())].iter().eq(inside), "{span:?} of {:?}", self.text);
    }

    pub fn boundary(&self, offset: usize) -> usize {
        (0..=offset.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap()
    }

    /// Most often near an end of the text, or near a 256th token, where a new buffer begins a chunk.
    fn place(&self, rng: &mut Rng) -> usize {
        let chunk_start = self.tokens.get(256 * rng.usize(..=self.tokens.len() / 256)).map_or(0, |token| token.1.start);
        let near = [chunk_start, chunk_start, self.text.len(), rng.usize(..=self.text.len())][rng.usize(..4)];
        let spread = [2, 45, 200][rng.usize(..3)];
        self.boundary((near + rng.usize(..=2 * spread)).saturating_sub(spread))
    }
}

pub fn check_edits<Token: Owned>(seed: u64) {
    for round in 0..rounds(6) {
        let rng = &mut Rng::with_seed(seed << 32 | round);
        let (pieces, rarity) = ([1200, 1200, 4][round as usize % 3], [15, 100, 600][rng.usize(..3)]);
        let mut edited = Edited::<Token>::new(text(rng, pieces, rarity));
        for _ in 0..20 {
            let [removed, pieces] = [0; 2].map(|_| [0, 0, 0, 1, 1, 1, 2, 5, 30, 400][rng.usize(..10)]);
            let start = edited.place(rng);
            let end = edited.boundary(start + removed);
            let (before, with) = (edited.text[start..end].to_owned(), text(rng, pieces, 2 + pieces));
            edited.replace(start..end, &with);
            if rng.usize(..3) == 0 {
                edited.replace(start..start + with.len(), &before);
            }
            edited.check_look_ups(rng);
        }
        assert_eq!(edited.buffer, TokenBuffer::new(&edited.text));
    }
}

pub fn check_pieces<Token: Owned>(seed: u64) {
    for round in 0..rounds(24) {
        let rng = &mut Rng::with_seed(seed << 32 | round);
        // The long texts make the feed drop what it has passed.
        let (pieces, rarity) = if round % 8 == 0 { (2500, 100) } else { (rng.usize(..40), 3) };
        let (text, most) = (text(rng, pieces, rarity), [1, 4, 300][rng.usize(..3)]);
        let (mut feed, mut rest, mut tokens) = (Feed::<Token>::new().read_ahead(32), text.as_bytes(), Vec::new());
        let mut take = |feed: &mut Feed<Token>, count| {
            let next = || feed.next_with(|token, lexeme| (token.map(|token| token.kind()), lexeme.span()));
            let items = std::iter::from_fn(next).take(count).map(Result::unwrap);
            tokens.extend(items.map(|(kind, span)| (kind, span.start as usize..span.end as usize)));
        };
        while !rest.is_empty() {
            feed.push(rest.split_off(..rng.usize(..=most.min(rest.len()))).unwrap());
            take(&mut feed, [0, 1, usize::MAX, usize::MAX][rng.usize(..4)]);
        }
        feed.finish();
        take(&mut feed, usize::MAX);
        let expected = lexed::<Token>(&text);
        let wrong = tokens.iter().zip(&expected).find(|(got, expected)| got != expected);
        assert!(wrong.is_none() && tokens.len() == expected.len(), "{wrong:?} in round {round}: {text:?}");
    }
}
