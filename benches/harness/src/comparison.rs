//! Two sides on one text: a row of a table.

use anyhow::{Result, ensure};
use sides::Side;

use crate::text::Text;

/// A table.
#[derive(Clone, Copy, PartialEq)]
pub struct Group {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    pub(crate) has_mean: bool,
}

/// Named sides from one source, as compiled against lexgen and against logos.
pub struct Twins {
    pub lexgen: Vec<(&'static str, Side)>,
    pub logos: Vec<(&'static str, Side)>,
}

pub struct Comparison {
    pub(crate) group: Group,
    pub(crate) name: &'static str,
    pub(crate) text: Text,
    pub(crate) subject: Side,
    pub(crate) baseline: Side,
}

impl Group {
    pub const fn new(name: &'static str, title: &'static str) -> Self {
        Self { name, title, has_mean: false }
    }

    pub const fn with_mean(name: &'static str, title: &'static str) -> Self {
        Self { name, title, has_mean: true }
    }

    pub fn row(self, name: &'static str, text: Text, subject: Side, baseline: Side) -> Comparison {
        Comparison { group: self, name, text, subject, baseline }
    }
}

impl Twins {
    /// # Panics
    /// If there are no twins of that name.
    pub fn row(&self, group: Group, name: &'static str, text: Text) -> Comparison {
        let find = |sides: &[(&str, Side)]| sides.iter().find(|side| side.0 == name).expect(name).1;
        group.row(name, text, find(&self.lexgen), find(&self.logos).labelled("logos"))
    }
}

impl Comparison {
    /// Fails on the first item that differs between the sides, and otherwise gives the items, if they are listed.
    pub(crate) fn check(&self, text: &str) -> Result<Option<Vec<String>>> {
        let (Some(subject), Some(baseline)) = (self.subject.listing, self.baseline.listing) else { return Ok(None) };
        let (found, expected) = (subject(text), baseline(text));
        let agreed = found.iter().zip(&expected).take_while(|(found, expected)| found == expected).count();
        let describe = |side: Side, items: &[String]| {
            format!("{}: {:.200}", side.label, items.get(agreed).map_or("the end of input", String::as_str))
        };
        ensure!(
            agreed == found.len().max(expected.len()),
            "the sides differ at item {agreed}\n{}\n{}",
            describe(self.subject, &found),
            describe(self.baseline, &expected),
        );
        Ok(Some(found))
    }
}
