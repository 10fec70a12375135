//! Checks the example lexers token for token against independent implementations.

pub mod files;
pub mod json;
pub mod python;
pub mod rust;
mod tally;
pub mod template;

#[path = "../../../examples/lexers"]
mod lexers {
    pub mod json;
    pub mod python;
    pub mod rustc;
    pub mod template;
}

pub use tally::Tally;
