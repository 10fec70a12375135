//! chumsky reads a slice of tokens with their spans.

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen::{Lexgen, Span};

use crate::Error;
use crate::ast::{Expression, Function, Program};
use crate::token::Token;

pub fn parse(source: &str) -> Result<Program<'_>, Error> {
    let tokens = Token::lexer(source).located().map(|token| token.map(|(start, token, end)| (token, start..end)));
    let tokens: Vec<_> = tokens.collect::<Result<_, _>>().map_err(|error| Error::lexical(source, error))?;
    let input = chumsky::input::Stream::from_iter(tokens).map(source.len()..source.len(), |spanned| spanned);
    program().parse(input).into_result().map_err(|errors| match errors[0].found() {
        Some(_) => Error::unexpected(source, errors[0].span().clone()),
        None => Error::unexpected(source, 0..0),
    })
}

fn program<'s, I>() -> impl Parser<'s, I, Program<'s>, extra::Err<Rich<'s, Token<'s>, Span>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = Span>,
{
    let symbol = |symbol| just(Token::Symbol(symbol)).to_span().map(move |span: Span| (span.start, symbol));
    let name = select! { Token::Name(name) => name };
    let parameters = name.separated_by(symbol(',')).collect().delimited_by(symbol('('), symbol(')'));

    let expression = recursive(|expression| {
        let atom = choice((
            select! { Token::Number(number) => Expression::Number(number) },
            name.map_with(|name, extra| (name, extra.span()))
                .map(|(name, Span { start, .. })| Expression::Name { offset: start, name }),
            expression.clone().delimited_by(symbol('('), symbol(')')),
        ));
        let list = expression.clone().separated_by(symbol(',')).collect().then_ignore(symbol(')'));
        let call = atom.foldl(symbol('(').map(|(offset, _)| offset).then(list).repeated(), Expression::call).boxed();
        let product = call.clone().foldl(symbol('*').or(symbol('/')).then(call).repeated(), Expression::binary).boxed();
        let sum = product.clone().foldl(symbol('+').or(symbol('-')).then(product).repeated(), Expression::binary);
        let after = |keyword| just(keyword).ignore_then(expression.clone());
        choice((
            group((just(Token::Fun), parameters, expression.clone()))
                .map(|(_, names, body)| Expression::fun(names, body)),
            group([after(Token::If), after(Token::Then), after(Token::Else)]).map(Box::new).map(Expression::If),
            sum.clone().foldl(symbol('<').then(sum).repeated().at_most(1), Expression::binary),
        ))
    });

    let declaration = group((just(Token::Function), name, parameters, symbol('='), expression.clone(), symbol(';')))
        .map(|(_, name, parameters, _, body, _)| (name, Function { parameters, body }));
    declaration.repeated().collect().then(expression).map(|(functions, result)| Program { functions, result })
}
