//! Random calls on a cursor, against a plain lexer that is cloned for every look ahead.

use fastrand::Rng;
use lexgen::{Cursor, KindSet, Lexer, Lexgen};

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(kinds, modes(Code, Text), skip r"[ \r\n]+", limits(mode_depth = 5))]
#[lexgen(skip("<", mode(*), then = push(Code)))]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| (lex.slice().len() < 3).then(|| lex.slice().to_owned()))]
    Number(String),
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
    #[token("/", after(Name, Number))]
    Divide,
    #[regex("/[a-z ]*/?", not_after(Name, Number))]
    Pattern,
    #[regex("#[^\n]*")]
    #[token("~", mode = Text, then = switch(Code))]
    #[lexgen(trivia)]
    Comment,
    #[token("{", mode(Code, Text), then = push(Text))]
    Open,
    #[token("}", mode(Code, Text), then = pop)]
    Close,
    #[regex("[^{}~<]{1,3}", mode = Text)]
    Prose,
    #[lexgen(eof, mode = Text)]
    Unclosed,
    #[lexgen(eof)]
    End,
}

type Item<'s> = Option<Result<Token<'s>, ()>>;

fn next_code<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Item<'s> {
    lexer.find(|item| *item != Ok(Token::Comment))
}

struct Model<'s> {
    lexer: Lexer<'s, Token<'s>>,
    tried: Vec<TokenKind>,
}

impl<'s> Model<'s> {
    /// The item `n` places ahead, and a lexer that stands at it.
    fn ahead(&self, n: usize) -> (Item<'s>, Lexer<'s, Token<'s>>) {
        let mut lexer = self.lexer.clone();
        ((0..=n).map(|_| next_code(&mut lexer)).last().flatten(), lexer)
    }

    fn next(&mut self) -> Item<'s> {
        self.tried.clear();
        next_code(&mut self.lexer)
    }

    fn at(&mut self, kinds: KindSet<TokenKind>) -> bool {
        let found = matches!(self.ahead(0).0, Some(Ok(token)) if kinds.contains(token.kind()));
        for kind in kinds.iter().filter(|_| !found) {
            if !self.tried.contains(&kind) {
                self.tried.push(kind);
            }
        }
        found
    }

    fn eat(&mut self, kinds: KindSet<TokenKind>) -> Option<Token<'s>> {
        if self.at(kinds) { self.next()?.ok() } else { None }
    }
}

fn look<'s>(rng: &mut Rng, cursor: &mut Cursor<'s, Token<'s>>, model: &mut Model<'s>) {
    let (coming, mut ahead) = model.ahead(0);
    let gap = &model.lexer.source()[model.lexer.span().end..ahead.span().start];
    let (kind, n) = (*rng.choice(TokenKind::ALL).unwrap(), rng.usize(..Cursor::<Token>::DEPTH));
    match rng.u8(..7) {
        0 => assert_eq!(cursor.peek(), coming.as_ref()),
        1 => assert_eq!(cursor.nth(n), model.ahead(n).0.as_ref()),
        2 => assert_eq!(cursor.peek_span(), ahead.span()),
        3 => assert_eq!((cursor.trivia(), cursor.newline_before()), (gap, gap.contains(['\r', '\n']))),
        4 => assert_eq!(cursor.at(kind), model.at(kind.into())),
        5 => assert_eq!(cursor.position(), model.lexer.position()),
        _ => {
            let error = cursor.unexpected();
            assert_eq!(
                (error.expected(), error.span(), error.position),
                (&*model.tried, ahead.span(), ahead.position())
            );
            assert_eq!(error.found, coming.map(|item| item.map(|token| token.kind())));
        }
    }
}

#[test]
fn a_cursor_agrees_with_a_plain_lexer() {
    const PIECES: [&str; 18] =
        ["a", "é", "1", "234", ">", ">>", "/", " ", "\n", "\r\n", "# c\n", "{", "}", "}", "~", "?", "<", "{<{<{<}}}}}"];
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let text: String = (0..rng.usize(..60)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
        let mut cursor = Token::lexer(&text).cursor();
        let mut model = Model { lexer: Token::lexer(&text), tried: Vec::new() };
        let mut places = vec![cursor.checkpoint()];
        for _ in 0..150 {
            let kinds = KindSet::from_iter(TokenKind::ALL.iter().copied().filter(|_| rng.bool()));
            let mode = if rng.u8(..3) == 0 { TokenMode::Text } else { TokenMode::Code };
            match rng.u8(..24) {
                0..3 => assert_eq!(cursor.next(), model.next()),
                3..6 => assert_eq!(cursor.eat(kinds), model.eat(kinds)),
                6 => assert_eq!(cursor.expect(kinds).ok(), model.eat(kinds)),
                7 => places.push(cursor.checkpoint()),
                8 => {
                    let place = *rng.choice(&places).unwrap();
                    if place != model.lexer.checkpoint() {
                        model.tried.clear();
                    }
                    cursor.restore(place);
                    model.lexer.restore(place);
                }
                9 => {
                    let kept = cursor.slice().chars().next().map_or(0, char::len_utf8);
                    cursor.truncate(kept);
                    model.lexer.truncate(kept);
                }
                10 => assert_eq!(cursor.push_mode(mode), model.lexer.push_mode(mode)),
                11 => assert_eq!(cursor.pop_mode(), model.lexer.pop_mode()),
                12 => {
                    cursor.switch_mode(mode);
                    model.lexer.switch_mode(mode);
                }
                13 => cursor = cursor.clone(),
                _ => look(&mut rng, &mut cursor, &mut model),
            }
            let lexer = &model.lexer;
            assert_eq!(cursor.checkpoint(), lexer.checkpoint(), "seed {seed}");
            assert_eq!((cursor.span(), cursor.slice()), (lexer.span(), lexer.slice()), "seed {seed}");
            assert_eq!((cursor.mode(), cursor.mode_depth()), (lexer.mode(), lexer.mode_depth()), "seed {seed}");
        }
        assert!(cursor.into_lexer().eq(model.lexer), "seed {seed}");
    }
}
