//! What has been read of an enum so far. Each mistake is noted, and reading goes on behind it.

use lexgen_grammar::{End, Grammar};
use proc_macro2::Ident;
use syn::spanned::Spanned;
use syn::{Attribute, Meta};

use super::arguments::{self, Argument};
use super::commas::Owner;
use super::constants::Constants;
use super::generics::GenericOptions;
use crate::definition::{EndSource, Options, RuleSource};
use crate::problem::Problem;

#[derive(Default)]
pub(super) struct Reader {
    pub grammar: Grammar,
    pub rules: Vec<RuleSource>,
    pub options: Options,
    pub generics: GenericOptions,
    /// The options of the enum that have been set, of those that can be set once.
    pub given: Vec<Ident>,
    pub ends: Vec<(End, EndSource)>,
    pub unmatched: Option<usize>,
    pub constants: Constants,
    pub problems: Vec<Problem>,
}

impl Reader {
    /// The value, or `None` after noting the problem.
    pub fn note<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.problems.push(problem)).ok()
    }

    /// The arguments of `#[name(..)]`. `example` shows what they look like.
    pub fn arguments(
        &mut self,
        attribute: &Attribute,
        name: &str,
        example: &str,
        owner: Owner,
    ) -> Option<Vec<Argument>> {
        match &attribute.meta {
            Meta::List(list) if !list.tokens.is_empty() || name == self.grammar.dialect.name() => {
                Some(arguments::split(list.tokens.clone(), owner))
            }
            _ => self.note(Err(Problem::error(attribute.path().span(), format!("expected `#[{name}({example})]`")))),
        }
    }
}
