//! Ten times the input takes about ten times the steps, whatever the rules.

use std::io::Read;
use std::string::String;

use crate::engine::meter::STEPS;
use crate::{Lexgen, Stream};

/// Fails unless `work` on `unit` repeated `n` times takes steps in proportion to `n`.
#[track_caller]
fn assert_linear(prefix: &str, unit: &str, work: impl Fn(&str) -> usize) {
    let [small, large] = [1_000, 10_000].map(|count| {
        let text = String::from(prefix) + &unit.repeat(count);
        STEPS.set(0);
        assert!(work(&text) > 0);
        STEPS.get()
    });
    assert!(small > 0 && large < 12 * small, "{small} steps, then {large}, on {unit:?}");
}

struct ByteAtATime<'t>(&'t [u8]);

impl Read for ByteAtATime<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

macro_rules! linear {
    ($($name:ident: $prefix:literal + $unit:literal, $(#[$option:meta])* { $($variants:tt)* })*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexgen)]
            $(#[$option])*
            enum Token { $($variants)* }

            assert_linear($prefix, $unit, |text| Token::lexer(text).count());
            assert_linear($prefix, $unit, |text| Stream::<Token, _>::new(ByteAtATime(text.as_bytes())).count());
            assert_linear($prefix, $unit, |text| {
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
}
