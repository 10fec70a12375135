//! Lexers from rules that are known only at run time. Needs the feature `dynamic`.
//!
//! The rules mean what the attributes of the derive mean, and run on the same tables.
//!
//! ```
//! use lexgen::dynamic::{Grammar, Lexicon, Rule};
//!
//! let grammar = Grammar::new()
//!     .rule(Rule::token("fun").named("keyword"))
//!     .rule(Rule::regex("[a-z]+").named("name"))
//!     .rule(Rule::regex(" +").skip());
//! let lexicon = Lexicon::new(&grammar)?;
//!
//! let names: Vec<_> = lexicon.tokens("fun funny").flatten().map(|token| token.name).collect();
//! assert_eq!(names, ["keyword", "name"]);
//! # Ok::<(), lexgen::dynamic::CompileError>(())
//! ```

mod item;
mod program;
mod tokens;
mod usual;

use core::fmt;
use core::str::Utf8Error;

pub use lexgen_core::{CompileError, Compiled, Diagnostic, Grammar, Limits, Rule, Then};

use crate::engine::Tables;
pub use item::{Cause, Token, Unexpected};
use program::Program;
pub use tokens::Tokens;

/// A compiled grammar, ready to lex any number of inputs. See the [module](self) for an example.
#[derive(Clone)]
pub struct Lexicon {
    program: Program,
}

impl Lexicon {
    /// Compiles `grammar`. To see its warnings too, call [`Grammar::compile`] and use `from`.
    pub fn new(grammar: &Grammar) -> Result<Self, CompileError> {
        grammar.compile().map(|compiled| Self::from(&compiled))
    }

    /// The tokens of `text`.
    pub fn tokens<'l, 's>(&'l self, text: &'s str) -> Tokens<'l, 's> {
        Tokens::new(&self.program, text.as_bytes())
    }

    /// The tokens of `bytes`, which must be UTF-8 unless the grammar has `utf8(false)`.
    ///
    /// ```
    /// # use lexgen::dynamic::{Grammar, Lexicon, Rule};
    /// let lexicon = Lexicon::new(&Grammar::new().utf8(false).rule(Rule::regex(r"(?-u)\xFF+"))).unwrap();
    /// assert_eq!(lexicon.tokens_of_bytes(b"\xFF\xFF").unwrap().count(), 1);
    /// ```
    pub fn tokens_of_bytes<'l, 's>(&'l self, bytes: &'s [u8]) -> Result<Tokens<'l, 's>, Utf8Error> {
        if Tables::of(&self.program.tables).utf8 {
            str::from_utf8(bytes)?;
        }
        Ok(Tokens::new(&self.program, bytes))
    }
}

impl From<&Compiled> for Lexicon {
    fn from(compiled: &Compiled) -> Self {
        Self { program: Program::new(compiled) }
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Program { arms, modes, .. } = &self.program;
        let rules = arms.iter().map(|arm| arm.rule + 1).max().unwrap_or(0);
        f.debug_struct("Lexicon").field("rules", &rules).field("modes", modes).finish_non_exhaustive()
    }
}
