//! Logos's side: callbacks look for the dots again. They search bytes, which beats `split_once` on such short text.

use logos::Logos;

use super::Parts;

#[derive(Logos)]
#[logos(skip "[^0-9-]+|-")]
enum Number<'s> {
    #[regex(r"-?[0-9]+(\.[0-9]+)?", |lex| whole_and_fraction(lex.slice()))]
    Decimal((&'s str, Option<&'s str>)),
}

#[derive(Logos)]
#[logos(skip "[^A-Za-z_$]+")]
#[logos(subpattern name = "[A-Za-z_$][A-Za-z0-9_$]*")]
enum Path<'s> {
    #[regex(r"((?&name)\.)*(?&name)", |lex| last_two_names(lex.slice()))]
    Names((Option<&'s str>, &'s str)),
}

#[derive(Logos)]
#[logos(skip "[^A-Za-z0-9_$.]+")]
enum Member<'s> {
    #[regex("[A-Za-z0-9_$.]+", |lex| around_last_inner_dot(lex.slice()))]
    Names((Option<&'s str>, &'s str)),
}

#[derive(Logos)]
#[logos(skip "[^A-Za-z0-9_$.]+")]
enum Method<'s> {
    #[regex("[A-Za-z0-9_$.]+", |lex| around_last_prototype(lex.slice()))]
    Names((Option<&'s str>, &'s str)),
}

fn around_last_inner_dot(names: &str) -> (Option<&str>, &str) {
    let dot = names.as_bytes()[..names.len() - 1].iter().rposition(|&byte| byte == b'.').filter(|&dot| dot > 0);
    dot.map_or((None, names), |dot| (Some(&names[..dot]), &names[dot + 1..]))
}

fn around_last_prototype(names: &str) -> (Option<&str>, &str) {
    const WORD: &[u8] = b".prototype.";
    let at =
        names.as_bytes()[..names.len() - 1].windows(WORD.len()).rposition(|part| part == WORD).filter(|&at| at > 0);
    at.map_or((None, names), |at| (Some(&names[..at]), &names[at + WORD.len()..]))
}

fn whole_and_fraction(number: &str) -> (&str, Option<&str>) {
    let digits = number.strip_prefix('-').unwrap_or(number);
    let dot = digits.bytes().position(|byte| byte == b'.');
    dot.map_or((digits, None), |dot| (&digits[..dot], Some(&digits[dot + 1..])))
}

fn last_two_names(path: &str) -> (Option<&str>, &str) {
    let (before, member) = cut_last_name(path);
    (before.map(|before| cut_last_name(before).1), member)
}

fn cut_last_name(path: &str) -> (Option<&str>, &str) {
    let dot = path.bytes().rposition(|byte| byte == b'.');
    dot.map_or((None, path), |dot| (Some(&path[..dot]), &path[dot + 1..]))
}

pub fn numbers(text: &str) -> impl Iterator<Item = Parts> {
    let parts = |end, Number::Decimal((whole, fraction))| Parts::new(end, Some(whole), fraction);
    Number::lexer(text)
        .spanned()
        .map(move |(token, span)| token.map_or(Parts::default(), |token| parts(span.end, token)))
}

pub fn paths(text: &str) -> impl Iterator<Item = Parts> {
    let parts = |end, Path::Names((owner, member))| Parts::new(end, owner, Some(member));
    Path::lexer(text).spanned().map(move |(token, span)| token.map_or(Parts::default(), |token| parts(span.end, token)))
}

pub fn members(text: &str) -> impl Iterator<Item = Parts> {
    let parts = |end, Member::Names((owner, member))| Parts::new(end, owner, Some(member));
    Member::lexer(text)
        .spanned()
        .map(move |(token, span)| token.map_or(Parts::default(), |token| parts(span.end, token)))
}

pub fn methods(text: &str) -> impl Iterator<Item = Parts> {
    let parts = |end, Method::Names((owner, member))| Parts::new(end, owner, Some(member));
    Method::lexer(text)
        .spanned()
        .map(move |(token, span)| token.map_or(Parts::default(), |token| parts(span.end, token)))
}
