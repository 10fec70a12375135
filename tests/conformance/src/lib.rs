//! Checks the example lexers token for token against independent implementations.

pub mod files;
pub mod json;
pub mod languages;
pub mod rust;
mod tally;
pub mod template;

#[path = "../../../examples/lexers"]
mod lexers {
    pub mod go;
    pub mod javascript;
    pub mod json;
    pub mod lua;
    pub mod postgres;
    pub mod python;
    pub mod rust;
    pub mod template;
}

pub use tally::Tally;
