//! The run-time benchmark, less the lexers: inputs, consumers, the check, the clock and the report.

mod chart;
mod check;
mod command;
mod consumer;
mod corpus;
mod engine;
mod lexeme;
mod measure;
mod package;
mod report;
mod workload;

pub use command::main;
pub use engine::{Engine, EngineName, Language, Load, Scanner};
pub use lexeme::{Lexeme, Role, kind_of};
