//! Named groups, in fields and in callbacks.

use std::net::Ipv4Addr;

use lexgen::dynamic::{Grammar, Lexicon, Limits, Rule};
use lexgen::{Feed, Filter, Lexer, Lexgen, Logos, Span, Stream};

use crate::show;

fn all<'s, Token: Lexgen<'s, Extras = ()>>(source: &'s Token::Source) -> Vec<Result<Token, Token::Error>> {
    Token::lexer(source).collect()
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " ")]
enum Release<'s> {
    #[regex(r"(?<major>[0-9]+)\.(?<minor>[0-9]+)(-(?<tag>[a-z]+))?")]
    Version { major: u8, minor: u32, tag: Option<&'s str> },
}

#[test]
fn fields_are_parsed_and_a_failure_is_the_default_error() {
    let version = |major, minor, tag| Ok(Release::Version { major, minor, tag });
    assert_eq!(
        all("1.20 3.4-beta 256.0 0.1"),
        [version(1, 20, None), version(3, 4, Some("beta")), Err(()), version(0, 1, None)]
    );
}

#[test]
fn every_kind_of_field_is_filled_through_aliases_too() {
    type Maybe<T> = Option<T>;
    type Text<'a> = &'a str;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen)]
    enum Token<'s> {
        #[regex(r"(?<type>\w+)://(?<host>[0-9.]+)(:(?<port>[0-9]+))?(?<path>/[a-z]*)(\?(?<query>[a-z]*))?#(?<mark>.);")]
        Url {
            r#type: Text<'s>,
            host: Ipv4Addr,
            port: Maybe<u16>,
            path: &'s [u8],
            query: Option<Span>,
            mark: Maybe<char>,
        },
    }
    let url = |r#type, port, path, query| {
        Ok(Token::Url { r#type, host: Ipv4Addr::LOCALHOST, port, path, query, mark: Some('é') })
    };
    assert_eq!(
        all("añ://127.0.0.1:80/x?#é;b://127.0.0.1/#é;c://127.0.0.1:65536/#é;"),
        [url("añ", Some(80), b"/x", Some(21..21)), url("b", None, b"/", None), Err(())]
    );
}

#[test]
fn a_text_field_of_a_byte_source_must_be_utf8() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token<'s> {
        #[regex(r"(?-u)(?<length>[0-9]+):(?<name>[^=]*)=(?<data>[^;]*);")]
        Entry { length: usize, name: &'s str, data: &'s [u8] },
    }
    assert_eq!(all(&b"2:a=\xFF\0;1:\xFF=;"[..]), [Ok(Token::Entry { length: 2, name: "a", data: b"\xFF\0" }), Err(())]);
}

#[test]
fn each_rule_of_a_variant_fills_the_fields_that_it_names() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ", type T = i64)]
    enum Token<T> {
        #[regex("(?<amount>[0-9]+)(?<unit>[a-z]+)")]
        #[regex("#(?<amount>[0-9]+)")]
        Length { amount: T, unit: Option<String> },
    }
    let length = |amount, unit: Option<&str>| Ok(Token::Length { amount, unit: unit.map(String::from) });
    assert_eq!(all::<Token<i64>>("12px #3"), [length(12, Some("px")), length(3, None)]);
}

#[test]
fn a_callback_filters_named_fields_or_makes_the_token() {
    #[derive(Debug, PartialEq)]
    struct Unparsed(usize);

    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token<'s> {
        #[regex("<(?<name>[a-z]+)", |lex| { lex.bump(1); lex.capture("name") != Some("no") })]
        Tag { name: &'s str },
        #[regex("@(?<n>[0-9]+)", |lex| if lex.slice() == "@0" { Filter::Skip } else { Filter::Emit(()) })]
        At { n: u8 },
        #[regex("!(?<run>x+)", |lex| Some(Token::Run { run: Unparsed(lex.capture("run")?.len()), line: 7 }))]
        Run { run: Unparsed, line: u32 },
    }
    let run = Token::Run { run: Unparsed(2), line: 7 };
    assert_eq!(
        all("<a> <no> @0 @5 @300 !xx"),
        [Ok(Token::Tag { name: "a" }), Err(()), Ok(Token::At { n: 5 }), Err(()), Ok(run)]
    );
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " ")]
enum Asking {
    #[regex("(?<a>[a-z]+)(=(?<b>[0-9]*))?", asked)]
    #[regex("(?<b>[A-Z]*)(?<a>[A-Z]+)", asked)]
    #[token("?", asked)]
    Groups(String),
}

fn asked(lex: &mut Lexer<Asking>) -> String {
    ["a", "b", "c"].map(|name| lex.capture(name).unwrap_or("-")).join(",")
}

#[test]
fn a_callback_sees_the_groups_of_its_own_rule() {
    let mut lex = Asking::lexer("x=1 y= z ABC ? q");
    let tokens: Vec<_> = lex.by_ref().take(6).map(|token| token.map(|Asking::Groups(text)| text).unwrap()).collect();
    assert_eq!(tokens, ["x,1,-", "y,,-", "z,-,-", "C,AB,-", "-,-,-", "q,-,-"]);
    assert_eq!((lex.slice(), lex.capture("a")), ("q", None));
}

#[test]
fn streams_give_the_same_groups() {
    let text = "x=1 ABCD long=22 ".repeat(9000);
    let streamed: Vec<_> = Stream::<Asking, _>::new(text.as_bytes()).map(Result::unwrap).collect();
    assert!(streamed.into_iter().eq(all::<Asking>(&text)));
}

#[test]
fn a_span_counts_from_the_start_of_a_stream() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[regex("<(?<name>[a-z]+)>")]
        Tag { name: Span },
    }
    let text = "<a><bcd>".repeat(20_000);
    assert!(Stream::<Token, _>::new(text.as_bytes()).map(Result::unwrap).eq(all::<Token>(&text)));
}

#[test]
fn a_token_waits_for_the_text_that_decides_its_groups() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[regex("x(?<last>$)?")]
        X { last: Option<String> },
    }
    let mut feed = Feed::<Token>::new();
    feed.push(b"xx");
    assert_eq!(feed.next().unwrap().unwrap(), Ok(Token::X { last: None }));
    assert!(feed.next().is_none());
    feed.finish();
    assert_eq!(feed.next().unwrap().unwrap(), Ok(Token::X { last: Some(String::new()) }));
}

#[test]
fn the_groups_of_a_rule_with_a_closer_are_the_openers() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("<(?<name>[a-z]+)", nested_until = ">")]
        Nested { name: &'s str },
        #[regex("#(?<name>[a-z]+)", |lex| lex.capture("name"), until = ";")]
        Directive(&'s str),
    }
    assert_eq!(all("<ab <c> d>#if x;"), [Ok(Token::Nested { name: "ab" }), Ok(Token::Directive("if"))]);
}

#[test]
fn one_unnamed_field_gets_the_whole_lexeme() {
    #[derive(Lexgen, Debug)]
    enum Token<'s> {
        #[regex("<(?<name>[a-z]+)>")]
        Tag(#[allow(dead_code)] &'s str),
    }
    assert_eq!(show::<Token>("<b>"), "Tag(\"<b>\"):<b>");
}

/// Holds the code that is written out for each pattern against the `regex` crate, on random texts of the given pieces.
macro_rules! agree_with_regex {
    ($($name:ident: $pattern:literal, $pieces:literal;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexgen)]
            #[lexgen(allow(hidden_alternative, trailing_lazy))]
            enum Token {
                #[regex($pattern)]
                Match { a: Option<Span>, b: Option<Span> },
            }
            agree($pattern, $pieces, |text| {
                let tokens = Token::lexer(text).spanned().filter_map(|(token, span)| Some((token.ok()?, span)));
                tokens.map(|(Token::Match { a, b }, span)| (span, [a, b])).collect()
            });
        }
    )*};
}

fn agree(pattern: &str, pieces: &str, lex: impl Fn(&str) -> Vec<(Span, [Option<Span>; 2])>) {
    let lexicon = Lexicon::new(&Grammar::new().rule(Rule::regex(pattern))).unwrap();
    let (pieces, mut random): (Vec<&str>, _) = (pieces.split('|').collect(), fastrand::Rng::with_seed(1));
    let oracle = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let mut matches = 0;
    for _ in 0..300 {
        let text: String =
            (0..12).map(|_| random.choice(&pieces).unwrap().repeat([1, 1, 1, 2, 19][random.usize(..5)])).collect();
        let mut dynamic = lexicon.tokens(&text);
        for (span, groups) in lex(&text) {
            let (lexeme, shifted) = (&text[span.clone()], |part: Span| span.start + part.start..span.start + part.end);
            let found = oracle.captures(lexeme).unwrap();
            let expected = ["a", "b"].map(|name| found.name(name).map(|group| shifted(group.range())));
            assert_eq!(groups, expected, "{lexeme:?}");
            dynamic.find(Result::is_ok);
            assert_eq!(["a", "b"].map(|name| dynamic.capture(name)), expected, "{lexeme:?}");
            matches += 1;
        }
    }
    assert!(matches > 30, "only {matches} matches");
}

agree_with_regex! {
    at_fixed_distances: "x(?<a>[xyé]*)(?<b>é)y", "x|y|é|éy";
    sought_from_the_front: "(?<a>[xé]+)=(?<b>[x=é]*)", "x|=|é| ";
    sought_from_the_back: "(?<a>[x.é]+)[.](?<b>[xé]*)", "x|.|é| ";
    in_optional_parts: "(?<a>-)?x+(=(?<b>y*))?z?", "-|x|=|y|z";
    in_choices: "(x(?<a>y+)|z(?<b>[xy]+)|yy)=+", "x|y|z|=";
    told_apart_only_in_ascii: r"(?<a>\w+)\s+(?<b>\w+)", "x|é|ℵ| |\u{2003}|𝐀|-";
    by_greed: "(?<a>x*)(?<b>[xy]*)y", "x|y| ";
    by_laziness: "(?<a>[xyé]+?)(?<b>y*)=", "x|y|é|=";
    by_the_order_of_choices: "(?<a>x|xy)(?<b>y?z|z+)", "x|y|z";
    of_the_last_turn: "((?<a>x+)|(?<b>y)|z)+", "x|y|z| ";
    of_a_last_turn_that_is_sought: "((?<a>[xé]+)[.-])*(?<b>[xy]+)", "x|é|y|.|-";
    of_empty_turns: "z((?<a>x*)(?<b>y*))*", "x|y|z";
    with_copies_of_registers: "(?<a>[xyé]*)x(?<b>[xyé]{2})[xy]*", "x|y|é| ";
    beside_groups_without_fields: "(?<c>(?<a>(?<d>x)))((?<e>[xy])+)(?<b>z*)", "x|y|z";
}

#[test]
fn assertions_see_the_text_around_the_lexeme() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip "[ yé]")]
    enum Token {
        #[regex(r"(?<first>\b)?x(?<last>\b)?")]
        X { first: Option<Span>, last: Option<Span> },
    }
    let edges = all("xy éx x").into_iter().flatten().map(|Token::X { first, last }| (first.is_some(), last.is_some()));
    assert_eq!(edges.collect::<Vec<_>>(), [(true, false), (false, true), (true, true)]);
}

#[test]
fn groups_nest_as_deep_as_patterns_may() {
    let mut limits = Limits::default();
    limits.nesting = 1000;
    let pattern = format!("(?<a>x){}(?<b>z){}", "(?:y".repeat(330), ")?".repeat(330));
    let lexicon = Lexicon::new(&Grammar::new().limits(limits).rule(Rule::regex(&pattern))).unwrap();
    let text = format!("x{}z", "y".repeat(330));
    let mut tokens = lexicon.tokens(&text);
    tokens.next();
    assert_eq!(Vec::from_iter(tokens.captures()), [("a", Some(0..1)), ("b", Some(331..332))]);
}

#[test]
fn a_rule_whose_groups_are_too_hard_still_lexes() {
    let mut limits = Limits::default();
    limits.dfa_states = 40;
    let compiled = Grammar::new().limits(limits).rule(Rule::regex("(?<a>[xy]*)x(?<b>[xy]{3})[xy]*")).compile().unwrap();
    assert!(compiled.warnings()[0].to_string().contains("too large an automaton"));
    let lexicon = Lexicon::from(&compiled);
    let mut tokens = lexicon.tokens("xxxxy");
    assert_eq!((tokens.next().unwrap().unwrap().span, tokens.capture("a")), (0..5, None));
}
