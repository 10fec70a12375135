//! A static library is a final product: rustc refuses it if anything in it needs `std` or an allocator.
#![no_std]

#[path = "../../../examples/lexers/python.rs"]
mod derived;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/template.rs"));
}

use lexgen::Lexgen;

pub fn count_tokens(text: &str) -> usize {
    derived::Token::lexer(text).indented().count() + generated::Token::lexer(text).located().count()
}

#[derive(Lexgen)]
#[lexgen(kinds, skip " ")]
enum Setting {
    #[regex("(?<key>[a-z]+)=(?<value>[0-9]+)")]
    Pair { value: u8 },
}

pub fn first_value(text: &str) -> Option<u8> {
    Setting::lexer(text).cursor().eat(SettingKind::Pair).map(|Setting::Pair { value }| value)
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
