//! The published lexers with lexgen. They are a library as those with logos are, so that rustc compiles both alike.

extern crate lexgen as logos;

mod lexers;

pub use lexers::all;
