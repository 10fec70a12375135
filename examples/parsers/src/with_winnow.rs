//! winnow reads a slice of the items of `located()`.

use winnow::combinator::{alt, cut_err, delimited, opt, preceded, repeat, separated, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{ModalResult, Parser};

use crate::ast::{Expression, Function, Program};
use crate::token::Token;
use crate::{Error, located_code};

type Input<'t, 's> = TokenSlice<'t, (usize, Token<'s>, usize)>;
type Failure = ErrMode<ContextError>;

pub fn parse(source: &str) -> Result<Program<'_>, Error> {
    let tokens: Vec<_> =
        located_code(source).collect::<Result<_, _>>().map_err(|error| Error::lexical(source, error))?;
    program.parse(TokenSlice::new(&tokens)).map_err(|error| {
        Error::unexpected(source, tokens.get(error.offset()).map_or(0..0, |&(start, _, end)| start..end))
    })
}

/// Gives the token's offset.
fn token<'t, 's: 't>(wanted: Token<'s>) -> impl Parser<Input<'t, 's>, usize, Failure> {
    any.verify_map(move |&(offset, token, _): &(usize, Token, usize)| (token == wanted).then_some(offset))
}

fn operator<'t, 's: 't>((wanted, symbol): (Token<'s>, char)) -> impl Parser<Input<'t, 's>, (usize, char), Failure> {
    token(wanted).map(move |offset| (offset, symbol))
}

fn name<'s>(input: &mut Input<'_, 's>) -> ModalResult<&'s str> {
    any.verify_map(|&(_, token, _)| if let Token::Name(name) = token { Some(name) } else { None }).parse_next(input)
}

/// A list after its opening bracket.
fn rest_of_list<'t, 's: 't, T>(
    item: fn(&mut Input<'t, 's>) -> ModalResult<T>,
) -> impl Parser<Input<'t, 's>, Vec<T>, Failure> {
    let items = terminated(separated(1.., cut_err(item), token(Token::Comma)), cut_err(token(Token::Close)));
    alt((token(Token::Close).map(|_| Vec::new()), items))
}

fn parameters<'s>(input: &mut Input<'_, 's>) -> ModalResult<Vec<&'s str>> {
    preceded(token(Token::Open), rest_of_list(name)).parse_next(input)
}

fn program<'s>(input: &mut Input<'_, 's>) -> ModalResult<Program<'s>> {
    let declaration = (name, parameters, delimited(token(Token::Equals), expression, token(Token::Semicolon)))
        .map(|(name, parameters, body)| (name, Function { parameters, body }));
    let functions = repeat(0.., preceded(token(Token::Function), cut_err(declaration))).parse_next(input)?;
    Ok(Program { functions, result: expression(input)? })
}

fn expression<'s>(input: &mut Input<'_, 's>) -> ModalResult<Expression<'s>> {
    let branches = (expression, preceded(token(Token::Then), expression), preceded(token(Token::Else), expression));
    alt((
        preceded(token(Token::Fun), cut_err((parameters, expression)))
            .map(|(names, body)| Expression::fun(names, body)),
        preceded(token(Token::If), cut_err(branches)).map(|parts| Expression::If(Box::new(parts.into()))),
        (sum, opt((operator((Token::Less, '<')), cut_err(sum))))
            .map(|(left, right)| right.into_iter().fold(left, Expression::binary)),
    ))
    .parse_next(input)
}

fn sum<'s>(input: &mut Input<'_, 's>) -> ModalResult<Expression<'s>> {
    let product = |input: &mut _| chain([(Token::Star, '*'), (Token::Slash, '/')], call, input);
    chain([(Token::Plus, '+'), (Token::Minus, '-')], product, input)
}

fn chain<'t, 's>(
    operators: [(Token<'s>, char); 2],
    operand: fn(&mut Input<'t, 's>) -> ModalResult<Expression<'s>>,
    input: &mut Input<'t, 's>,
) -> ModalResult<Expression<'s>> {
    let first = operand(input)?;
    let rest: Vec<_> = repeat(0.., (alt(operators.map(operator)), cut_err(operand))).parse_next(input)?;
    Ok(rest.into_iter().fold(first, Expression::binary))
}

fn call<'s>(input: &mut Input<'_, 's>) -> ModalResult<Expression<'s>> {
    let leaf = any.verify_map(|&(offset, token, _)| match token {
        Token::Number(number) => Some(Expression::Number(number)),
        Token::Name(name) => Some(Expression::Name { offset, name }),
        _ => None,
    });
    let callee = alt((leaf, preceded(token(Token::Open), cut_err(terminated(expression, token(Token::Close))))))
        .parse_next(input)?;
    let calls: Vec<_> = repeat(0.., (token(Token::Open), rest_of_list(expression))).parse_next(input)?;
    Ok(calls.into_iter().fold(callee, Expression::call))
}
