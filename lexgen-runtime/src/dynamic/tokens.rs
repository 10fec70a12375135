//! The iterator of a [`Lexicon`](super::Lexicon).

use core::fmt;
use std::vec::Vec;

use lexgen_core::Then;
use lexgen_tables::action::{Action, END, FIRST_RULE, SKIP};

use super::item::{Cause, Token, Unexpected};
use super::program::{Arm, Program};
use crate::engine::groups::{self, UNSET};
use crate::engine::{self, Input, Match, Situation, Tables};
use crate::position::LineCounter;
use crate::{Position, Span};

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
    pattern_end: usize,
    lines: LineCounter,
    situation: Situation,
    suspended: Vec<u8>,
    memo: Vec<u64>,
    tuned: bool,
}

impl<'l, 's> Tokens<'l, 's> {
    pub(super) fn new(program: &'l Program, bytes: &'s [u8]) -> Self {
        let tables = Tables::of(&program.tables);
        Self {
            program,
            tables,
            input: Input { bytes, partial: false },
            last: Match { action: END, start: 0, end: 0 },
            pattern_end: 0,
            lines: LineCounter::START,
            situation: Situation::default(),
            suspended: Vec::new(),
            memo: std::vec![0; tables.exact.memo_words()],
            tuned: true,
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
        groups::named(&self.tables, rule, name, self.input.bytes, matched)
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
        let group = |(name, [start, end]): (_, [usize; 2])| {
            (str::from_utf8(name).unwrap_or_default(), (end != UNSET).then_some(start..end))
        };
        found.into_iter().map(group)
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
        Self { tuned: false, ..self }
    }

    /// For tests: takes the input for only the beginning of one.
    #[doc(hidden)]
    pub fn __partial(self) -> Self {
        Self { input: Input { partial: true, ..self.input }, ..self }
    }

    #[inline(always)]
    fn arm(&self, action: Action) -> Option<&'l Arm> {
        self.program.arms.get(action.wrapping_sub(FIRST_RULE) as usize)
    }

    /// The rule of the last match, and the text that its pattern matched.
    fn matched(&self) -> Option<(usize, Span)> {
        let Match { action, start, end } = self.last;
        let arm = self.arm(action).filter(|arm| !matches!(arm.error, Some(Cause::Unclosed(_))))?;
        Some((arm.rule, start..if arm.has_closer { self.pattern_end } else { end }))
    }

    fn advance(&mut self) -> Match {
        let found = engine::exact::find(&self.tables, self.input, self.situation, self.last.end, &mut self.memo);
        self.pattern_end = found.pattern_end;
        found.matched
    }

    /// The item for the last match, which is not plain. `None` if it is skipped.
    #[inline(never)]
    fn settle(&mut self) -> Option<Result<Token<'l>, Unexpected>> {
        let Match { action, start, end } = self.last;
        let (rule, cause) = match self.arm(action) {
            None => (None, Cause::Unmatched),
            Some(arm) => match (self.change_modes(&arm.changes), &arm.error) {
                (Ok(()), None) if arm.is_skip => return None,
                (Ok(()), None) => {
                    self.situation.last = self.last_class(action);
                    return Some(Ok(Token { rule: arm.rule, name: &arm.name, span: start..end }));
                }
                (Err(cause), None) => (Some(arm.rule), cause),
                (_, Some(error)) => (Some(arm.rule), error.clone()),
            },
        };
        self.situation.last = 0;
        Some(Err(Unexpected { rule, span: start..end, cause }))
    }

    fn last_class(&self, action: Action) -> u8 {
        self.tables.effects.get(action as usize).map_or(0, |effect| effect.last(self.situation.last))
    }

    /// Makes all the changes, or else none.
    fn change_modes(&mut self, changes: &[Then<usize>]) -> Result<(), Cause> {
        changes.iter().try_fold(self.suspended.len(), |depth, change| match change {
            Then::Push(_) if depth == self.program.mode_depth => Err(Cause::FullStack),
            Then::Push(_) => Ok(depth + 1),
            Then::Pop => depth.checked_sub(1).ok_or(Cause::EmptyStack),
            _ => Ok(depth),
        })?;
        for change in changes {
            if let Then::Push(_) = change {
                self.suspended.push(self.situation.mode);
            }
            self.situation.mode = match *change {
                Then::Push(mode) | Then::Switch(mode) => mode as u8,
                _ => self.suspended.pop().unwrap_or_default(),
            };
        }
        Ok(())
    }
}

impl<'l> Iterator for Tokens<'l, '_> {
    type Item = Result<Token<'l>, Unexpected>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let found @ Match { action, start, end } = self.advance();
            self.last = found;
            if let Some(arm) = self.arm(action).filter(|arm| arm.is_plain) {
                if let Some(effect) = self.tables.effects.get(action as usize) {
                    let Situation { mode, last } = self.situation;
                    self.situation = Situation { mode: effect.mode(mode), last: effect.last(last) };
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
