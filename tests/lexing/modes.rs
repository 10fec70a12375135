//! Modes and their stack.

use lexgen::Lexgen;

crate::cases! {
    interpolation: #[lexgen(modes(Code, Text), skip " ")] {
        #[token("\"", then = push(Text))] Open, #[token("\"", mode = Text, then = pop)] Close,
        #[regex(r#"[^"{]+"#, mode = Text)] Text, #[token("{", mode(Code, Text), then = push(Code))] Enter,
        #[token("}", then = pop)] Leave, #[regex("[a-z]+")] Name
    } r#""a { b "c" } d""# => r#"Open:"|Text:a |Enter:{|Name:b|Open:"|Text:c|Close:"|Leave:}|Text: d|Close:""#,
        "} a" => "!}|Name:a";
    errors_keep_the_mode: #[lexgen(modes(One, Two))] {
        #[token("a")] A, #[token("!", |_| false, then = switch(Two))] Refused, #[token("b", mode = Two)] B
    } "!?ab" => "!!|!?|A:a|!b";
    skips_change_modes: #[lexgen(modes(One, Two), skip("<", then = push(Two)), skip(">", mode = Two, then = pop))] {
        #[token("a")] Outer, #[token("a", mode = Two)] Inner
    } "a<a>a" => "Outer:a|Inner:a|Outer:a";
    keywords_by_mode: #[lexgen(modes(One, Two), skip(" ", mode(One, Two)))] {
        #[token("if")] If, #[token("do", mode = Two)] Do, #[regex("[a-z]+", mode(One, Two))] Word, #[token(">", then = switch(Two))] On
    } "if do > if do" => "If:if|Word:do|On:>|Word:if|Do:do";
    own_rules_win_a_tie: #[lexgen(modes(Code, Args: Code, Inner: Args), skip " ")] {
        #[token("(", then = push(Args))] Open, #[token("[", then = push(Inner))] Square, #[regex("[a-z]+")] Name,
        #[token(")")] Stray, #[token(")", mode = Args, then = pop)] Close
    } "( a ) )" => "Open:(|Name:a|Close:)|Stray:)", "[ a ) )" => "Square:[|Name:a|Close:)|Stray:)";
    an_inherited_keyword_is_no_tie: #[lexgen(modes(Code, Args: Code), skip " ")] {
        #[token("(", then = push(Args))] Open, #[token("e")] Euler, #[regex("[a-z]+", mode = Args)] Name
    } "( e f" => "Open:(|Euler:e|Name:f";
    every_mode: #[lexgen(modes(One, Two), skip(" ", mode(*)))] { #[token("a", then = switch(Two))] A, #[token("b", mode(*))] B }
        "b a b a" => "B:b|A:a|B:b|!a";
    several_changes_or_none: #[lexgen(modes(One, Two, Three))] {
        #[token(">", then(switch(Two), push(Three)))] In, #[token("!", mode = Three, then(pop, pop))] Far,
        #[token("<", mode = Three, then = pop)] Out, #[token("b", mode = Two)] B
    } ">!<b" => "In:>|!!|Out:<|B:b";
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(modes(Top, Round, Square))]
enum Token {
    #[token("(", mode(Top, Round, Square), then = push(Round))]
    #[token("[", |lex| lex.push_mode(TokenMode::Square), mode(Top, Round, Square))]
    Open,
    #[token(")", mode = Round, then = pop)]
    #[token("]", mode = Square, then = pop)]
    Close,
}

#[test]
fn the_stack_holds_1024_modes() {
    let text = "([".repeat(512) + "(" + &"])".repeat(512);
    let mut lex = Token::lexer(&text);
    let errors: Vec<usize> = lex.by_ref().enumerate().filter(|(_, token)| token.is_err()).map(|(at, _)| at).collect();
    assert_eq!((errors, lex.mode()), (vec![1024], TokenMode::Top));
}

#[test]
fn the_parser_changes_modes() {
    let mut lex = Token::lexer("]]");
    assert!(!lex.pop_mode());
    assert!(lex.push_mode(TokenMode::Round));
    lex.switch_mode(TokenMode::Square);
    assert!(lex.eq([Ok(Token::Close), Err(())]));
}

#[test]
fn a_callback_changes_the_mode_before_then_and_even_if_it_fails() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(One, Two: One, Three: One))]
    enum Step {
        #[token("a", |lex| lex.switch_mode(StepMode::Two), then = push(Three))]
        #[token("b", |lex| { lex.switch_mode(StepMode::Two); false }, then = push(Three))]
        Go,
    }
    let mut lex = Step::lexer("a");
    assert_eq!((lex.next(), lex.mode()), (Some(Ok(Step::Go)), StepMode::Three));
    assert_eq!((lex.pop_mode(), lex.mode()), (true, StepMode::Two));
    let mut lex = Step::lexer("b");
    assert_eq!((lex.next(), lex.mode(), lex.mode_depth()), (Some(Err(())), StepMode::Two, 0));
}

#[test]
fn checkpoints_hold_the_stack() {
    let mut lex = Token::lexer("([])");
    lex.nth(1);
    let inside = lex.checkpoint();
    assert_eq!((lex.by_ref().flatten().count(), lex.mode()), (2, TokenMode::Top));
    lex.restore(inside);
    assert_eq!((lex.mode(), lex.flatten().count()), (TokenMode::Square, 2));
}

#[test]
fn rules_with_the_same_changes_keep_their_own_variants() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(Outer, Inner), limits(mode_depth = 2))]
    enum Nested<'s> {
        #[token("(", mode(*), then = push(Inner))]
        Round,
        #[regex("[a-z]+", mode(*), then = push(Inner))]
        #[regex("[0-9]+", mode = Inner, then = pop)]
        #[token("_")]
        Named(&'s str),
        #[token(")", mode(*), then = pop)]
        Close,
    }
    use Nested::{Close, Named, Round};
    let items = Vec::from_iter(Nested::lexer("_(ab(12))_"));
    assert_eq!(
        items,
        [Ok(Named("_")), Ok(Round), Ok(Named("ab")), Err(()), Ok(Named("12")), Ok(Close), Err(()), Ok(Named("_"))]
    );
}
