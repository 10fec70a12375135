//! The form in which a lexer is handed to the harness. It is a crate of its own, so that a change to the inputs or the
//! reports does not recompile logos's lexers, which takes minutes.

mod consumer;
mod engine;
mod lexeme;
mod side;

pub use consumer::Consumer;
pub use engine::{Engine, EngineName, Job, Language, Load, Scanner};
pub use lexeme::{Lexeme, Role, kind_of, weight};
pub use side::Side;
