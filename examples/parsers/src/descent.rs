//! Recursive descent, straight on the lexer.

use lexgen::{Lexer, Lexgen};

use crate::Error;
use crate::ast::{Expression, Function, Program};
use crate::token::Token;

pub fn parse(source: &str) -> Result<Program<'_>, Error> {
    let mut parser = Parser(Token::lexer(source));
    let mut functions = Vec::new();
    while parser.eat(Token::Function) {
        let (name, parameters) = (parser.name()?, parser.parameters()?);
        parser.expect(Token::Symbol('='))?;
        functions.push((name, Function { parameters, body: parser.expression()? }));
        parser.expect(Token::Symbol(';'))?;
    }
    let result = parser.expression()?;
    match parser.0.next() {
        None => Ok(Program { functions, result }),
        Some(_) => Err(parser.unexpected()),
    }
}

struct Parser<'s>(Lexer<'s, Token<'s>>);

impl<'s> Parser<'s> {
    fn unexpected(&self) -> Error {
        Error::unexpected(self.0.source(), self.0.span())
    }

    fn eat(&mut self, token: Token) -> bool {
        self.0.peek() == Some(Ok(token)) && self.0.next().is_some()
    }

    fn expect(&mut self, token: Token) -> Result<(), Error> {
        if self.0.next() == Some(Ok(token)) { Ok(()) } else { Err(self.unexpected()) }
    }

    /// Takes one of `symbols`, and gives it with its offset.
    fn symbol(&mut self, symbols: &str) -> Option<(usize, char)> {
        let symbol = symbols.chars().find(|&symbol| self.eat(Token::Symbol(symbol)))?;
        Some((self.0.span().start, symbol))
    }

    fn name(&mut self) -> Result<&'s str, Error> {
        if let Some(Ok(Token::Name(name))) = self.0.next() { Ok(name) } else { Err(self.unexpected()) }
    }

    fn rest_of_list<T>(&mut self, item: fn(&mut Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        let mut items = Vec::new();
        while !self.eat(Token::Symbol(')')) {
            if !items.is_empty() {
                self.expect(Token::Symbol(','))?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn parameters(&mut self) -> Result<Vec<&'s str>, Error> {
        self.expect(Token::Symbol('('))?;
        self.rest_of_list(Self::name)
    }

    fn expression_after(&mut self, keyword: Token) -> Result<Expression<'s>, Error> {
        self.expect(keyword)?;
        self.expression()
    }

    fn expression(&mut self) -> Result<Expression<'s>, Error> {
        if self.eat(Token::Fun) {
            return Ok(Expression::fun(self.parameters()?, self.expression()?));
        }
        if self.eat(Token::If) {
            let parts = [self.expression()?, self.expression_after(Token::Then)?, self.expression_after(Token::Else)?];
            return Ok(Expression::If(Box::new(parts)));
        }
        let sum = |parser: &mut Self| parser.chain("+-", |parser| parser.chain("*/", Self::call));
        let left = sum(self)?;
        Ok(if let Some(less) = self.symbol("<") { left.binary((less, sum(self)?)) } else { left })
    }

    fn chain(
        &mut self,
        operators: &str,
        operand: fn(&mut Self) -> Result<Expression<'s>, Error>,
    ) -> Result<Expression<'s>, Error> {
        let mut left = operand(self)?;
        while let Some(operator) = self.symbol(operators) {
            left = left.binary((operator, operand(self)?));
        }
        Ok(left)
    }

    fn call(&mut self) -> Result<Expression<'s>, Error> {
        let mut callee = match self.0.next() {
            Some(Ok(Token::Number(number))) => Expression::Number(number),
            Some(Ok(Token::Name(name))) => Expression::Name { offset: self.0.span().start, name },
            Some(Ok(Token::Symbol('('))) => (self.expression()?, self.expect(Token::Symbol(')'))?).0,
            _ => return Err(self.unexpected()),
        };
        while let Some((offset, _)) = self.symbol("(") {
            callee = callee.call((offset, self.rest_of_list(Self::expression)?));
        }
        Ok(callee)
    }
}
