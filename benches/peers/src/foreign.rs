//! The lexers in C, from re2c and flex, called once for each token as a parser calls `yylex`.

use std::ffi::c_int;

use sides::{Engine, EngineName, Language, Lexeme, Load, Scanner};

const END: c_int = 0;
const TERMINATOR: &[u8] = b"\0\0";

/// `struct scan` of rules/scan.h.
#[repr(C)]
struct Scan {
    text: *mut u8,
    length: usize,
    token_start: usize,
    token_end: usize,
}

/// A copy of the input that ends in `TERMINATOR`, and that flex may write to.
struct Terminated(Vec<u8>);

impl Load<'_> for Terminated {
    fn load(text: &str) -> Self {
        Self([text.as_bytes(), TERMINATOR].concat())
    }
}

impl Terminated {
    fn start_scan(&mut self) -> Scan {
        Scan { length: self.0.len() - TERMINATOR.len(), text: self.0.as_mut_ptr(), token_start: 0, token_end: 0 }
    }
}

macro_rules! engine {
    ($name:ident, $language:ident, $next:ident) => {{
        unsafe extern "C" {
            fn $next(scan: &mut Scan) -> c_int;
        }

        struct Foreign;

        impl Scanner for Foreign {
            type Text<'s> = Terminated;

            #[inline(always)]
            fn scan(text: &mut Terminated, mut visit: impl FnMut(Lexeme)) {
                let mut scan = text.start_scan();
                loop {
                    // SAFETY: the text is terminated and outlives the scan. The harness runs one
                    // scan at a time, as flex's global state requires.
                    let kind = unsafe { $next(&mut scan) };
                    if kind == END {
                        break;
                    }
                    visit(Lexeme::without_role(kind as usize, scan.token_start..scan.token_end));
                }
            }
        }

        Engine::new::<Foreign>(EngineName::$name, Language::$language)
    }};
}

pub fn engines() -> Vec<Engine> {
    vec![
        #[cfg(re2c)]
        engine!(Re2c, C, re2c_c_next),
        #[cfg(re2c)]
        engine!(Re2c, Json, re2c_json_next),
        #[cfg(flex)]
        engine!(Flex, C, flex_c_next),
        #[cfg(flex)]
        engine!(Flex, Json, flex_json_next),
    ]
}
