//! A lossless rowan tree. The text between tokens and the text of errors go into it too, so its text is the source.

use lexgen::{Cursor, KindSet, Lexgen, OneOf};
use rowan::{GreenNodeBuilder, SyntaxKind, SyntaxNode};

use crate::Error;
use crate::token::{Token, TokenKind as Kind};

/// Tokens and nodes in one type, as rowan wants them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Syntax {
    Token(Kind),
    Other(Part),
}

/// What a tree has besides the lexer's tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Blank,
    Unmatched,
    Program,
    Function,
    Fun,
    If,
    Binary,
    Call,
    List,
    Parenthesized,
    Skipped,
}
use Part::*;

const PARTS: [Part; 11] = [Blank, Unmatched, Program, Function, Fun, If, Binary, Call, List, Parenthesized, Skipped];

/// The parts are numbered behind the kinds.
impl From<Part> for SyntaxKind {
    fn from(part: Part) -> Self {
        Self(Kind::ALL.len() as u16 + part as u16)
    }
}

impl rowan::Language for Syntax {
    type Kind = Self;

    fn kind_from_raw(SyntaxKind(number): SyntaxKind) -> Self {
        Kind::try_from(number).map_or_else(|_| Self::Other(PARTS[usize::from(number) - Kind::ALL.len()]), Self::Token)
    }

    fn kind_to_raw(syntax: Self) -> SyntaxKind {
        match syntax {
            Self::Token(kind) => SyntaxKind(kind.into()),
            Self::Other(part) => part.into(),
        }
    }
}

/// The tree, and the first error of each declaration and of the result.
pub fn parse(source: &str) -> (SyntaxNode<Syntax>, Vec<Error>) {
    let mut parser = Parser { tokens: Token::lexer(source).cursor(), tree: GreenNodeBuilder::new(), written: 0 };
    let mut errors = Vec::new();
    parser.tree.start_node(Program.into());
    loop {
        let is_declaration = parser.tokens.at(Kind::Function);
        let parsed = if is_declaration { parser.declaration() } else { parser.result() };
        if let Err(error) = parsed {
            errors.push(error);
            parser.skip_past_semicolon();
        } else if is_declaration {
            continue;
        }
        if parser.tokens.peek().is_none() {
            break;
        }
    }
    parser.write_trivia();
    parser.tree.finish_node();
    (SyntaxNode::new_root(parser.tree.finish()), errors)
}

struct Parser<'s> {
    tokens: Cursor<'s, Token<'s>>,
    tree: GreenNodeBuilder<'static>,
    /// How much of the source is in the tree.
    written: usize,
}

type Step<'s> = fn(&mut Parser<'s>) -> Result<(), Error>;

impl<'s> Parser<'s> {
    fn write(&mut self, kind: SyntaxKind, end: usize) {
        if self.written < end {
            self.tree.token(kind, &self.tokens.source()[self.written..end]);
            self.written = end;
        }
    }

    /// Writes the blanks and comments before the coming token, unless that is done.
    fn write_trivia(&mut self) {
        let start = self.tokens.span().end;
        for (_, comment) in Token::lexer(self.tokens.trivia()).spanned() {
            self.write(Blank.into(), start + comment.start);
            self.write(SyntaxKind(Kind::Comment.into()), start + comment.end);
        }
        let end = self.tokens.peek_span().start;
        self.write(Blank.into(), end);
    }

    fn take(&mut self) {
        self.write_trivia();
        let kind = self.tokens.next().and_then(Result::ok).map(|token| SyntaxKind(token.kind().into()));
        self.write(kind.unwrap_or(Unmatched.into()), self.tokens.span().end);
    }

    fn eat(&mut self, kinds: impl OneOf<Kind>) -> bool {
        self.tokens.at(kinds).then(|| self.take()).is_some()
    }

    fn expect(&mut self, kinds: impl OneOf<Kind>) -> Result<(), Error> {
        if self.eat(kinds) { Ok(()) } else { Err(self.tokens.unexpected().into()) }
    }

    fn here(&mut self) -> rowan::Checkpoint {
        self.write_trivia();
        self.tree.checkpoint()
    }

    /// Makes a node of all since `start` and what `rest` takes, even if that fails.
    fn node<T>(&mut self, start: rowan::Checkpoint, part: Part, rest: impl FnOnce(&mut Self) -> T) -> T {
        self.tree.start_node_at(start, part.into());
        let outcome = rest(self);
        self.tree.finish_node();
        outcome
    }

    fn skip_past_semicolon(&mut self) {
        let start = self.here();
        self.node(start, Skipped, |parser| {
            while parser.tokens.peek().is_some() && !parser.eat(Kind::Semicolon) {
                parser.take();
            }
        });
    }

    fn list(&mut self, item: Step<'s>) -> Result<(), Error> {
        let start = self.here();
        self.node(start, List, |parser| {
            parser.expect(Kind::Open)?;
            let mut goes_on = !parser.tokens.at(Kind::Close);
            while goes_on {
                item(parser)?;
                goes_on = parser.eat(Kind::Comma);
            }
            parser.expect(Kind::Close)
        })
    }

    fn name(&mut self) -> Result<(), Error> {
        self.expect(Kind::Name)
    }

    fn expression_after(&mut self, kind: Kind) -> Result<(), Error> {
        self.expect(kind)?;
        self.expression()
    }

    fn declaration(&mut self) -> Result<(), Error> {
        let start = self.here();
        self.node(start, Function, |parser| {
            parser.take();
            parser.name()?;
            parser.list(Self::name)?;
            parser.expression_after(Kind::Equals)?;
            parser.expect(Kind::Semicolon)
        })
    }

    fn result(&mut self) -> Result<(), Error> {
        self.expression()?;
        if self.tokens.peek().is_none() { Ok(()) } else { Err(self.tokens.unexpected().into()) }
    }

    fn expression(&mut self) -> Result<(), Error> {
        let start = self.here();
        if self.eat(Kind::Fun) {
            return self.node(start, Fun, |parser| parser.list(Self::name).and_then(|()| parser.expression()));
        }
        if self.tokens.at(Kind::If) {
            let mut keywords = [Kind::If, Kind::Then, Kind::Else].into_iter();
            return self.node(start, If, |parser| keywords.try_for_each(|keyword| parser.expression_after(keyword)));
        }
        let sum: Step = |parser| {
            parser.chain(Kind::Plus | Kind::Minus, |parser| parser.chain(Kind::Star | Kind::Slash, Self::call))
        };
        sum(self)?;
        if self.eat(Kind::Less) { self.node(start, Binary, sum) } else { Ok(()) }
    }

    fn chain(&mut self, operators: KindSet<Kind>, operand: Step<'s>) -> Result<(), Error> {
        let start = self.here();
        operand(self)?;
        while self.eat(operators) {
            self.node(start, Binary, operand)?;
        }
        Ok(())
    }

    fn call(&mut self) -> Result<(), Error> {
        let start = self.here();
        if !self.eat([Kind::Number, Kind::Name]) {
            self.expect(Kind::Open)?;
            self.node(start, Parenthesized, |parser| parser.expression().and_then(|()| parser.expect(Kind::Close)))?;
        }
        while self.tokens.at(Kind::Open) {
            self.node(start, Call, |parser| parser.list(Self::expression))?;
        }
        Ok(())
    }
}
