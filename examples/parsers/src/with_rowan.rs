//! A lossless rowan tree. Nothing is skipped and nothing is an `Err`, so the tree's text is the source.

use std::iter::Peekable;

use lexgen::{Lexgen, SpannedIter};
use rowan::{GreenNodeBuilder, SyntaxNode};

use crate::Error;

macro_rules! kinds {
    ($($(#[$rule:meta])* $name:ident,)*) => {
        /// Tokens and nodes in one enum, as rowan wants them.
        #[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        pub enum Kind { $($(#[$rule])* $name,)* }

        const KINDS: &[Kind] = &[$(Kind::$name,)*];
    };
}

kinds! {
    // A rule for the byte-order mark keeps it from being skipped.
    #[regex(r"(\A\u{FEFF}|\s)+")] Whitespace,
    #[regex("#.*")] Comment,
    #[regex("fun|function|if|then|else")] Keyword,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
    #[regex("[0-9]+")] Number,
    #[regex("[-+*/<=(),;]")] Symbol,
    #[lexgen(unmatched)] Unmatched,
    #[lexgen(eof)] End,
    Program, Function, Fun, If, Binary, Call, List, Parenthesized, Skipped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Language {}

impl rowan::Language for Language {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        KINDS[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}

/// The tree, and the first error of each declaration and of the result.
pub fn parse(source: &str) -> (SyntaxNode<Language>, Vec<Error>) {
    let tokens = Kind::lexer(source).spanned().peekable();
    let (mut parser, mut errors) = (Parser { source, tokens, tree: GreenNodeBuilder::new() }, Vec::new());
    parser.tree.start_node(Kind::Program.into());
    loop {
        let is_declaration = parser.peek().1 == "function";
        let parsed = if is_declaration { parser.declaration() } else { parser.result() };
        if let Err(error) = parsed {
            errors.push(error);
            parser.skip_past_semicolon();
        } else if is_declaration {
            continue;
        }
        if parser.peek().0 == Kind::End {
            break;
        }
    }
    parser.tree.finish_node();
    (SyntaxNode::new_root(parser.tree.finish()), errors)
}

struct Parser<'s> {
    source: &'s str,
    tokens: Peekable<SpannedIter<'s, Kind>>,
    tree: GreenNodeBuilder<'static>,
}

type Step<'s> = fn(&mut Parser<'s>) -> Result<(), Error>;

impl<'s> Parser<'s> {
    /// Moves blanks and comments into the tree, and gives the token behind them.
    fn peek(&mut self) -> (Kind, &'s str) {
        loop {
            match self.tokens.peek() {
                Some((Ok(Kind::Whitespace | Kind::Comment), _)) => self.take(),
                Some((Ok(kind), span)) => return (*kind, &self.source[span.clone()]),
                _ => return (Kind::End, ""),
            }
        }
    }

    fn take(&mut self) {
        if let Some((Ok(kind), span)) = self.tokens.next() {
            self.tree.token(kind.into(), &self.source[span]);
        }
    }

    fn eat(&mut self, text: &str) -> bool {
        (self.peek().1 == text).then(|| self.take()).is_some()
    }

    fn check(&mut self, holds: impl FnOnce(Kind, &str) -> bool) -> Result<(), Error> {
        let (kind, text) = self.peek();
        let span = self.tokens.peek().map_or(0..0, |(_, span)| span.clone());
        if holds(kind, text) { Ok(()) } else { Err(Error::unexpected(self.source, span)) }
    }

    fn expect(&mut self, wanted: &str) -> Result<(), Error> {
        self.check(|_, text| text == wanted).map(|()| self.take())
    }

    fn name(&mut self) -> Result<(), Error> {
        self.check(|kind, _| kind == Kind::Name).map(|()| self.take())
    }

    fn here(&mut self) -> rowan::Checkpoint {
        self.peek();
        self.tree.checkpoint()
    }

    /// Makes a node of all since `start` and what `rest` takes, even if that fails.
    fn node<T>(&mut self, start: rowan::Checkpoint, kind: Kind, rest: impl FnOnce(&mut Self) -> T) -> T {
        self.tree.start_node_at(start, kind.into());
        let outcome = rest(self);
        self.tree.finish_node();
        outcome
    }

    fn skip_past_semicolon(&mut self) {
        let start = self.here();
        self.node(start, Kind::Skipped, |parser| {
            while parser.peek().0 != Kind::End && !parser.eat(";") {
                parser.take();
            }
        });
    }

    fn list(&mut self, item: Step<'s>) -> Result<(), Error> {
        let start = self.here();
        self.node(start, Kind::List, |parser| {
            parser.expect("(")?;
            let mut goes_on = parser.peek().1 != ")";
            while goes_on {
                item(parser)?;
                goes_on = parser.eat(",");
            }
            parser.expect(")")
        })
    }

    fn expression_after(&mut self, text: &str) -> Result<(), Error> {
        self.expect(text)?;
        self.expression()
    }

    fn declaration(&mut self) -> Result<(), Error> {
        let start = self.here();
        self.node(start, Kind::Function, |parser| {
            parser.take();
            parser.name()?;
            parser.list(Self::name)?;
            parser.expression_after("=")?;
            parser.expect(";")
        })
    }

    fn result(&mut self) -> Result<(), Error> {
        self.expression()?;
        self.check(|kind, _| kind == Kind::End)
    }

    fn expression(&mut self) -> Result<(), Error> {
        let start = self.here();
        if self.eat("fun") {
            return self.node(start, Kind::Fun, |parser| parser.list(Self::name).and_then(|()| parser.expression()));
        }
        if self.peek().1 == "if" {
            let parts =
                |parser: &mut Self| ["if", "then", "else"].iter().try_for_each(|word| parser.expression_after(word));
            return self.node(start, Kind::If, parts);
        }
        let sum: Step = |parser| parser.chain(["+", "-"], |parser| parser.chain(["*", "/"], Self::call));
        sum(self)?;
        if self.eat("<") { self.node(start, Kind::Binary, sum) } else { Ok(()) }
    }

    fn chain(&mut self, operators: [&str; 2], operand: Step<'s>) -> Result<(), Error> {
        let start = self.here();
        operand(self)?;
        while operators.iter().any(|operator| self.eat(operator)) {
            self.node(start, Kind::Binary, operand)?;
        }
        Ok(())
    }

    fn call(&mut self) -> Result<(), Error> {
        let start = self.here();
        if self.eat("(") {
            self.node(start, Kind::Parenthesized, |parser| parser.expression().and_then(|()| parser.expect(")")))?;
        } else {
            self.check(|kind, _| matches!(kind, Kind::Name | Kind::Number))?;
            self.take();
        }
        while self.peek().1 == "(" {
            self.node(start, Kind::Call, |parser| parser.list(Self::expression))?;
        }
        Ok(())
    }
}
