//! chumsky reads a slice of tokens with their spans.

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen::Span;

use crate::ast::{Expression, Function, Program};
use crate::token::Token;
use crate::{Error, located_code};

pub fn parse(source: &str) -> Result<Program<'_>, Error> {
    let tokens = located_code(source).map(|token| token.map(|(start, token, end)| (token, start..end)));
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
    let operator = |token, symbol| just(token).to_span().map(move |span: Span| (span.start, symbol));
    let name = select! { Token::Name(name) => name };
    let parameters =
        name.separated_by(just(Token::Comma)).collect().delimited_by(just(Token::Open), just(Token::Close));

    let expression = recursive(|expression| {
        let atom = choice((
            select! { Token::Number(number) => Expression::Number(number) },
            name.map_with(|name, extra| (name, extra.span()))
                .map(|(name, Span { start, .. })| Expression::Name { offset: start, name }),
            expression.clone().delimited_by(just(Token::Open), just(Token::Close)),
        ));
        let list = expression.clone().separated_by(just(Token::Comma)).collect().then_ignore(just(Token::Close));
        let call = atom
            .foldl(just(Token::Open).to_span().map(|span: Span| span.start).then(list).repeated(), Expression::call)
            .boxed();
        let product = call
            .clone()
            .foldl(operator(Token::Star, '*').or(operator(Token::Slash, '/')).then(call).repeated(), Expression::binary)
            .boxed();
        let sum = product.clone().foldl(
            operator(Token::Plus, '+').or(operator(Token::Minus, '-')).then(product).repeated(),
            Expression::binary,
        );
        let after = |keyword| just(keyword).ignore_then(expression.clone());
        choice((
            group((just(Token::Fun), parameters, expression.clone()))
                .map(|(_, names, body)| Expression::fun(names, body)),
            group([after(Token::If), after(Token::Then), after(Token::Else)]).map(Box::new).map(Expression::If),
            sum.clone().foldl(operator(Token::Less, '<').then(sum).repeated().at_most(1), Expression::binary),
        ))
    });

    let declaration = group((
        just(Token::Function),
        name,
        parameters,
        just(Token::Equals),
        expression.clone(),
        just(Token::Semicolon),
    ))
    .map(|(_, name, parameters, _, body, _)| (name, Function { parameters, body }));
    declaration.repeated().collect().then(expression).map(|(functions, result)| Program { functions, result })
}
