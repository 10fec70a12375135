//! The stages from a grammar to its minimal DFA, in order.

use std::fmt;

use crate::automata::alphabet::Alphabet;
use crate::automata::closure::Keep;
use crate::automata::dfa::{Accept, Dfa};
use crate::automata::entries::Entries;
use crate::automata::join::{Joined, join};
use crate::automata::minimize::minimize;
use crate::automata::subset::determinize;
use crate::derived::check;
use crate::derived::groups::Groups;
use crate::read::diagnostic::{CompileError, Diagnostic, Site};
use crate::read::grammar::{Dialect, Grammar, Rule};
use crate::read::lower::{Lowered, lower};
use crate::read::wording::raise_limit;

/// A grammar that has passed every check, with its automata.
///
/// ```
/// use lexgen_core::{Grammar, Rule};
///
/// let grammar = Grammar::new().rule(Rule::regex("[a-z]+").priority(9)).rule(Rule::token("fun"));
/// let compiled = grammar.compile()?;
/// assert!(compiled.warnings()[0].to_string().contains("can never win"));
/// # Ok::<(), lexgen_core::CompileError>(())
/// ```
#[derive(Clone)]
pub struct Compiled {
    pub(crate) grammar: Grammar,
    pub(crate) lowered: Lowered,
    pub(crate) joined: Joined,
    pub(crate) entries: Entries,
    /// The result of the subset construction. A state accepts all its rules, in order of precedence.
    pub(crate) dfa: Dfa,
    /// A state accepts only the rules that can win there.
    pub(crate) minimal: Dfa,
    pub(crate) groups: Groups,
    warnings: Vec<Diagnostic>,
}

impl Grammar {
    /// Builds the automata, or reports every mistake in the rules. See [`Grammar`] for an example.
    pub fn compile(&self) -> Result<Compiled, CompileError> {
        let mut diagnostics = Vec::new();
        let lowered = lower(self, &mut diagnostics);
        let built = join(self, &lowered).and_then(|joined| Ok((self.determinize(&joined)?, joined)));
        let (mut dfa, joined) = match built {
            Ok(built) => built,
            Err(too_large) => return Err(errors_among(diagnostics.into_iter().chain([too_large]))),
        };
        check::settle_precedence(self, &lowered, &mut dfa, &mut diagnostics);
        let groups = Groups::new(self, &lowered, &mut diagnostics);
        if diagnostics.iter().any(|diagnostic| diagnostic.lint.is_none()) {
            return Err(errors_among(diagnostics));
        }
        if self.dialect == Dialect::Logos {
            diagnostics.clear();
        }
        diagnostics.sort_by_key(|warning| warning.site);

        let minimal = minimal_with(&dfa, &lowered, |_| true);
        let entries = Entries { last_count: 1, behind_count: 1, by_situation: (0..lowered.mode_count).collect() };
        Ok(Compiled { grammar: self.clone(), lowered, joined, entries, dfa, minimal, groups, warnings: diagnostics })
    }

    fn determinize(&self, joined: &Joined) -> Result<Dfa, Diagnostic> {
        let (nfa, limit) = (&joined.nfa, self.limits.dfa_states);
        let entries: Vec<_> = nfa.entries.iter().map(|&start| vec![start]).collect();
        determinize(nfa, &Alphabet::new(nfa, true), &entries, Keep::Important, limit).map_err(|explosion| {
            let site = explosion.rule.map_or(Site::Grammar, |rule| joined.sites[rule.index()]);
            let help = raise_limit(self.dialect.name(), "dfa_states");
            let message = format!("{} takes the DFA past its limit of {limit} states\n{help}", self.describe(site));
            Diagnostic::error(site, message)
        })
    }
}

fn errors_among(diagnostics: impl IntoIterator<Item = Diagnostic>) -> CompileError {
    let mut errors: Vec<_> = diagnostics.into_iter().filter(|diagnostic| diagnostic.lint.is_none()).collect();
    errors.sort_by_key(|error| error.site);
    CompileError(errors)
}

/// The minimal DFA for those rules of `dfa` that `keep` holds for.
pub(crate) fn minimal_with(dfa: &Dfa, lowered: &Lowered, keep: impl Fn(&Accept) -> bool) -> Dfa {
    let contenders = |mut accepts: &[Accept]| {
        let mut kept = Vec::new();
        while let [accept, rest @ ..] = accepts {
            accepts = rest;
            if keep(accept) {
                kept.push(*accept);
                if lowered.is_certain(accept) {
                    break;
                }
            }
        }
        kept
    };
    minimize(dfa, &dfa.states.iter().map(|state| contenders(&state.accepts)).collect::<Vec<_>>())
}

impl Compiled {
    /// The minimal DFA for the matches that `keep` holds for.
    pub(crate) fn minimal_with(&self, keep: impl Fn(&Accept) -> bool) -> Dfa {
        minimal_with(&self.dfa, &self.lowered, keep)
    }

    /// Whether reaching the state is all it takes for this match.
    pub(crate) fn is_certain(&self, accept: &Accept) -> bool {
        self.lowered.is_certain(accept)
    }

    /// The rules, in the order of their [`RuleId`](crate::RuleId)s.
    pub fn rules(&self) -> &[Rule] {
        &self.grammar.rules
    }

    /// The names of the modes. Empty if none is declared.
    pub fn modes(&self) -> &[String] {
        &self.grammar.modes
    }

    /// What is allowed but is probably not meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl fmt::Debug for Compiled {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Compiled").field("grammar", &self.grammar).finish_non_exhaustive()
    }
}
