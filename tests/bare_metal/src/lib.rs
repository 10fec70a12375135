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

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
