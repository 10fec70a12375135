//! Cases that lexer generators have got wrong.

use lexgen::Lexgen;

crate::cases! {
    falls_back_past_a_loop: { #[token("AB")] Ab, #[token("C")] C, #[regex("A[BC]+D")] Long }
        "ABC" => "Ab:AB|C:C", "ABCD" => "Long:ABCD";
    falls_back_to_a_keyword: { #[token("not")] Not, #[token("not in")] NotIn, #[regex("[a-z]+")] Word, #[token(" ")] Gap }
        "not word" => "Not:not|Gap: |Word:word", "not i" => "Not:not|Gap: |Word:i", "not in" => "NotIn:not in";
    falls_back_from_an_exponent: { #[regex(r"[0-9]+\.[0-9]+(e[+-]?[0-9]+)?")] Float, #[regex("[a-z]+")] Word }
        "2.3e" => "Float:2.3|Word:e", "2.3e-" => "Float:2.3|Word:e|!-";
    falls_back_from_a_prefix: { #[regex("-?(0[xob])?[0-9]+")] Number, #[token("-")] Minus }
        "-0x" => "Number:-0|!x";
    loop_that_never_completes: { #[regex("(a*b)+")] Run }
        "a" => "!a", "aba" => "Run:ab|!a";
    loop_of_optionals: { #[regex("c(a*b?)*c")] Run }
        "cabcc" => "Run:cabc|!c";
    loop_of_alternatives: { #[regex("(%%|[^%])+")] Text }
        "a%%b%" => "Text:a%%b|!%";
    block_comments: { #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment, #[regex("[a-z]+")] Word }
        "/*a**/b/**/" => "Comment:/*a**/|Word:b|Comment:/**/";
    optional_end: { #[regex("[0-9A-F][0-9A-F]a?")] Byte }
        "F0" => "Byte:F0";
    case_flag: { #[regex("(?i)c[+][+]")] Language }
        "C++" => "Language:C++";
    whole_characters: { #[token("a")] A }
        "💩" => "!💩", "a💩💩a" => "A:a|!💩|!💩|A:a";
    options_in_any_order: { #[token("x", ignore(case), priority = 9)] X, #[token("y", priority = 9, ignore(case))] Y }
        "XY" => "X:X|Y:Y";
    overlapping_lookaheads: #[lexgen(priority = order)] {
        #[regex("[ab]", followed_by = "1")] One, #[regex("[ab]", followed_by = "[0-9]+")] Any, #[regex("[0-9]+")] Number
    } "a77" => "Any:a|Number:77", "b1" => "One:b|Number:1";
    exotic_case_folding: #[lexgen(skip " ")] { #[token("ask", ignore(case))] Ask, #[regex(r"\p{L}+")] Word }
        "ASK aſ\u{212A} asks" => "Ask:ASK|Ask:aſ\u{212A}|Word:asks";
    ascii_case_only: { #[token("ké", ignore(ascii_case))] Key }
        "Ké" => "Key:Ké", "KÉ" => "!K|!É", "\u{212A}" => "!\u{212A}";
}

#[test]
fn high_bytes() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false)]
    enum Token {
        #[regex(r"(?-u)[\x01-\xff]+")]
        Data,
    }
    assert_eq!(Token::lexer(b"\x30\x80\x90\xA0").spanned().collect::<Vec<_>>(), [(Ok(Token::Data), 0..4)]);
}

#[test]
fn lookahead_leaves_the_line_count_alone() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip r"\s")]
    enum Token {
        #[token("if", followed_by = r"\s")]
        If,
        #[regex("[a-z]+")]
        Word,
    }
    let mut lex = Token::lexer("if\nx");
    assert_eq!((lex.next(), lex.position().line), (Some(Ok(Token::If)), 1));
    assert_eq!((lex.next(), lex.position().line), (Some(Ok(Token::Word)), 2));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs a thread")]
fn megabyte_tokens_on_a_small_stack() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip r"//[^\n]*\n")]
    enum Token {
        #[regex(r#""([^"\\]|\\.)*""#)]
        Text,
        #[regex(r"\p{L}+")]
        Word,
        #[token("(", nested_until = ")")]
        Group,
    }
    let lex = || {
        let tokens = |text: String| Token::lexer(&text).collect::<Vec<_>>();
        assert_eq!(tokens(format!("\"{}\"", r"\n".repeat(500_000))), [Ok(Token::Text)]);
        assert_eq!(tokens("語".repeat(350_000)), [Ok(Token::Word)]);
        assert_eq!(tokens("// c\n".repeat(200_000) + "x"), [Ok(Token::Word)]);
        assert_eq!(tokens("(".repeat(100_000) + &")".repeat(100_000)), [Ok(Token::Group)]);
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(lex).unwrap().join().unwrap();
}

#[test]
fn tokens_end_at_every_offset_around_a_vector() {
    #[derive(Lexgen, Debug, PartialEq, Clone, Copy)]
    #[lexgen(skip " ")]
    enum Token {
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Word,
        #[regex(r"[0-9]+(\.[0-9]+)?")]
        Number,
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
        Comment,
    }
    let shapes = [
        (Token::Word, "i", "f", "f"),
        (Token::Number, "1.", "5", "5"),
        (Token::Text, "\"", "x", "\""),
        (Token::Comment, "/*", "*", "*/"),
    ];
    for (kind, open, body, close) in shapes {
        for (blanks, length, tail) in (0..70).flat_map(|a| (1..70).flat_map(move |b| [0, 1, 70].map(|c| (a, b, c)))) {
            let lexeme = [open, &body.repeat(length), close].concat();
            let text = " ".repeat(blanks) + &lexeme + &" if".repeat(tail);
            let mut lex = Token::lexer(&text);
            assert_eq!((lex.next(), lex.span()), (Some(Ok(kind)), blanks..blanks + lexeme.len()), "{text:?}");
            assert!(lex.eq(vec![Ok(Token::If); tail]), "{text:?}");
        }
    }
}

#[test]
fn only_the_tokens_that_are_yielded_are_dropped() {
    static DROPPED: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);

    #[derive(Lexgen)]
    enum Counted<'s> {
        #[regex("[a-z]+")]
        Name(#[expect(dead_code)] &'s str),
        #[token(",")]
        Comma,
    }

    impl Drop for Counted<'_> {
        fn drop(&mut self) {
            DROPPED.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        }
    }

    assert_eq!(Counted::lexer("a,,b").count(), 4);
    assert_eq!(DROPPED.load(std::sync::atomic::Ordering::Relaxed), 4);
}
