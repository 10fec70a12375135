//! LALRPOP reads `located()` as it is. The grammar is `grammar.lalrpop`.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::Lexgen;

use crate::Error;
use crate::ast::Program;
use crate::token::Token;

lalrpop_mod!(
    #[allow(clippy::all)]
    pub grammar
);

pub fn parse(source: &str) -> Result<Program<'_>, Error> {
    grammar::ProgramParser::new().parse(Token::lexer(source).located()).map_err(|error| match error {
        ParseError::User { error } => Error::lexical(source, error),
        ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
            Error::unexpected(source, token.0..token.2)
        }
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            Error::unexpected(source, location..location)
        }
    })
}
