//! A bare `commit` is the option, unless the module has a callback of that name.

use lexgen::Lexgen;

macro_rules! lexer {
    () => {
        #[derive(lexgen::Lexgen, Debug, PartialEq)]
        #[lexgen(extras = usize)]
        pub enum Token<'s> {
            #[token("end", commit)]
            End,
            #[regex("[a-z]+")]
            Name(&'s str),
        }
    };
}

mod option {
    lexer!();
}

mod unrelated_function {
    lexer!();

    pub fn commit(changes: usize) -> usize {
        changes
    }
}

mod callback {
    lexer!();

    fn commit<'s>(lex: &mut lexgen::Lexer<'s, Token<'s>>) {
        lex.extras += 1;
    }
}

mod imported_by_glob {
    use callbacks::*;

    mod callbacks {
        pub fn commit<'s, T: logos::Logos<'s, Source = str>>(lex: &logos::Lexer<'s, T>) -> Option<usize> {
            Some(lex.slice().len())
        }
    }

    #[derive(logos::Logos, Debug, PartialEq)]
    pub enum Token {
        #[token("end", commit)]
        End(usize),
        #[regex("[a-z]+")]
        Name,
    }
}

#[test]
fn without_a_callback_it_is_the_option() {
    assert!(option::Token::lexer("ends").eq([Ok(option::Token::End), Ok(option::Token::Name("s"))]));
    assert_eq!(unrelated_function::commit(unrelated_function::Token::lexer("ends").count()), 2);
}

#[test]
fn a_callback_is_called_and_commits_nothing() {
    assert!(callback::Token::lexer("ends").eq([Ok(callback::Token::Name("ends"))]));
    let mut lex = callback::Token::lexer("end");
    assert_eq!((lex.next(), lex.extras), (Some(Ok(callback::Token::End)), 1));

    use imported_by_glob::Token;
    assert!(["end", "ends"].into_iter().flat_map(Token::lexer).eq([Ok(Token::End(3)), Ok(Token::Name)]));
}

#[test]
fn the_option_leaves_the_lexeme_in_a_field() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip("--", commit))]
    enum Token<'s> {
        #[regex("[0-9]+", commit, priority = 9)]
        Number(&'s str),
        #[regex("[-0-9a-z]+", priority = 1)]
        Other,
    }
    assert!(Token::lexer("--12a").eq([Ok(Token::Number("12")), Ok(Token::Other)]));
}
