//! Rules that are errors, and changes of mode that fail.

use lexgen::dynamic::{Cause, Grammar, Lexicon, Limits, Rule, Then};
use lexgen::{Lexgen, Logos};

#[derive(Clone, Debug, Default, PartialEq)]
enum Problem {
    #[default]
    Other,
    Tab,
    Octal,
    Comment,
    Line,
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(error = Problem, modes(Code, Text), skip " ", skip("\t", error = Problem::Tab))]
enum Token {
    #[regex("[1-9][0-9]*")]
    #[regex("0[0-9]+", error = Problem::Octal)]
    Number,
    #[token("/*", until = "*/", unclosed = Problem::Comment)]
    Comment,
    #[token("'", then(push(Text)))]
    Quote,
    #[token("\n", mode = Text, error = Problem::Line, then(pop))]
    Broken,
}

#[test]
fn a_rule_a_skip_and_an_unclosed_opener_give_their_errors() {
    let items: Vec<_> = Token::lexer("1 01\t?/**/ /* 2").spanned().collect();
    let errors = [Problem::Octal, Problem::Tab, Problem::Other, Problem::Comment].map(Err);
    let [octal, tab, other, comment] = errors;
    let expected = [(Ok(Token::Number), 0..1), (octal, 2..4), (tab, 4..5), (other, 5..6), (Ok(Token::Comment), 6..10)];
    assert_eq!(items[..5], expected);
    assert_eq!(items[5..], [(comment, 11..15)]);
}

#[test]
fn an_error_makes_the_changes_of_its_rule() {
    assert_eq!(Vec::from_iter(Token::lexer("'\n1")), [Ok(Token::Quote), Err(Problem::Line), Ok(Token::Number)]);
    let mut lex = Token::lexer("\n");
    lex.switch_mode(TokenMode::Text);
    assert_eq!((lex.next(), lex.mode()), (Some(Err(Problem::Line)), TokenMode::Text));
}

#[test]
fn an_error_is_converted_or_inferred_whatever_its_variant_holds() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen, error = String)]
    enum Token {
        #[token("a", error = "converted")]
        A(u8),
        #[token("b", error = "inferred".into())]
        B { field: u8 },
        #[token("c", error = format!("{}", 1 + 1))]
        C,
    }
    assert_eq!(Vec::from_iter(Token::lexer("abc")), ["converted", "inferred", "2"].map(|text| Err(text.into())));
}

#[test]
#[deny(unused_parens)]
fn the_parentheses_that_logos_needs_bring_no_warning() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen)]
    enum Token {
        #[token("a", |_| ((1, 2)))]
        Pair((u8, u8)),
    }
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Pair((1, 2)))));
}

#[test]
fn several_changes_are_all_made_or_none() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(A, B, C), limits(mode_depth = 1))]
    enum Token {
        #[token("(", mode(*), then(switch(B), push(C)))]
        Open,
        #[token(")", mode(*), then(pop))]
        Close,
        #[token("]", mode(*), then(pop, pop))]
        Two,
    }
    let mut lex = Token::lexer("((])");
    let steps = [(); 4].map(|()| (lex.next().unwrap().is_ok(), lex.mode(), lex.mode_depth()));
    let (b, c) = (TokenMode::B, TokenMode::C);
    assert_eq!(steps, [(true, c, 1), (false, c, 1), (false, c, 1), (true, b, 0)]);
}

#[test]
fn a_lexicon_says_why_text_is_no_token() {
    let mut limits = Limits::default();
    limits.mode_depth = 1;
    let grammar = (Grammar::new().limits(limits).mode("A").mode("B"))
        .rule(Rule::token("(").every_mode().then(Then::Switch("B".into())).and_then(Then::Push("A".into())))
        .rule(Rule::token(")").every_mode().then(Then::Pop))
        .rule(Rule::token("\t").every_mode().skip().error("tab"))
        .rule(Rule::token("'").every_mode().until("'").unclosed("quote"));
    let lexicon = Lexicon::new(&grammar).unwrap();
    let mut tokens = lexicon.tokens(")(()\t?'a");
    let mut step =
        || (tokens.next().unwrap().err().map(|e| (e.rule, e.cause)), tokens.mode().unwrap(), tokens.mode_depth());
    assert_eq!(step(), (Some((Some(1), Cause::EmptyStack)), "A", 0));
    assert_eq!(step(), (None, "A", 1));
    assert_eq!(step(), (Some((Some(0), Cause::FullStack)), "A", 1));
    assert_eq!(step(), (None, "B", 0));
    assert_eq!(step().0, Some((Some(2), Cause::Error("tab".into()))));
    assert_eq!(step().0, Some((None, Cause::Unmatched)));
    assert_eq!(step().0, Some((Some(3), Cause::Unclosed("quote".into()))));
}
