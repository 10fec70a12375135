//! The iterator of a [`Lexicon`](super::Lexicon).

use core::fmt;
use std::vec::Vec;

use lexgen_core::ModeChange;
use lexgen_tables::action::{Action, END, FIRST_RULE, SKIP};

use super::item::{Cause, Token, Unexpected};
use super::program::{Arm, Program};
use super::usual;
use crate::engine::groups::{self, UNSET};
use crate::engine::{Automaton, Host, Input, Match, Parts, Scanner, Situation, Tables, tiers};
use crate::position::LineCounter;
use crate::{IS_DEBUG_BUILD, Position, Span};

/// The tokens of one input. Lexing goes on behind an error.
///
/// ```
/// # use lexgen::dynamic::{Grammar, Lexicon, Rule};
/// let lexicon = Lexicon::new(&Grammar::new().rule(Rule::regex("[0-9]+\n").named("line"))).unwrap();
/// let mut tokens = lexicon.tokens("12\n?");
/// let token = tokens.next().unwrap().unwrap();
/// assert_eq!((token.rule, token.name, token.span), (0, "line", 0..3));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span, 3..4);
/// assert_eq!(tokens.position().to_string(), "2:1");
/// ```
pub struct Tokens<'l, 's> {
    program: &'l Program,
    tables: Tables<'l>,
    input: Input<'s>,
    last: Match,
    lines: LineCounter,
    situation: Situation,
    suspended: Vec<u8>,
    scanner: Scanner<Vec<u64>>,
    only: Option<Tier>,
    has_usual_shape: bool,
}

/// What a test can confine the scanner to.
#[derive(Clone, Copy)]
enum Tier {
    Exact,
    Unoptimised,
}

impl<'l, 's> Tokens<'l, 's> {
    pub(super) fn new(program: &'l Program, bytes: &'s [u8]) -> Self {
        let tables = Tables::of(&program.tables);
        Self {
            program,
            has_usual_shape: usual::fits(&tables),
            tables,
            input: Input { bytes, partial: false },
            last: Match { action: END, start: 0, end: 0 },
            lines: LineCounter::START,
            situation: Situation::default(),
            suspended: Vec::new(),
            scanner: Scanner::new(),
            only: None,
        }
    }

    /// Where the last token or error starts.
    pub fn position(&mut self) -> Position {
        self.lines.position(self.input.bytes, self.last.start)
    }

    /// The name of the mode in which the next token will be lexed, if the grammar has modes.
    pub fn mode(&self) -> Option<&'l str> {
        self.program.modes.get(usize::from(self.situation.mode)).map(|name| name.as_str())
    }

    /// How many modes are suspended.
    pub fn mode_depth(&self) -> usize {
        self.suspended.len()
    }

    /// Where the group `(?<name>..)` lies in the last token. `None` if it took no part, or if the rule has none.
    ///
    /// ```
    /// # use lexgen::dynamic::{Grammar, Lexicon, Rule};
    /// let lexicon = Lexicon::new(&Grammar::new().rule(Rule::regex("(?<key>[a-z]+)(=(?<value>[0-9]+))?")))?;
    /// let mut tokens = lexicon.tokens("depth");
    /// tokens.next();
    /// assert_eq!(tokens.capture("key"), Some(0..5));
    /// assert_eq!(tokens.captures().collect::<Vec<_>>(), [("key", Some(0..5)), ("value", None)]);
    /// # Ok::<(), lexgen::dynamic::CompileError>(())
    /// ```
    pub fn capture(&self, name: &str) -> Option<Span> {
        let (rule, matched) = self.matched()?;
        let group = groups::names(&self.tables, rule).position(|known| known == name.as_bytes())?;
        groups::span(&self.tables, rule, group, self.input.bytes, matched)
    }

    /// Every named group of the last token's rule, in the order in which they open, as [`capture`](Self::capture)
    /// gives it.
    pub fn captures(&self) -> impl Iterator<Item = (&'l str, Option<Span>)> + use<'l> {
        let mut found = Vec::new();
        if let Some((rule, matched)) = self.matched() {
            found.extend(groups::names(&self.tables, rule).map(|name| (name, [UNSET; 2])));
            groups::find(&self.tables, rule, self.input.bytes, matched, |tag, offset| {
                found[tag / 2].1[tag % 2] = offset
            });
        }
        found.into_iter().map(|(name, tags)| (str::from_utf8(name).unwrap_or_default(), groups::span_of(&tags, 0)))
    }

    /// For the command: the `eof` variants that are due once `next` has given `None`, each with the error that it is.
    #[doc(hidden)]
    pub fn __ends(&self) -> impl Iterator<Item = (&'l str, Option<&'l str>)> + use<'l> {
        let situation = self.situation;
        let due = self.program.ends.iter().filter(move |end| end.due_in.contains(&situation));
        due.map(|end| (end.name.as_str(), end.error.as_deref()))
    }

    /// For tests: uses the plain table loop alone.
    #[doc(hidden)]
    pub fn __without_accelerators(self) -> Self {
        Self { only: Some(Tier::Exact), ..self }
    }

    /// For tests: walks the table as a build without optimisation does.
    #[doc(hidden)]
    pub fn __walk_only(self) -> Self {
        Self { only: Some(Tier::Unoptimised), ..self }
    }

    /// For tests: takes the input for only the beginning of one.
    #[doc(hidden)]
    pub fn __partial(self) -> Self {
        Self { input: Input { partial: true, ..self.input }, ..self }
    }

    #[inline(never)]
    fn next_match(&mut self) -> Action {
        match self.only {
            None => tiers::next(self),
            Some(tier) => self.next_match_in(tier),
        }
    }

    #[cold]
    fn next_match_in(&mut self, tier: Tier) -> Action {
        self.last.start = self.last.end;
        match tier {
            Tier::Exact => tiers::exactly(self),
            Tier::Unoptimised => self.parts().unspecialised(tiers::plainly),
        }
    }

    #[inline(always)]
    fn arm(&self, action: Action) -> Option<&'l Arm> {
        self.program.arms.get(action.wrapping_sub(FIRST_RULE) as usize)
    }

    /// The rule of the last match, and the text that its pattern matched.
    fn matched(&self) -> Option<(usize, Span)> {
        let Match { action, start, end } = self.last;
        let arm = self.arm(action).filter(|arm| !matches!(arm.error, Some(Cause::Unclosed(_))))?;
        Some((arm.rule, start..self.scanner.pattern_end(start).filter(|_| arm.has_closer).unwrap_or(end)))
    }

    /// The item for the last match, which is not plain. `None` if it is skipped.
    #[inline(never)]
    fn settle(&mut self) -> Option<Result<Token<'l>, Unexpected>> {
        let (Match { action, start, end }, before) = (self.last, self.situation);
        let effect = self.tables.effects.get(action as usize).unwrap_or_default();
        let unexpected = |rule, cause| (Some(Err(Unexpected { rule, span: start..end, cause })), 0);
        let item;
        (item, self.situation.last) = match self.arm(action) {
            None => unexpected(None, Cause::Unmatched),
            Some(arm) => match (self.change_modes(&arm.changes), &arm.error) {
                (Ok(()), None) if arm.is_skip => (None, before.last),
                (Ok(()), None) => {
                    (Some(Ok(Token { rule: arm.rule, name: &arm.name, span: start..end })), effect.last.of(before.last))
                }
                (Err(cause), None) => unexpected(Some(arm.rule), cause),
                (_, Some(error)) => unexpected(Some(arm.rule), error.clone()),
            },
        };
        item
    }

    /// Makes all the changes, or else none.
    fn change_modes(&mut self, changes: &[ModeChange<usize>]) -> Result<(), Cause> {
        changes.iter().try_fold(self.suspended.len(), |depth, change| match change {
            ModeChange::Push(_) if depth == self.program.mode_depth => Err(Cause::FullStack),
            ModeChange::Push(_) => Ok(depth + 1),
            ModeChange::Pop => depth.checked_sub(1).ok_or(Cause::EmptyStack),
            ModeChange::Switch(_) => Ok(depth),
        })?;
        for change in changes {
            if let ModeChange::Push(_) = change {
                self.suspended.push(self.situation.mode);
            }
            self.situation.mode = match *change {
                ModeChange::Push(mode) | ModeChange::Switch(mode) => mode as u8,
                ModeChange::Pop => self.suspended.pop().unwrap_or_default(),
            };
        }
        Ok(())
    }
}

impl Host for Tokens<'_, '_> {
    #[inline(always)]
    fn parts(&mut self) -> Parts<'_, impl Automaton> {
        let Self { tables, input, situation, last: Match { start, end, .. }, scanner: Scanner { ahead, memo }, .. } =
            self;
        Parts { automaton: &*tables, input: *input, situation: *situation, start, end, ahead, memo }
    }
}

impl<'l> Iterator for Tokens<'l, '_> {
    type Item = Result<Token<'l>, Unexpected>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if !IS_DEBUG_BUILD
                && self.has_usual_shape
                && let Some(found) =
                    self.scanner.take(&usual::with_constants(&self.tables), self.situation, self.last.end)
            {
                self.last = found;
            } else {
                self.last.action = self.next_match();
            }
            let Match { action, start, end } = self.last;
            if let Some(arm) = self.arm(action).filter(|arm| arm.is_plain) {
                if let Some(effect) = self.tables.effects.get(action as usize) {
                    let Situation { mode, last } = self.situation;
                    self.situation = Situation { mode: effect.mode.of(mode), last: effect.last.of(last) };
                }
                return Some(Ok(Token { rule: arm.rule, name: &arm.name, span: start..end }));
            }
            match action {
                SKIP => {}
                END => return None,
                _ => match self.settle() {
                    None => {}
                    item => return item,
                },
            }
        }
    }
}

impl fmt::Debug for Tokens<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let span = self.last.start..self.last.end;
        f.debug_struct("Tokens").field("span", &span).field("mode", &self.mode()).finish_non_exhaustive()
    }
}
