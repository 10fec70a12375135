//! Recursive descent, on a cursor.

use lexgen::{Cursor, KindSet, Lexgen};

use crate::Error;
use crate::ast::{Expression, Function, Program};
use crate::token::{Token, TokenKind as Kind};

type Tokens<'s> = Cursor<'s, Token<'s>>;
type Rule<'s, T> = fn(&mut Tokens<'s>) -> Result<T, Error>;

pub fn parse(source: &str) -> Result<Program<'_>, Error> {
    let (tokens, mut functions) = (&mut Token::lexer(source).cursor(), Vec::new());
    while tokens.eat(Kind::Function).is_some() {
        let (name, parameters) = (name(tokens)?, list(tokens, name)?);
        functions.push((name, Function { parameters, body: expression_after(tokens, Kind::Equals)? }));
        tokens.expect(Kind::Semicolon)?;
    }
    let result = expression(tokens)?;
    if tokens.peek().is_none() { Ok(Program { functions, result }) } else { Err(tokens.unexpected().into()) }
}

fn name<'s>(tokens: &mut Tokens<'s>) -> Result<&'s str, Error> {
    tokens.expect(Kind::Name)?;
    Ok(tokens.slice())
}

fn list<'s, T>(tokens: &mut Tokens<'s>, item: Rule<'s, T>) -> Result<Vec<T>, Error> {
    tokens.expect(Kind::Open)?;
    let mut items = if tokens.at(Kind::Close) { Vec::new() } else { vec![item(tokens)?] };
    while tokens.eat(Kind::Comma).is_some() {
        items.push(item(tokens)?);
    }
    tokens.expect(Kind::Close)?;
    Ok(items)
}

fn expression_after<'s>(tokens: &mut Tokens<'s>, kind: Kind) -> Result<Expression<'s>, Error> {
    tokens.expect(kind)?;
    expression(tokens)
}

fn expression<'s>(tokens: &mut Tokens<'s>) -> Result<Expression<'s>, Error> {
    if tokens.eat(Kind::Fun).is_some() {
        return Ok(Expression::fun(list(tokens, name)?, expression(tokens)?));
    }
    if tokens.at(Kind::If) {
        let mut part = |keyword| expression_after(tokens, keyword);
        return Ok(Expression::If(Box::new([part(Kind::If)?, part(Kind::Then)?, part(Kind::Else)?])));
    }
    let sum: Rule<_> =
        |tokens| chain(tokens, Kind::Plus | Kind::Minus, |tokens| chain(tokens, Kind::Star | Kind::Slash, call));
    let left = sum(tokens)?;
    Ok(if let Some(less) = operator(tokens, Kind::Less.into()) { left.binary((less, sum(tokens)?)) } else { left })
}

/// Takes one of `kinds`, and gives its offset and its character.
fn operator(tokens: &mut Tokens, kinds: KindSet<Kind>) -> Option<(usize, char)> {
    tokens.eat(kinds)?;
    Some((tokens.span().start, tokens.slice().chars().next()?))
}

fn chain<'s>(
    tokens: &mut Tokens<'s>,
    kinds: KindSet<Kind>,
    operand: Rule<'s, Expression<'s>>,
) -> Result<Expression<'s>, Error> {
    let mut left = operand(tokens)?;
    while let Some(operator) = operator(tokens, kinds) {
        left = left.binary((operator, operand(tokens)?));
    }
    Ok(left)
}

fn call<'s>(tokens: &mut Tokens<'s>) -> Result<Expression<'s>, Error> {
    let mut callee = match tokens.expect([Kind::Number, Kind::Name, Kind::Open])? {
        Token::Number(number) => Expression::Number(number),
        Token::Name(name) => Expression::Name { offset: tokens.span().start, name },
        _ => (expression(tokens)?, tokens.expect(Kind::Close)?).0,
    };
    while tokens.at(Kind::Open) {
        callee = callee.call((tokens.peek_span().start, list(tokens, expression)?));
    }
    Ok(callee)
}
