//! Rules that are known to make lexers quadratic, through the derive.

use std::io::Read;

use super::{LONG, counted, superlinear};
use crate::{Lexgen, Stream};

struct ByteAtATime<'t>(&'t [u8]);

impl Read for ByteAtATime<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// The text is the prefix, the unit many times, and the suffix.
macro_rules! linear {
    ($($name:ident: $prefix:literal + $unit:literal $(+ $suffix:literal)?, $(#[$option:meta])* { $($variants:tt)* })*) => {$(
        #[test]
        fn $name() {
            #[derive(lexgen_macro::Lexgen)]
            #[lexgen(crate = crate)]
            $(#[$option])*
            #[allow(dead_code)]
            enum Token { $($variants)* }

            let check = |how: &str, count: fn(&str) -> usize| {
                let steps = |length: usize| {
                    let text = [$prefix, &$unit.repeat(length / $unit.len()), $($suffix)?].concat();
                    counted(|| assert!(count(&text) > 0))
                };
                assert_eq!(superlinear(2 * LONG, steps), None, "for {how}");
            };
            check("a lexer", |text| Token::lexer(text).count());
            check("a stream", |text| Stream::<Token, _>::new(ByteAtATime(text.as_bytes())).count());
            check("peeking", |text| {
                let mut lex = Token::lexer(text);
                core::iter::from_fn(|| lex.peek().and(lex.next())).count()
            });
        }
    )*};
}

linear! {
    repeated_pair: "" + "ab", { #[regex("(ab)+c")] Long, #[token("a")] A, #[token("b")] B }
    unclosed_comments: "" + "/* ", #[lexgen(skip " ")] {
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment, #[token("/")] Slash, #[token("*")] Star
    }
    unclosed_lazy_comments: "" + "/* ", #[lexgen(skip " ")] {
        #[regex(r"(?s)/\*.*?\*/")] Comment, #[token("/")] Slash, #[token("*")] Star
    }
    unclosed_nested_comments: "" + "/* ", { #[token("/*", nested_until = "*/")] Comment, #[token("/")] Slash }
    interleaved_failures: "" + "abc", {
        #[regex("(abc)+x")] First, #[regex("(bca)+y")] Second, #[regex("(cab){2,}z")] Third, #[regex("[abc]")] One
    }
    counted_loops: "" + "a", { #[regex("(a{7})+b")] Seven, #[regex("(a{5})+c")] Five, #[token("a")] One }
    non_ascii: "" + "語é", { #[regex("(語é)+!")] Long, #[regex("[語é]")] One }
    unmatched_text: "" + "ab", { #[regex("(ab)+c")] Long }
    assertion_that_fails: "" + "a", { #[regex(r"a+\b!")] Word, #[regex("a+(?m:^)", allow(hidden_rule))] Never, #[token("a")] One }
    bounded_lookahead: "" + "ab", { #[regex("(ab)+", followed_by = "c")] Long, #[regex("[ab]")] One }
    objected_candidates: "" + "a", { #[regex("[a-z]+!")] Shout, #[regex("[a-z]")] One }
    changing_modes: "" + "ab", #[lexgen(modes(Even, Odd))] {
        #[regex("[ab]+c", mode(Even, Odd))] Long,
        #[token("a", then = switch(Odd))] A,
        #[token("b", mode = Odd, then = switch(Even))] B,
    }
    one_long_string: "\"" + "text \\n ", { #[regex(r#""([^"\\]|\\.)*"?"#)] Text }
    single_blanks: "x" + " ", #[lexgen(skip " ")] { #[token("x")] X }
    long_skip: "x" + " ", #[lexgen(skip " +")] { #[token("x")] X }

    closer_that_repeats: "/*" + "*" + " */", { #[regex(r"/\*", nested_until = r"\*+/")] Comment }
    opener_that_repeats: "(!" + "(" + ")", { #[regex(r"\(+!", nested_until = r"\)")] Comment }
    first_closer_that_repeats: "/*" + "*" + " */", { #[regex(r"/\*", until = r"\*+/")] Comment }
    lazy_closer: "<" + "a" + "!", { #[regex("<", nested_until = "a.*?>|!")] Element }
    openers_that_lose: "" + "(*) ", #[lexgen(skip " ")] { #[token("(*", nested_until = "*)")] Comment, #[token("(*)")] Times }
    openers_without_closer: "" + "<!a", { #[token("<!", until = ">")] Comment, #[token("<!a")] Word }
    repeated_group: "[==[" + "]=" + "]==]", { #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]")] Long }
    refused_closers: "" + "(" + ")", { #[token("(", until = ")", followed_by = "!")] Call, #[regex("[()]")] Bracket }
    far_lookahead: "" + "a", { #[regex("[a-z]")] Letter, #[regex("[a-z]", followed_by = r"[a-z]*\(")] Call }
    far_lookahead_that_holds: "" + "a" + "(", { #[regex("[a-z(]")] One, #[regex("[a-z]", followed_by = r"[a-z]*\(")] Call }
    far_negative_lookahead: "" + "a", { #[regex("a+", not_followed_by = "a*!")] Word }
    blanks_before_a_bracket: "a" + " ", { #[regex("[a ]")] One, #[regex("[a ]", followed_by = r"\s*\(")] Call }
    lazy_with_lookahead: "" + "<a>", { #[regex("<.*?>", followed_by = ";")] Tag, #[regex("[<a>]")] One }
    merged_errors: "" + "ab", { #[regex("(ab)+c")] Long, #[lexgen(unmatched, merge)] Text }
    regex_or_division: "" + "/[", { #[regex(r"/(\[[^\]]*\])+/", not_after(Slash))] Regex, #[token("/")] Slash, #[token("[")] Open }
    ambiguous_groups: "" + "a", { #[regex("(?<first>a*)(?<second>a*b?)a")] Pair { first: crate::Span, second: crate::Span } }
}
