//! Lookahead, anchors, lazy repetition, nesting, `eof` and `unmatched`.

use lexgen::Lexgen;

crate::cases! {
    ranges_and_floats: {
        #[regex(r"[0-9]+\.", not_followed_by = r"[.a-z]")] Float, #[regex("[0-9]+")] Int,
        #[token("..")] Range, #[token(".")] Dot, #[regex("[a-z]+")] Word
    } "1..2" => "Int:1|Range:..|Int:2", "1.max" => "Int:1|Dot:.|Word:max", "1." => "Float:1.";
    long_lookahead: #[lexgen(skip " ")] {
        #[regex("[a-z]+", followed_by = " *=>")] Parameter, #[regex("[a-z]+")] Word, #[regex("=>?")] Sign
    } "x    => y =" => "Parameter:x|Sign:=>|Word:y|Sign:=";
    lookahead_on_a_skip: #[lexgen(skip("\n", followed_by = r"\."))] { #[token("\n")] End, #[token(".")] Dot }
        "\n.\n" => "Dot:.|End:\n";
    line_anchors: #[lexgen(skip r"\s")] {
        #[regex("(?m)^#", priority = 3)] Directive, #[token("#")] Hash, #[regex("(?mR)x$", priority = 3)] Last, #[token("x")] X
    } "# #\n#x x\r\nx" => "Directive:#|Hash:#|Directive:#|X:x|Last:x|Last:x";
    input_anchors: { #[regex(r"\Aa", priority = 3)] First, #[regex(r"a\z", priority = 4)] Last, #[token("a")] A }
        "aaa" => "First:a|A:a|Last:a";
    unicode_boundaries: { #[regex(r"\bif\b")] If, #[regex(".")] Other }
        "if" => "If:if", "éif" => "Other:é|Other:i|Other:f", "if語" => "Other:i|Other:f|Other:語";
    lazy_comment: { #[regex(r"(?s)/\*.*?\*/")] Comment, #[regex("[a-z]")] Letter }
        "/*a\n*/b/**/" => "Comment:/*a\n*/|Letter:b|Comment:/**/";
    nested_token: { #[token("/*", nested_until = "*/")] Comment, #[regex("[a-z/]")] Other }
        "/*a/*b*/c*/d" => "Comment:/*a/*b*/c*/|Other:d", "/*/" => "!/*/", "a/*/**/" => "Other:a|!/*/**/";
    nested_skip: #[lexgen(skip("/*", nested_until = "*/"))] { #[token("a")] A }
        "a/*/*a*/a*/a" => "A:a|A:a";
    eof_once: #[lexgen(skip " ")] { #[token("a")] A, #[lexgen(eof)] End }
        "a " => "A:a|End:", "" => "End:";
    unmatched_variant: { #[token("ab")] Ab, #[token("c", |_| false)] Refused, #[lexgen(unmatched)] Junk }
        "a?abc" => "Junk:a|Junk:?|Ab:ab|!c";
}

#[test]
fn unmatched_variant_holds_its_text() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token<'s> {
        #[token("a")]
        A,
        #[lexgen(unmatched)]
        Junk(&'s str),
    }
    assert!(Token::lexer("a語").eq([Ok(Token::A), Ok(Token::Junk("語"))]));
}
