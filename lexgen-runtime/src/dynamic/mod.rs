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

mod tokens;

use core::fmt;
use core::str::Utf8Error;
use std::string::String;
use std::vec::Vec;

pub use lexgen_core::{CompileError, Compiled, Diagnostic, Grammar, Limits, Rule, Then};
use lexgen_tables::action::{FIRST_RULE, SKIP};

use crate::engine::Tables;
pub use tokens::{Token, Tokens, Unexpected};

/// A compiled grammar, ready to lex any number of inputs. See the [module](self) for an example.
#[derive(Clone)]
pub struct Lexicon {
    tables: Vec<u8>,
    rules: Vec<(Rule, Option<Then<usize>>)>,
    modes: Vec<String>,
    mode_depth: usize,
}

impl Lexicon {
    /// Compiles `grammar`. To see its warnings too, call [`Grammar::compile`] and use `from`.
    pub fn new(grammar: &Grammar) -> Result<Self, CompileError> {
        grammar.compile().map(|compiled| Self::from(&compiled))
    }

    /// The tokens of `text`.
    pub fn tokens<'l, 's>(&'l self, text: &'s str) -> Tokens<'l, 's> {
        Tokens::new(self, text.as_bytes())
    }

    /// The tokens of `bytes`, which must be UTF-8 unless the grammar has `utf8(false)`.
    ///
    /// ```
    /// # use lexgen::dynamic::{Grammar, Lexicon, Rule};
    /// let lexicon = Lexicon::new(&Grammar::new().utf8(false).rule(Rule::regex(r"(?-u)\xFF+"))).unwrap();
    /// assert_eq!(lexicon.tokens_of_bytes(b"\xFF\xFF").unwrap().count(), 1);
    /// ```
    pub fn tokens_of_bytes<'l, 's>(&'l self, bytes: &'s [u8]) -> Result<Tokens<'l, 's>, Utf8Error> {
        if Tables::of(&self.tables).utf8 {
            str::from_utf8(bytes)?;
        }
        Ok(Tokens::new(self, bytes))
    }
}

impl From<&Compiled> for Lexicon {
    fn from(compiled: &Compiled) -> Self {
        let rules: Vec<_> = compiled
            .rules()
            .iter()
            .enumerate()
            .map(|(index, rule)| (rule.clone(), compiled.mode_change(index)))
            .collect();
        let action = |(action, (rule, change)): (u32, &(Rule, Option<_>))| {
            if rule.is_skip() && change.is_none() { SKIP } else { action }
        };
        let actions: Vec<u32> = (FIRST_RULE..).zip(&rules).map(action).collect();
        let tables = compiled.pack(&actions);
        Self { tables, rules, modes: compiled.modes().to_vec(), mode_depth: compiled.mode_depth() }
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Lexicon").field("rules", &self.rules.len()).field("modes", &self.modes).finish_non_exhaustive()
    }
}
