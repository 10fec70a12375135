//! What a row knows about where the next token will start: the mode, the last token, and the text just read.
//!
//! With `(?m)^#`, blanks have a row for those that end in a line feed and one for the others, and only the first leads
//! on to the directive. With `not_after(Name)` on `/`, the row behind a name that may be a keyword holds two
//! situations. They agree on every symbol but `/`, and only there does the scan pause.
//!
//! Sound because each set holds all that can be the case, and a step is taken only where all of them agree.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use lexgen_tables::action::{Action, Effect};

use super::keywords::{Lifted, ListId};
use crate::automata::alphabet::Class;
use crate::automata::context::{Context, KINDS, Kind, Kinds};
use crate::automata::dfa::Dfa;
use crate::automata::nfa::StateId;
use crate::derived::compile::Compiled;

/// A mode, and the class of the last token.
type Situation = (u8, u8);

/// A start state of the tuned DFA, and the keywords that count from it.
pub(super) type Start = (StateId, Option<ListId>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Outlook {
    /// An index into [`Outlooks::situations`]. The empty set stands for any.
    situations: usize,
    /// An index into [`Outlooks::past_sets`], of which the first holds them all.
    past: usize,
}

impl Outlook {
    pub fn with_past(self, past: usize) -> Self {
        Self { past, ..self }
    }
}

pub(super) struct Outlooks<'a> {
    compiled: &'a Compiled,
    dfa: &'a Dfa,
    effects: &'a [Effect],
    lifted: &'a Lifted,
    situations: IndexSet<BTreeSet<Situation>>,
    /// A kind of character and a class of look-behind, for each way in which the text before a token counts.
    pasts: Vec<(Kind, usize)>,
    /// By class of look-behind and then by kind, an index into `pasts`.
    past_of: Vec<usize>,
    past_sets: IndexSet<BTreeSet<usize>>,
    /// By class of symbols, the set of pasts just behind one.
    pub past_behind: Vec<usize>,
}

impl<'a> Outlooks<'a> {
    pub fn new(compiled: &'a Compiled, dfa: &'a Dfa, effects: &'a [Effect], lifted: &'a Lifted) -> Self {
        let (situations, past_sets, past_behind) = Default::default();
        let mut this =
            Self { compiled, dfa, effects, lifted, situations, pasts: vec![], past_of: vec![], past_sets, past_behind };
        let mut signatures = IndexSet::new();
        for past in (0..compiled.entries.behind_count).flat_map(|behind| KINDS.map(|kind| (kind, behind))) {
            let starts =
                this.each_situation().flat_map(|situation| KINDS.map(|after| this.start(situation, past, after)));
            let (number, is_new) = signatures.insert_full(starts.collect::<Vec<_>>());
            this.past_of.push(number);
            this.pasts.extend(is_new.then_some(past));
        }
        this.past_sets.insert((0..this.pasts.len()).collect());
        this.past_behind = (0..dfa.alphabet.len()).map(|class| this.past_of_class(class)).collect();
        this
    }

    fn past_of_class(&mut self, class: Class) -> usize {
        if !self.looks_back() {
            return 0;
        }
        let (kinds, past_of) = (self.dfa.alphabet.kinds[class], &self.past_of);
        let of_behind = |behind: usize| kinds.iter().map(move |kind| past_of[behind * KINDS.len() + kind as usize]);
        self.past_sets
            .insert_full(self.compiled.entries.behind_after(class).into_iter().flat_map(of_behind).collect())
            .0
    }

    /// Whether the text before a token ever counts.
    pub fn looks_back(&self) -> bool {
        self.pasts.len() > 1
    }

    fn each_situation(&self) -> impl Iterator<Item = Situation> + use<> {
        let lasts = self.compiled.entries.last_count;
        (0..self.compiled.lowered.mode_count).flat_map(move |mode| (0..lasts).map(move |last| (mode as u8, last as u8)))
    }

    /// Those in which a scan can start, in the order of the runtime's list.
    pub fn initial(&mut self) -> Vec<Outlook> {
        let pasts = if self.looks_back() { self.past_of.clone() } else { vec![0] };
        let pasts: Vec<usize> = pasts.into_iter().map(|past| self.past_sets.insert_full([past].into()).0).collect();
        let situations = self.each_situation().map(|situation| self.situations.insert_full([situation].into()).0);
        situations.flat_map(|situations| pasts.iter().map(move |&past| Outlook { situations, past })).collect()
    }

    fn start(&self, (mode, last): Situation, (before, behind): (Kind, usize), after: Kind) -> Start {
        let entry = self.compiled.entries.token_entry(mode.into(), last.into(), behind);
        let context = Context::new(before, after);
        let list = self.lifted.list_of.get(&self.compiled.minimal.start_in(entry, context));
        (self.dfa.start_in(entry, context), list.copied())
    }

    /// Where a token can start whose first symbol is of these kinds. None, if that is not known.
    pub fn starts(&self, outlook: Outlook, after: Kinds) -> BTreeSet<Start> {
        let mut starts = BTreeSet::new();
        for &situation in &self.situations[outlook.situations] {
            for &past in &self.past_sets[outlook.past] {
                starts.extend(after.iter().map(|after| self.start(situation, self.pasts[past], after)));
            }
        }
        starts
    }

    /// Whether a scan that started here would know no more.
    pub fn is_exact(&self, outlook: Outlook) -> bool {
        self.situations[outlook.situations].len() == 1 && self.past_sets[outlook.past].len() == 1
    }

    /// The outlook behind a token that has one of `actions`.
    pub fn after(&mut self, outlook: Outlook, actions: impl Iterator<Item = Action>) -> Outlook {
        let (mut situations, mut is_known) = (BTreeSet::new(), true);
        for effect in actions.map(|action| self.effects.get(action as usize).copied().unwrap_or_default()) {
            is_known &= effect.is_foreseen || !effect.changes_modes;
            let before = &self.situations[outlook.situations];
            situations.extend(before.iter().map(|&(mode, last)| (effect.mode(mode), effect.last(last))));
        }
        situations.retain(|_| is_known);
        Outlook { situations: self.situations.insert_full(situations).0, ..outlook }
    }

    /// The outlook without what no token to come will keep.
    pub fn forgetting(&mut self, outlook: Outlook, keeps_mode: bool, keeps_last: bool) -> Outlook {
        if keeps_mode && keeps_last {
            return outlook;
        }
        let kept = |&(mode, last): &Situation| (mode * u8::from(keeps_mode), last * u8::from(keeps_last));
        let situations = self.situations[outlook.situations].iter().map(kept).collect();
        Outlook { situations: self.situations.insert_full(situations).0, ..outlook }
    }

    /// The set of pasts just behind any of `classes`.
    pub fn past_behind_any(&mut self, classes: impl Iterator<Item = Class>) -> usize {
        let pasts = classes.flat_map(|class| &self.past_sets[self.past_behind[class]]).copied().collect();
        self.past_sets.insert_full(pasts).0
    }
}
