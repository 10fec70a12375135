//! Measuring lines and placing errors take steps in proportion to the input, however its lines are cut.

use std::format;

use crate::engine::meter::STEPS;
use crate::{Layout, Lexgen, Offside};

#[derive(lexgen_macro::Lexgen)]
#[lexgen(crate = crate)]
#[lexgen(skip r"[ \t]+|\\\n")]
enum Token {
    #[token("a")]
    Word,
    #[regex("[;\n]")]
    Newline,
    Indent,
    Dedent,
}

impl Offside for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn layout(&self) -> Layout {
        if let Self::Newline = self { Layout::Newline } else { Layout::Code }
    }
}

#[test]
fn ten_times_the_statements_take_ten_times_the_steps() {
    let shapes = [("", "a;"), (" ", "a;"), ("\t", "é;"), ("\\\n", "a;"), ("", "a;\\\n"), (" ", "a\n\t?\n")];
    for (margin, statement) in shapes {
        let [small, large] = [500, 5_000].map(|count| {
            let text = format!("{}{}", margin.repeat(count), statement.repeat(count));
            STEPS.set(0);
            assert!(Token::lexer(&text).indented().count() > count);
            STEPS.get()
        });
        assert!(large < 12 * small, "{small} steps, then {large}, on {margin:?} and {statement:?}");
    }
}
