//! A subpattern as the members of a class: `[^(?&separator)]`.

use lexgen_grammar::Case;
use regex_syntax::ast::{Ast, Flag, FlagsItemKind};
use regex_syntax::hir::{Class, HirKind};

use super::syntax::Syntax;

/// What to write inside a class for the subpattern `group`. `unicode` tells whether that is a class of characters.
pub(super) fn of(syntax: Syntax, group: &str, unicode: bool) -> Result<String, &'static str> {
    const NO_CLASS: &str = "is neither one class nor one character";
    let ast = syntax.ast(group, group).map_err(|_| NO_CLASS)?;
    let pattern = Syntax::translate(&ast, group, true, Case::Sensitive).map_err(|_| NO_CLASS)?;
    let (ranges, is_unicode): (Vec<[u32; 2]>, _) = match pattern.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            (class.iter().map(|range| [range.start(), range.end()].map(u32::from)).collect(), true)
        }
        HirKind::Class(Class::Bytes(class)) => {
            (class.iter().map(|range| [range.start(), range.end()].map(u32::from)).collect(), false)
        }
        HirKind::Literal(text) => match (str::from_utf8(&text.0).map(str::parse::<char>), &*text.0) {
            (Ok(Ok(character)), _) => (vec![[character.into(); 2]], true),
            (_, &[byte]) => (vec![[byte.into(); 2]], false),
            _ => return Err(NO_CLASS),
        },
        _ => return Err(NO_CLASS),
    };
    if is_unicode != unicode && ranges.iter().any(|&[_, last]| last >= 0x80) {
        return Err(if unicode { "holds bytes that are no characters" } else { "holds characters of several bytes" });
    }
    // A class is kept as it is written, so that `ignore(case)` folds its letters before it is negated.
    let written = bracketed(&ast).map(|class| &group[class.span().start.offset..class.span().end.offset]);
    if let Some(class) = written.filter(|class| is_unicode == unicode && !class.starts_with("[:")) {
        return Ok(class.into());
    }
    let spell = |code: u32| if code < 0x100 { format!("\\x{code:02X}") } else { format!("\\x{{{code:X}}}") };
    let members: String = ranges.iter().map(|&[first, last]| format!("{}-{}", spell(first), spell(last))).collect();
    Ok(if ranges.is_empty() { "[a&&b]".into() } else { format!("[{members}]") })
}

/// The class in brackets that `ast` is, within any groups that set no flag but `u`.
fn bracketed(ast: &Ast) -> Option<&Ast> {
    match ast {
        Ast::ClassBracketed(_) => Some(ast),
        Ast::Group(group) => {
            let is_harmless = |kind| matches!(kind, &FlagsItemKind::Negation | FlagsItemKind::Flag(Flag::Unicode));
            bracketed(&group.ast)
                .filter(|_| group.flags().is_some_and(|flags| flags.items.iter().all(|item| is_harmless(&item.kind))))
        }
        _ => None,
    }
}
