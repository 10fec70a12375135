//! The unrelated `lexgen` of crates.io. It always counts lines and columns, which the others do not.

use sides::{Engine, EngineName, Language, Lexeme, Scanner};

macro_rules! engine {
    ($language:ident, $rules:literal) => {{
        #[allow(clippy::all, reason = "another generator's output")]
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/", $rules));
        }

        struct Generated;

        impl Scanner for Generated {
            type Text<'s> = &'s str;

            #[inline(always)]
            fn scan(text: &mut &str, mut visit: impl FnMut(Lexeme)) {
                for token in generated::Lexer::new(text) {
                    let (start, kind, end) = token.expect("the last rule matches any character");
                    visit(Lexeme::without_role(kind, start.byte_idx..end.byte_idx));
                }
            }
        }

        Engine::new::<Generated>(EngineName::CratesIo, Language::$language)
    }};
}

pub fn engines() -> [Engine; 2] {
    [engine!(C, "c.lexgen"), engine!(Json, "json.lexgen")]
}
