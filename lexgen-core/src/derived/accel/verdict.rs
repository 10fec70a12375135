//! What a state says about the text read so far, when only the next symbol is known.
//!
//! With `[a-z]+` both alone and `followed_by = r"\s*\("`, a name before `(` is a call and one before `;` is not. Before
//! a blank the symbol cannot tell, so the state asks a question, and has a verdict for each answer.
//!
//! Sound because a verdict is given only if it is the same in every context that the symbol allows.

use lexgen_grammar::RuleId;
use lexgen_tables::action::Action;

use crate::automata::alphabet::Class;
use crate::automata::context::{Context, Contexts, Kind, Kinds};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::nfa::StateId;
use crate::derived::compile::Compiled;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Verdict {
    /// What the text so far is, if it is a match.
    pub action: Option<Action>,
    /// The state after the next symbol.
    pub target: StateId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    /// Whether the lookahead is found that is in this state behind the symbol.
    Question(StateId),
    Unknown,
}

/// The questions that have been asked, with their answers.
pub(super) type Answers<'a> = &'a [(StateId, bool)];

pub(super) struct Judge<'a> {
    compiled: &'a Compiled,
    dfa: &'a Dfa,
    actions: &'a [Action],
    /// By state. Empty if no assertion asks.
    kinds_before: Vec<Kinds>,
}

impl<'a> Judge<'a> {
    pub fn new(compiled: &'a Compiled, dfa: &'a Dfa, actions: &'a [Action]) -> Self {
        Self {
            compiled,
            dfa,
            actions,
            kinds_before: if dfa.has_assertions() { dfa.kinds_before() } else { Vec::new() },
        }
    }

    /// What the text is in `state`, if no next symbol could change that.
    pub fn constant(&self, state: StateId) -> Option<Option<Action>> {
        let state = &self.dfa.states[state.index()];
        match state.accepts.first() {
            _ if !state.cuts.is_empty() => None,
            None => Some(None),
            Some(accept) => self.compiled.is_certain(accept).then(|| Some(self.actions[accept.rule.index()])),
        }
    }

    /// The verdict of `state` before a symbol of class `next`, or at the end of input.
    pub fn before(&self, state: StateId, next: Option<Class>, answers: Answers) -> Result<Verdict, Doubt> {
        self.agreed(state, next, |context| self.within(state, context, next, answers)).unwrap_or(Err(Doubt::Unknown))
    }

    /// Whether a lookahead in `state` has been found, before a symbol of class `next`.
    pub fn has_found(&self, state: StateId, next: Option<Class>) -> Option<bool> {
        self.agreed(state, next, |context| self.dfa.accepts_in(state, context))
    }

    pub fn is_found(&self, state: StateId) -> bool {
        self.dfa.states[state.index()].accepts.iter().any(|accept| accept.contexts == Contexts::ALL)
    }

    fn agreed<T: PartialEq>(&self, state: StateId, next: Option<Class>, judge: impl Fn(Context) -> T) -> Option<T> {
        let Some(&before) = self.kinds_before.get(state.index()) else {
            return Some(judge(Context::new(Kind::Other, Kind::Other)));
        };
        let before = if before == Kinds(0) { Kinds::ANY } else { before };
        let after = next.map_or(Kinds::only(Kind::Edge), |class| self.dfa.alphabet.kinds[class]);
        let mut verdicts = Context::each(before, after).into_iter().map(judge);
        verdicts.next().filter(|first| verdicts.all(|other| other == *first))
    }

    fn within(
        &self,
        mut state: StateId,
        context: Context,
        next: Option<Class>,
        answers: Answers,
    ) -> Result<Verdict, Doubt> {
        let mut action = None;
        for accept in self.dfa.states[state.index()].accepts.iter().filter(|accept| accept.contexts.contains(context)) {
            if self.compiled.lowered.is_opener(accept.rule) {
                return Err(Doubt::Unknown);
            }
            if self.lookahead_holds(accept.rule, context, next, answers)? {
                action = Some(self.actions[accept.rule.index()]);
                break;
            }
        }
        // Each cut leads to a state with fewer.
        'cutting: loop {
            for &(rule, target) in &self.dfa.states[state.index()].cuts {
                if self.lookahead_holds(rule, context, next, answers)? {
                    state = target;
                    continue 'cutting;
                }
            }
            return Ok(Verdict { action, target: next.map_or(DEAD, |class| self.dfa.target(state, class)) });
        }
    }

    fn lookahead_holds(
        &self,
        rule: RuleId,
        context: Context,
        next: Option<Class>,
        answers: Answers,
    ) -> Result<bool, Doubt> {
        let rule = &self.compiled.lowered.rules[rule.index()];
        let finds = |lookahead: usize| {
            let start = self.dfa.start_in(self.compiled.lowered.lookahead_entry(lookahead), context);
            match next.map_or(DEAD, |class| self.dfa.target(start, class)) {
                _ if self.dfa.accepts_in(start, context) => Ok(true),
                DEAD => Ok(false),
                target if self.is_found(target) => Ok(true),
                target => {
                    let answer = answers.iter().find(|answer| answer.0 == target);
                    answer.map(|answer| answer.1).ok_or(Doubt::Question(target))
                }
            }
        };
        match (rule.followed_by.map_or(Ok(true), finds), rule.not_followed_by.map_or(Ok(false), finds)) {
            (Ok(false), _) | (_, Ok(true)) => Ok(false),
            (wanted, unwanted) => Ok(wanted? && !unwanted?),
        }
    }
}
