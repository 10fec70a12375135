//! What `lexgen-syntax` asks of the compiler. It cannot name `lexgen-core` itself, as the two are built side by side.

use lexgen_tables::action::Action;
use lexgen_tables::groups::Stops;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::rule::{Rule, Then};

/// The compiler, as the derive needs it.
pub trait Compile: Matcher + Sized {
    /// The errors, if there are any, have help that names attributes.
    fn compile(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>>;

    fn warnings(&self) -> &[Diagnostic];

    /// The minimal DFA as DOT and as Mermaid, or why there is none.
    fn diagrams(&self) -> Result<[String; 2], String>;

    /// The rules that have a class of all characters but some.
    fn rules_with_open_classes(grammar: &Grammar) -> Vec<&Rule>;
}

/// A compiled grammar. Rules and ends are given by their numbers.
pub trait Matcher {
    /// The encoded tables. By rule, `actions` are for its matches, and `unclosed` for an opener without a closer.
    /// Actions from `first_plain` on run no code of their own.
    fn tables(&self, actions: &[Action], unclosed: &[Action], first_plain: Action) -> Vec<u8>;

    /// The numbers of live states and of classes in the minimal DFA.
    fn states_and_classes(&self) -> (usize, usize);

    /// The changes of mode after a match, in order.
    fn mode_changes(&self, rule: usize) -> &[Then<usize>];

    fn last_class_count(&self) -> usize;

    /// Whether `end` is due in `mode`, behind a token of the class `last`.
    fn end_holds(&self, end: usize, mode: usize, last: u8) -> bool;

    /// Whether the rule's pattern is only the opener of its lexemes.
    fn has_closer(&self, rule: usize) -> bool;

    /// In the order in which they open.
    fn group_names(&self, rule: usize) -> Vec<&str>;

    fn always_takes_part(&self, rule: usize, group: &str) -> bool;

    /// Finds at least the groups in `wanted`. `None` if they are too hard to find.
    fn search<'a>(&'a self, rule: usize, wanted: Vec<&'a str>) -> Option<Search<'a>>;
}

/// A way to find some groups of a rule.
pub struct Search<'a> {
    /// In the order of their tags.
    pub names: Vec<&'a str>,
    /// Without one, and for a lexeme that it does not hold for, the tagged DFA runs.
    pub walk: Option<Walk>,
}

/// Steps of two cursors, which start at the ends of a lexeme and move inwards.
#[derive(Clone, Debug)]
pub struct Walk {
    pub steps: Steps,
    pub tag_count: usize,
    /// It holds only for a lexeme that is all ASCII, in which `\d{4}` has a fixed length and `\w` and `\s` share no byte.
    pub ascii_only: bool,
}

pub type Steps = Vec<(Side, Step)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Front,
    Back,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Sets this tag to the cursor.
    Mark(usize),
    Pass(u32),
    /// Up to one of these bytes, or to the other cursor.
    Seek(Stops),
    /// The steps of the first case that holds the next byte, or else the others.
    Choose(Vec<(Stops, Steps)>, Steps),
}
