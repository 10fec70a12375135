//! Lua, against the lexer of Lua 5.4 itself.

use std::ffi::OsString;

use anyhow::Result;
use lexgen::Lexgen;
use packages::{Client, Package};

use super::{Language, Lexed, placed};
use crate::files::{output_of, scratch, with_extension};
use crate::lexers::lua::Token;
use crate::tally::Placed;

pub const LUA: Language = Language {
    name: "Lua",
    extension: "lua",
    packages: &[
        Package(Client::Apt, "lua-check", "1.1.0-1"),
        Package(Client::Apt, "lua-penlight", "1.13.1-3"),
        Package(Client::Apt, "luarocks", "3.8.0+dfsg1-1"),
        Package(Client::Apt, "nmap-common", "7.93+dfsg1-1"),
    ],
    corners: &[
        ("--[[ a ]] b --[==[ ]] \n ]=] ]==] c --[= d\ne", "Name Name Name"),
        ("a[ [=[]]=]][[\n]]]", "Name [ String ] String ]"),
        ("#!/usr/bin/lua\n#a", "# Name"),
        ("3 3. .3e-1 0xA.8p1 0x1e+1 a..b...", "Integer Float Float Float Integer + Integer Name .. Name ..."),
        ("'a\\z\n b' \"\\\r\n\\u{e9}\\65\" ::a:: // ~=", "String String :: Name :: // ~="),
        ("1..2 3a [= a", "!MalformedNumber !MalformedNumber !MalformedBracket Name"),
        ("a --[[ b\nc", "Name !UnclosedComment"),
        ("a [==[ b ]=]", "Name !UnclosedString"),
    ],
    pieces: "a end 0 1 . e x p + - -- --[[ --[=[ [ [[ [=[ ] ]] ]=] = ~ < / : # \" ' \\ z \r",
    oracle,
    refuses_more: false,
    lex,
};

fn oracle() -> Result<Vec<OsString>> {
    let source = Package(Client::Cargo, "lua-src", "547.0.0").fetch()?.join("lua-5.4.7");
    let program = scratch("lua-lexer")?.join("lex").into_os_string();
    let options = ["-I".into(), source.clone().into(), "-o".into(), program.clone(), "oracles/lua.c".into()];
    let files = with_extension(&[source], "c")?.into_iter().map(OsString::from);
    output_of("cc", options.into_iter().chain(files).chain(["-lm".into()]))?;
    Ok(vec![program])
}

fn lex(text: &str, _: &[Placed<String>]) -> Lexed {
    let is_named = |token: &Token| matches!(token, Token::Name | Token::Integer | Token::Float | Token::String);
    let tokens = Token::lexer(text).spanned().map(|item| placed(text, item, is_named));
    // The oracle knows only where a token ends.
    Lexed { tokens: tokens.map(|(_, kind, end)| (end, kind, end)).collect(), ..Lexed::default() }
}
