//! The hand-written lexer of rustc. It leaves keywords and compound operators to the parser.

use sides::{Engine, EngineName, Language, Lexeme, Scanner, kind_of};

struct Rustc;

impl Scanner for Rustc {
    type Text<'s> = &'s str;

    #[inline(always)]
    fn scan(text: &mut &str, mut visit: impl FnMut(Lexeme)) {
        let mut start = 0;
        for token in rustc_lexer::tokenize(text) {
            let end = start + token.len as usize;
            visit(Lexeme::without_role(kind_of(&token.kind), start..end));
            start = end;
        }
    }
}

pub fn engine() -> Engine {
    Engine::new::<Rustc>(EngineName::Rustc, Language::Rust)
}
