//! The benchmarks of run time, less the lexers: inputs, the check, the clock and the report.

mod chart;
mod check;
mod command;
mod compare;
mod comparison;
mod corpus;
mod launch;
mod measure;
mod report;
mod text;
pub mod texts;
mod workload;

pub use command::main;
pub use compare::compare;
pub use comparison::{Comparison, Group, Twins};
pub use text::Text;
