//! Makes an engine of each grammar. Like the grammars, this file is compiled once for each derive.

use lexgen::Lexgen;
use sides::{Engine, EngineName, Lexeme, Role, Scanner, kind_of};

macro_rules! engine {
    ($language:ident, $grammar:ident, $($role:ident: $tokens:pat,)*) => {{
        use super::$grammar::Token::{self, *};

        struct Derived;

        impl Scanner for Derived {
            type Text<'s> = &'s str;

            #[inline(always)]
            fn scan(text: &mut &str, mut visit: impl FnMut(Lexeme)) {
                let mut lex = Token::lexer(*text);
                while let Some(token) = lex.next() {
                    let role = match token {
                        $(Ok($tokens) => Role::$role,)*
                        Ok(_) => Role::Other,
                        Err(()) => Role::Unmatched,
                    };
                    let kind = token.map_or(usize::MAX, |token| kind_of(&token));
                    visit(Lexeme { kind, role, span: lex.span() });
                }
            }
        }

        Engine::new::<Derived>(EngineName::Lexgen, sides::Language::$language)
    }};
}

pub fn all() -> Vec<Engine> {
    vec![
        engine! { C, c,
            Open: OpenParen | OpenBracket | OpenBrace,
            Close: CloseParen | CloseBracket | CloseBrace,
            Separator: Semicolon | Comma,
            Name: Name,
            Literal: IntegerLiteral | FloatLiteral | CharLiteral | StringLiteral,
        },
        engine! { Rust, rust,
            Open: OpenParen | OpenBracket | OpenBrace,
            Close: CloseParen | CloseBracket | CloseBrace,
            Separator: Semicolon | Comma,
            Name: Name(_) | Lifetime(_),
            Literal: Integer(_) | Float(_) | Char | String | RawString,
        },
        engine! { Json, json,
            Open: OpenBracket | OpenBrace,
            Close: CloseBracket | CloseBrace,
            Separator: Comma,
            Name: String(_),
            Literal: Number(_) | True | False | Null,
        },
        engine! { Python, python,
            Open: OpenParen | OpenBracket | OpenBrace,
            Close: CloseParen | CloseBracket | CloseBrace,
            Separator: Newline | Comma,
            Name: Name(_),
            Literal: Integer | Float | String(_) | LongString(_),
        },
        engine! { JavaScript, javascript,
            Open: OpenParen | OpenBracket | OpenBrace,
            Close: CloseParen | CloseBracket | CloseBrace,
            Separator: Semicolon | Comma,
            Name: Name(_),
            Literal: Number(_) | String(_) | Template | Slash(true),
        },
        engine! { Sql, sql,
            Open: OpenParen | Case,
            Close: CloseParen | End,
            Separator: Semicolon | Comma,
            Name: Name(_) | QuotedName(_),
            Literal: Integer(_) | Decimal | String(_),
        },
    ]
}
