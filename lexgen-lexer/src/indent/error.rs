//! The errors of an indented lexer.

use core::fmt::{self, Debug, Display};

use crate::{LexError, Position};

/// An error of [`Indented`](super::Indented). Lexing goes on behind it.
///
/// ```
/// # use lexgen::{IndentError, IndentProblem, Position};
/// let position = Position { line: 3, column: 2 };
/// let error = IndentError::<()>::Indentation { problem: IndentProblem::UnknownLevel, offset: 9, position };
/// assert_eq!(error.to_string(), "3:2: this dedent matches no outer level of indentation");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndentError<E = ()> {
    /// The lexer or a callback gave an error.
    Lex(LexError<E>),
    /// A line is indented wrongly.
    Indentation {
        /// What is wrong.
        problem: IndentProblem,
        /// Where the line's first token starts.
        offset: usize,
        /// The same place as a line and a column.
        position: Position,
    },
}

/// What is wrong with the indentation of a line. [`IndentError`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndentProblem {
    /// The line is less indented than its block, and not as much as any block around it.
    UnknownLevel,
    /// Which block the line belongs to depends on the width of a tab.
    InconsistentTabs,
    /// More than 256 blocks are open.
    TooDeep,
}

impl<E: Debug + Default + PartialEq> Display for IndentError<E> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Lex(error) => Display::fmt(error, f),
            Self::Indentation { problem, position, .. } => write!(f, "{position}: {problem}"),
        }
    }
}

impl Display for IndentProblem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownLevel => "this dedent matches no outer level of indentation",
            Self::InconsistentTabs => "this line mixes tabs and spaces unlike the lines before it",
            Self::TooDeep => "more than 256 levels of indentation",
        })
    }
}

impl<E: Debug + Default + PartialEq> core::error::Error for IndentError<E> {}
