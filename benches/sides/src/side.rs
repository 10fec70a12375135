//! One of the two things that a comparison times.

use crate::engine::Job;

#[derive(Clone, Copy)]
pub struct Side {
    pub label: &'static str,
    pub job: for<'s> fn(&'s str) -> Job<'s>,
    pub listing: Option<fn(&str) -> Vec<String>>,
}

impl Side {
    /// `job` prepares, off the clock, one pass over a text.
    pub fn new(job: for<'s> fn(&'s str) -> Job<'s>) -> Self {
        Self { label: "lexgen", job, listing: None }
    }

    /// Where both sides can list what they find, the lists must be equal.
    pub fn listed_by(self, listing: fn(&str) -> Vec<String>) -> Self {
        Self { listing: Some(listing), ..self }
    }

    /// For a side that is not meant to find the same tokens as the other.
    pub fn unlisted(self) -> Self {
        Self { listing: None, ..self }
    }

    pub fn labelled(self, label: &'static str) -> Self {
        Self { label, ..self }
    }
}

/// A [`Side`] that pushes the items of `$items(text)` into a `Vec`. Each pass first drops those of the one before, and
/// keeps their memory, so that the clock sees no page faults.
#[macro_export]
macro_rules! collecting {
    ($items:expr) => {
        $crate::Side::new(|text| {
            let mut items = Vec::new();
            Box::new(move || {
                items.clear();
                for item in $items(text) {
                    items.push(item);
                }
                std::hint::black_box(&items).len()
            })
        })
        .listed_by(|text| $items(text).map(|item| format!("{item:?}")).collect())
    };
}

/// A [`Side`] that adds up the [`weight`](crate::weight) of each token of the lexer `$lexer(text)`.
#[macro_export]
macro_rules! summing {
    ($lexer:expr) => {
        $crate::Side::new(|text| {
            Box::new(move || {
                let mut lex = $lexer(text);
                let mut sum = 0_usize;
                while let Some(token) = lex.next() {
                    sum = sum.wrapping_add($crate::weight(&token, lex.span()));
                }
                sum
            })
        })
        .listed_by(|text| $lexer(text).spanned().map(|item| format!("{item:?}")).collect())
    };
}
