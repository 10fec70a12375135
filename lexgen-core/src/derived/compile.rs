//! The stages from a grammar to its minimal DFA, in order.

use std::fmt;

use lexgen_grammar::wording::raise_limit;
use lexgen_grammar::{Diagnostic, Dialect, Grammar, Site};

use crate::automata::alphabet::Alphabet;
use crate::automata::closure::Keep;
use crate::automata::dfa::{Accept, Dfa, DfaState};
use crate::automata::entries::Entries;
use crate::automata::join::{Joined, join};
use crate::automata::look_behind::{BehindClasses, MAX_CLASSES, MAX_PATTERNS};
use crate::automata::minimize::minimize;
use crate::automata::subset::determinize;
use crate::derived::check::{self, is_certain};
use crate::derived::groups::Groups;
use crate::read::builder;
use crate::read::error::CompileError;
use crate::read::lower::{Lowered, lower};

/// Combinations of a mode, a class of the last token and a class of the text behind. Each takes a cell of the tables.
const MAX_SITUATIONS: usize = 1 << 16;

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
    rules: Vec<builder::rule::Rule>,
    warnings: Vec<Diagnostic>,
}

impl builder::grammar::Grammar {
    /// Builds the automata, or reports every mistake in the rules. See [`Grammar`](Self) for an example.
    pub fn compile(&self) -> Result<Compiled, CompileError> {
        Compiled::new(&self.0)
    }
}

impl Compiled {
    pub(crate) fn new(grammar: &Grammar) -> Result<Self, CompileError> {
        let mut diagnostics = Vec::new();
        let lowered = lower(grammar, &mut diagnostics);
        let (joined, entries, mut dfa) = match automata(grammar, &lowered) {
            Ok(built) => built,
            Err(too_large) => return Err(errors_among(diagnostics.into_iter().chain([too_large]))),
        };
        check::settle_precedence(grammar, &lowered, &entries, &mut dfa, &mut diagnostics);
        let groups = Groups::new(grammar, &lowered, &mut diagnostics);
        if diagnostics.iter().any(|diagnostic| diagnostic.lint.is_none()) {
            return Err(errors_among(diagnostics));
        }
        if grammar.dialect == Dialect::Logos {
            diagnostics.clear();
        } else {
            diagnostics.extend(check::hidden_alternatives(grammar, &lowered));
            diagnostics.extend(check::overlapping_openers(grammar, &lowered, &dfa));
        }
        sort_by_site(&mut diagnostics);

        let minimal = minimal_with(&dfa, &lowered, &joined, |_| true);
        let rules = grammar.rules.iter().cloned().map(builder::rule::Rule).collect();
        Ok(Self {
            rules,
            grammar: grammar.clone(),
            lowered,
            joined,
            entries,
            dfa,
            minimal,
            groups,
            warnings: diagnostics,
        })
    }
}

/// The NFA, the entries, and the result of the subset construction; or else the limit that they pass.
fn automata(grammar: &Grammar, lowered: &Lowered) -> Result<(Joined, Entries, Dfa), Diagnostic> {
    let joined = join(grammar, lowered)?;
    let alphabet = Alphabet::new(&joined.nfa, true);
    let determinize = |entries: &[_]| {
        let limit = grammar.limits.dfa_states;
        determinize(&joined.nfa, &alphabet, entries, Keep::Important, limit).map_err(|explosion| {
            let site = explosion.rule.map_or(Site::Grammar, |rule| joined.sites[rule.index()]);
            let help = raise_limit(grammar.dialect.name(), "dfa_states");
            let message = format!("{} takes the DFA past its limit of {limit} states\n{help}", site.describe(grammar));
            Diagnostic::error(site, message)
        })
    };
    let behind = match (&lowered.look_behinds[..], &joined.further_entries[..]) {
        ([.., (_, site)], [.., backwards]) => {
            let dfa = determinize(std::slice::from_ref(backwards))?;
            BehindClasses::new(&dfa, joined.look_behinds.clone()).ok_or_else(|| too_many_look_behinds(*site))?
        }
        _ => BehindClasses::single(&alphabet),
    };
    let situations = lowered.mode_count * lowered.last_count * behind.found.len();
    if situations > MAX_SITUATIONS {
        let message = format!(
            "the modes, `after` and `preceded_by` make {situations} situations, and the limit is {MAX_SITUATIONS}\n\
             help: give conditions that are nearly alike the same list or pattern"
        );
        return Err(Diagnostic::error(Site::Grammar, message));
    }
    let entries = Entries::new(lowered, &joined, behind);
    let dfa = determinize(&entries.seeds)?;
    Ok((joined, entries, dfa))
}

fn too_many_look_behinds(last: Site) -> Diagnostic {
    let message = format!(
        "a lexer can have at most {MAX_PATTERNS} different look-behinds, which hold in at most {MAX_CLASSES} combinations\n\
         help: let rules share a pattern, or ask for the last token with `after(..)`"
    );
    Diagnostic::error(last, message)
}

fn sort_by_site(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.site);
}

fn errors_among(diagnostics: impl IntoIterator<Item = Diagnostic>) -> CompileError {
    let mut errors: Vec<_> = diagnostics.into_iter().filter(|diagnostic| diagnostic.lint.is_none()).collect();
    sort_by_site(&mut errors);
    CompileError(errors)
}

/// The minimal DFA for those matches of `dfa` that `keep` holds for.
fn minimal_with(dfa: &Dfa, lowered: &Lowered, joined: &Joined, keep: impl Fn(&Accept) -> bool) -> Dfa {
    let contenders = |state: &DfaState| {
        let (mut kept, mut is_decided) = (Vec::new(), false);
        for accept in &state.accepts {
            if keep(accept) && (!is_decided || lowered.drops_openers(accept.rule)) {
                kept.push(*accept);
                // Look-behinds do not compete: each that holds counts.
                is_decided |= is_certain(lowered, accept) && !joined.look_behinds.contains(&accept.rule.index());
            }
        }
        kept
    };
    minimize(dfa, &dfa.states.iter().map(contenders).collect::<Vec<_>>())
}

impl Compiled {
    /// The minimal DFA for the matches that `keep` holds for.
    pub(crate) fn minimal_with(&self, keep: impl Fn(&Accept) -> bool) -> Dfa {
        minimal_with(&self.dfa, &self.lowered, &self.joined, keep)
    }

    /// Whether reaching the state is all it takes for this match.
    pub(crate) fn is_certain(&self, accept: &Accept) -> bool {
        is_certain(&self.lowered, accept)
    }

    /// The rules, in the order of their [`RuleId`](crate::RuleId)s.
    pub fn rules(&self) -> &[builder::rule::Rule] {
        &self.rules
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
