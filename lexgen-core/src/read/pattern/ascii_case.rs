//! `ignore(ascii_case)` on a pattern.
//!
//! It works on the syntax tree because letters must be folded before a class is negated: `[^a]`
//! then refuses `A` too. Unicode properties such as `\p{Lu}` keep their meaning.

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetRange, ClassSetUnion, Literal, LiteralKind,
};

use super::flags::Flags;

/// With `can_opt_out`, what stands under `(?-i)` is left as it is.
pub(super) fn fold(ast: &mut Ast, can_opt_out: bool) {
    Flags::default().walk(ast, &mut |node, flags| {
        if !can_opt_out || flags.ignores_case != Some(false) {
            fold_leaf(node);
        }
    });
}

fn fold_leaf(ast: &mut Ast) {
    match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            let mut item = ClassSetItem::Literal((**literal).clone());
            fold_item(&mut item);
            *ast =
                Ast::class_bracketed(ClassBracketed { span: literal.span, negated: false, kind: ClassSet::Item(item) });
        }
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        _ => {}
    }
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let (first, last) = match item {
        ClassSetItem::Literal(literal) => (literal.c, literal.c),
        ClassSetItem::Range(range) => (range.start.c, range.end.c),
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Ascii(class) if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) => {
            return class.kind = ClassAsciiKind::Alpha;
        }
        _ => return,
    };
    let span = *item.span();
    let other_case = |letter: char| Literal { span, kind: LiteralKind::Verbatim, c: char::from(letter as u8 ^ 0x20) };
    let mut items = vec![item.clone()];
    for (first, last) in [('A', 'Z'), ('a', 'z')].map(|(a, z)| (first.max(a), last.min(z))) {
        if first <= last {
            items.push(ClassSetItem::Range(ClassSetRange { span, start: other_case(first), end: other_case(last) }));
        }
    }
    *item = ClassSetItem::Union(ClassSetUnion { span, items });
}
