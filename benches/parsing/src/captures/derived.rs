//! Lexgen's side: the groups are fields.

use lexgen::Lexgen;

use super::Parts;

#[derive(Lexgen)]
#[lexgen(skip "[^0-9-]+|-")]
enum Number<'s> {
    #[regex(r"-?(?<whole>[0-9]+)(\.(?<fraction>[0-9]+))?")]
    Decimal { whole: &'s str, fraction: Option<&'s str> },
}

#[derive(Lexgen)]
#[lexgen(skip "[^A-Za-z_$]+", subpattern name = "[A-Za-z_$][A-Za-z0-9_$]*")]
enum Path<'s> {
    #[regex(r"((?<owner>(?&name))\.)*(?<member>(?&name))")]
    Names { owner: Option<&'s str>, member: &'s str },
}

#[derive(Lexgen)]
#[lexgen(skip "[^A-Za-z0-9_$.]+")]
enum Member<'s> {
    #[regex(r"((?<owner>[A-Za-z0-9_$.]+)\.)?(?<member>[A-Za-z0-9_$.]+)")]
    Names { owner: Option<&'s str>, member: &'s str },
}

#[derive(Lexgen)]
#[lexgen(skip "[^A-Za-z0-9_$.]+")]
enum Method<'s> {
    #[regex(r"((?<owner>[A-Za-z0-9_$.]+)\.prototype\.)?(?<member>[A-Za-z0-9_$.]+)")]
    Names { owner: Option<&'s str>, member: &'s str },
}

pub fn members(text: &str) -> impl Iterator<Item = Parts> {
    Member::lexer(text).spanned().map(|(token, span)| match token {
        Ok(Member::Names { owner, member }) => Parts::new(span.end, owner, Some(member)),
        Err(()) => Parts::default(),
    })
}

pub fn methods(text: &str) -> impl Iterator<Item = Parts> {
    Method::lexer(text).spanned().map(|(token, span)| match token {
        Ok(Method::Names { owner, member }) => Parts::new(span.end, owner, Some(member)),
        Err(()) => Parts::default(),
    })
}

pub fn numbers(text: &str) -> impl Iterator<Item = Parts> {
    Number::lexer(text).spanned().map(|(token, span)| match token {
        Ok(Number::Decimal { whole, fraction }) => Parts::new(span.end, Some(whole), fraction),
        Err(()) => Parts::default(),
    })
}

pub fn paths(text: &str) -> impl Iterator<Item = Parts> {
    Path::lexer(text).spanned().map(|(token, span)| match token {
        Ok(Path::Names { owner, member }) => Parts::new(span.end, owner, Some(member)),
        Err(()) => Parts::default(),
    })
}
