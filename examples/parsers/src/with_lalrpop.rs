//! LALRPOP reads the items of `located()` as they are. The grammar is `grammar.lalrpop`.

use lalrpop_util::{ParseError, lalrpop_mod};

use crate::ast::Program;
use crate::{Error, located_code};

lalrpop_mod!(
    #[allow(clippy::all)]
    pub grammar
);

pub fn parse(source: &str) -> Result<Program<'_>, Error> {
    grammar::ProgramParser::new().parse(located_code(source)).map_err(|error| match error {
        ParseError::User { error } => Error::lexical(source, error),
        ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
            Error::unexpected(source, token.0..token.2)
        }
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            Error::unexpected(source, location..location)
        }
    })
}
