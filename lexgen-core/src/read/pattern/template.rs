//! Finding `(?&name)` and `\k<name>` in a pattern.
//!
//! regex-syntax knows neither, so each is first spelt as a group `(?:___)` of the same length. Mistakes are then shown
//! in the text that the user wrote, and the syntax tree tells a real reference from one in a comment.

use std::ops::Range;

use lexgen_grammar::wording::suggestion;
use lexgen_grammar::{Case, Text};
use regex_syntax::ast::{Ast, Span};

use super::flags::Flags;
use super::syntax::Syntax;
use super::syntax_error;

/// The text of a pattern, and what is to be written out in it.
pub(super) struct Template {
    pub source: String,
    /// From left to right.
    pub references: Vec<Reference>,
}

pub(super) struct Reference {
    pub place: Range<usize>,
    /// The number of a subpattern. `None` for a group of the opener.
    pub subpattern: Option<usize>,
    /// The class that it stands in.
    pub class: Option<Span>,
    pub flags: Flags,
}

impl Template {
    /// Only a closer may hold `\k<name>`.
    pub fn new(syntax: Syntax, text: &Text, is_closer: bool) -> Result<Self, String> {
        let source = text.as_regex_source();
        let mentions = mentions(&source, is_closer);
        let mut parsable = source.clone();
        for mention in &mentions {
            // The name is blanked, since it may hold characters that the flags forbid.
            parsable.replace_range(mention.clone(), &format!("(?:{})", "_".repeat(mention.len() - 4)));
        }
        let mut ast = syntax.ast(&parsable, &source)?;
        Syntax::translate(&ast, &source, text.unicode, Case::Sensitive)?;

        let (mut groups, mut classes) = (Vec::new(), Vec::new());
        Flags { unicode: text.unicode, ..Flags::default() }.walk(&mut ast, &mut |node, flags| match node {
            Ast::Group(group) => groups.push((group.span, flags)),
            Ast::ClassBracketed(class) => classes.push((class.span, flags)),
            _ => {}
        });
        let mut references = Vec::new();
        for place in mentions {
            let class = classes.iter().find(|(class, _)| (class.start.offset..class.end.offset).contains(&place.start));
            let group = || groups.iter().find(|(group, _)| group.start.offset == place.start);
            let Some(&(span, flags)) = class.or_else(group) else { continue };
            let name = name_in(&source, &place);
            let mut declared = syntax.grammar.subpatterns.iter().map(|(name, _)| name.as_str());
            let subpattern = match (source[place.clone()].starts_with('\\'), class) {
                (true, Some(_)) => return Err(syntax_error::at("`\\k` cannot stand inside a class", &source, &span)),
                (true, None) => None,
                (false, _) => Some(declared.clone().position(|known| known == name).ok_or_else(|| {
                    let shown = syntax_error::at(&format!("unknown subpattern `{name}`"), &source, &span);
                    format!("{shown}\n{}", suggestion(name, &mut declared))
                })?),
            };
            references.push(Reference { place, subpattern, class: class.map(|_| span), flags });
        }
        Ok(Self { source, references })
    }

    pub fn name_of(&self, reference: &Reference) -> &str {
        name_in(&self.source, &reference.place)
    }

    /// The numbers of the subpatterns that it uses.
    pub fn uses(&self) -> impl Iterator<Item = usize> {
        self.references.iter().filter_map(|reference| reference.subpattern)
    }
}

fn name_in<'s>(source: &'s str, mention: &Range<usize>) -> &'s str {
    &source[mention.start + 3..mention.end - 1]
}

/// The extent of all that has the form of a reference, and whose first character is not escaped.
fn mentions(source: &str, is_closer: bool) -> Vec<Range<usize>> {
    let mention = |at: usize, opening, closing| {
        let rest = source[at..].strip_prefix(opening)?;
        let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
        (length > 0 && rest[length..].starts_with(closing)).then_some(at..at + length + 4)
    };
    let (mut found, mut characters) = (Vec::new(), source.char_indices());
    while let Some((at, character)) = characters.next() {
        found.extend(mention(at, "(?&", ')').or_else(|| mention(at, "\\k<", '>').filter(|_| is_closer)));
        if character == '\\' {
            characters.next();
        }
    }
    found
}
