//! No read outside the input, and no broken `&str`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lexer, Lexgen};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " +", skip("(", nested_until = ")"))]
enum Token<'s> {
    #[token("if")]
    If,
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[regex(r#""[^"]*"|[0-9]+(\.[0-9]+)?|/\*([^*]|\*+[^*/])*\*+/"#)]
    Other,
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "needs unwinding")]
fn a_caught_panic_leaves_the_lexer_whole() {
    let mut lex = Token::lexer("é 語");
    lex.next();
    let mut inside_a_character = Token::lexer("a");
    inside_a_character.next();
    type Attempt<'a> = &'a dyn Fn(&mut Lexer<'static, Token<'static>>);
    let attempts: [Attempt; 5] =
        [&|lex| lex.bump(2), &|lex| lex.bump(usize::MAX), &|lex| lex.truncate(1), &|lex| lex.truncate(3), &|lex| {
            lex.restore(inside_a_character.checkpoint())
        }];
    for attempt in attempts {
        assert!(catch_unwind(AssertUnwindSafe(|| attempt(&mut lex))).is_err());
        assert_eq!((lex.slice(), lex.remainder()), ("é", " 語"));
    }
}

#[test]
fn tables_for_bytes_cannot_split_a_str() {
    #[derive(Lexgen)]
    #[lexgen(utf8 = false)]
    enum Byte {
        #[regex("(?s-u:.)")]
        Any,
    }
    struct Forged;

    impl<'s> Lexgen<'s> for Forged {
        type Extras = ();
        type Source = str;
        type Error = ();
        type Mode = ();
        type __Memo = [u64; 0];
        const __TABLES: &'static lexgen::__private::Tables<'static> = Byte::__TABLES;
        const __FIRST_PLAIN: u32 = Byte::__FIRST_PLAIN;
        const __PLAIN_COUNT: u32 = Byte::__PLAIN_COUNT;

        fn __plain(_: u32, lexeme: &'s str) -> Self {
            assert_eq!(lexeme, "");
            Self
        }

        fn __outcome(_: &mut Lexer<'s, Self>, _: u32) -> lexgen::__private::Outcome<Self, ()> {
            unreachable!("every action is plain")
        }

        fn __default_error(_: &mut Lexer<'s, Self>) {}
    }
    let mut lex = Forged::lexer("語");
    lex.next();
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..1, "", ""));
}

#[cfg(unix)]
mod mapped {
    use super::*;

    /// Zeroed memory that is never unmapped.
    fn map(length: usize) -> &'static mut [u8] {
        let (access, kind) =
            (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_NORESERVE);
        // SAFETY: a new anonymous mapping belongs to nobody else.
        unsafe {
            let start = libc::mmap(std::ptr::null_mut(), length, access, kind, -1, 0);
            assert_ne!(start, libc::MAP_FAILED);
            std::slice::from_raw_parts_mut(start.cast(), length)
        }
    }

    #[test]
    fn inputs_that_touch_a_guard_page() {
        #[derive(Lexgen)]
        #[lexgen(skip " +")]
        enum Data {
            #[regex(r#""[^"]*""#)]
            Quoted,
        }
        // A whole number of pages on every system.
        const PAGE: usize = 1 << 16;
        let (before, rest) = map(3 * PAGE).split_at_mut(PAGE);
        let (page, after) = rest.split_at_mut(PAGE);
        for guard in [before, after] {
            // SAFETY: the guards are never used again.
            assert_eq!(unsafe { libc::mprotect(guard.as_mut_ptr().cast(), PAGE, libc::PROT_NONE) }, 0);
        }
        let shapes = [
            ("", "a"),
            ("", "語"),
            ("", " "),
            ("", "if "),
            ("\"", "x"),
            ("1.", "5"),
            ("/*", "*x"),
            ("(", "x"),
            ("", "\"\""),
        ];
        let texts =
            shapes.iter().flat_map(|(head, unit)| (0..140).map(move |count| head.to_string() + &unit.repeat(count)));
        for (text, at_end) in texts.flat_map(|text| [(text.clone(), false), (text, true)]) {
            let placed = if at_end { &mut page[PAGE - text.len()..] } else { &mut page[..text.len()] };
            placed.copy_from_slice(text.as_bytes());
            let placed = str::from_utf8(placed).unwrap();
            assert!(Token::lexer(placed).eq(Token::lexer(&text)));
            assert_eq!(Data::lexer(placed).count(), Data::lexer(&text).count());
        }
    }

    #[test]
    #[cfg(target_pointer_width = "64")]
    fn offsets_past_4_gb() {
        #[derive(Lexgen, Debug, PartialEq)]
        #[lexgen(utf8 = false, skip "\0")]
        enum Far {
            #[token("if")]
            If,
            #[regex("(ab)+c|[a-z]")]
            Other,
        }
        const GAP: usize = (1 << 32) + 5;
        let memory = map(GAP + 200);
        memory[GAP..GAP + 82].copy_from_slice(("ab".repeat(40) + "if").as_bytes());
        let mut lex = Far::lexer(memory);
        lex.bump(GAP - 100);
        assert_eq!((lex.nth(80), lex.span(), lex.next()), (Some(Ok(Far::If)), GAP + 80..GAP + 82, None));
    }
}
