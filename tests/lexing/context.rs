//! Lookahead, what came before, anchors, lazy repetition, closers, `eof` and `unmatched`.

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

crate::cases! {
    anchors_behind_a_mark: { #[regex(r"(?m)^#[a-z]+\b")] Directive, #[token("#")] Hash, #[regex(r"\w+")] Word }
        "\u{FEFF}#if" => "Directive:#if", "\u{FEFF}a#if" => "Word:a|Hash:#|Word:if",
        "\u{FEFF}\u{FEFF}#if" => "!\u{FEFF}|Hash:#|Word:if";
    a_mark_that_a_rule_takes_is_text: { #[regex(r"\A#")] First, #[regex(".")] Other }
        "\u{FEFF}#" => "Other:\u{FEFF}|Other:#";
    look_behind_sees_no_skipped_mark: { #[token("b", preceded_by = r"\Aa")] Second, #[regex("[ab]")] Letter }
        "\u{FEFF}abab" => "Letter:a|Second:b|Letter:a|Letter:b";
    lazy_until_its_lookahead_holds: { #[regex("<.*?>", followed_by = ";")] Tag, #[regex("[^<]")] Other }
        "<a>b>;" => "Tag:<a>b>|Other:;", "<a>;>;" => "Tag:<a>|Other:;|Other:>|Other:;";
    lazy_until_its_lookahead_fails: { #[regex("'.*?'", not_followed_by = "[a-z]")] Text, #[regex("[^']")] Other }
        "'it's' '" => "Text:'it's'|Other: |!'";
    lazy_text_before_a_tag: { #[token("{{")] Open, #[regex("(?s).+?", followed_by = r"\{\{")] Text }
        "ab{{cd" => "Text:ab|Open:{{|!cd";
    a_lazy_rule_ends_even_where_it_loses: { #[regex("a+?", followed_by = "a")] Lazy, #[token("a", priority = 9)] A, #[regex("b+?", followed_by = "c")] B }
        "aaa" => "A:a|A:a|A:a", "bbc" => "B:bb|!c";
}

crate::cases! {
    a_shorter_opener_that_balances: #[lexgen(skip " ", allow(overlapping_openers))] {
        #[token("/*", nested_until = "*/")] Comment, #[token("/**", nested_until = "*/")] Doc, #[regex("[a-z]+")] Word
    } "/**/ a b" => "Comment:/**/|Word:a|Word:b", "/** a */ b" => "Doc:/** a */|Word:b", "/** a" => "!/** a";
    a_shorter_opener_of_the_same_rule: { #[regex(r"/\*\*?", nested_until = r"\*/")] Comment, #[token("a")] A }
        "/**/a" => "Comment:/**/|A:a";
    an_unclosed_opener_loses_to_a_longer_match: #[lexgen(skip " ")] {
        #[token("(*", nested_until = "*)")] Comment, #[token("(*)")] Times, #[token("(")] Open, #[regex("[a-z]+")] Word
    } "(*) a b" => "Times:(*)|Word:a|Word:b", "(*) *)" => "Comment:(*) *)", "(* a" => "!(* a";
    lazy_closer: #[lexgen(skip " ")] { #[regex("<[a-z]+>", nested_until = "</.*?>")] Element, #[regex("[a-z]")] Letter }
        "<b>x</b> y <i>z</i>" => "Element:<b>x</b>|Letter:y|Element:<i>z</i>";
    inner_opener: { #[token("/**", nested_from = "/*", nested_until = "*/")] Doc, #[token("c")] C }
        "/** a /* b */ */c" => "Doc:/** a /* b */ */|C:c";
    first_closer: { #[token("/*", until = "*/")] Comment, #[regex("[a-z*/]")] Other }
        "/*/*a*/*/" => "Comment:/*/*a*/|Other:*|Other:/", "a/*/" => "Other:a|!/*/";
    closer_that_is_an_anchor: { #[regex("#", until = "(?m)$")] Comment, #[token("\n")] End }
        "#a\n#\n#é" => "Comment:#a|End:\n|Comment:#|End:\n|Comment:#é";
    long_brackets: { #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]")] Long, #[token("]")] Close }
        "[==[]]]=]===]==]]" => "Long:[==[]]]=]===]==]|Close:]", "[[]=]]" => "Long:[[]=]]", "[=[]]" => "![=[]]";
    here_document: { #[regex(r"<<-(?<tag>\w+)", until = r"\n\t*\k<tag>(?m:$)")] Document, #[token("\n")] End }
        "<<-é\néa\n\té\n" => "Document:<<-é\néa\n\té|End:\n";
    a_group_is_repeated_in_its_own_case: #[lexgen(ignore(case))] { #[regex(r"q(?<tag>[a-z])", until = r"\k<tag>q")] Quoted }
        "QaAqaQ" => "Quoted:QaAqaQ";
    lookahead_behind_a_closer: { #[token("(", until = ")", followed_by = "=>")] Parameters, #[regex(".")] Other }
        "(a)=>" => "Parameters:(a)|Other:=|Other:>", "()=" => "Other:(|Other:)|Other:=";
    commit_before_a_line_comment: #[lexgen(skip " ")] {
        #[regex(r"--\[(?<level>=*)\[", until = r"\]\k<level>\]", commit)] Long, #[regex("--.*")] Line, #[token("b")] B
    } "--[[ a ]] b" => "Long:--[[ a ]]|B:b", "--[ a ]] b" => "Line:--[ a ]] b", "--[[ a\nb" => "!--[[ a\nb";
    commit_before_an_operator: { #[token("/*", nested_until = "*/", commit)] Comment, #[regex("[-+*/]+")] Operator }
        "/**/+" => "Comment:/**/|Operator:+", "/+*" => "Operator:/+*";
    commit_only_where_the_lookahead_holds: { #[token("if", followed_by = "[0-9]", commit)] If, #[regex("[a-z0-9]+")] Word }
        "if1" => "If:if|Word:1", "iffy1" => "Word:iffy1";
    commit_spares_a_higher_priority: { #[token("ab", commit)] Short, #[token("abc")] Long, #[regex("[a-z]+")] Word }
        "abcd" => "Long:abc|Word:d", "abd" => "Short:ab|Word:d";
    commit_drops_a_lower_opener: { #[token("/**/", commit, priority = 20)] Empty, #[token("/**", until = "*/")] Doc, #[regex("[*/]")] Sign }
        "/**/*/" => "Empty:/**/|Sign:*|Sign:/", "/***/" => "Doc:/***/";
}

crate::cases! {
    look_behind: #[lexgen(skip r"\s")] {
        #[token("#", preceded_by = r"(?m)^ {0,3}")] Heading, #[token("#")] Hash,
        #[token("'", not_preceded_by = r"\w")] Quote, #[token("'")] Apostrophe, #[regex(r"\w+")] Word
    } "# #\n  #\n    #" => "Heading:#|Hash:#|Heading:#|Hash:#", "'é' '" => "Quote:'|Word:é|Apostrophe:'|Quote:'";
    look_behinds_that_exclude_each_other: {
        #[token("x", preceded_by = "a")] First, #[token("x", preceded_by = "b")] Second, #[regex("[ab]")] Letter
    } "axbxx" => "Letter:a|First:x|Letter:b|Second:x|!x";
    regex_or_division: #[lexgen(skip " ")] {
        #[regex("/[a-z]+/", not_after(Name, Close))] Regex, #[token("/")] Slash, #[regex("[a-z]+")] Name,
        #[token(")")] Close, #[token("#")] #[lexgen(trivia)] Comment
    } "/a/ a /b/" => "Regex:/a/|Name:a|Slash:/|Name:b|Slash:/", ") # /b/" => "Close:)|Comment:#|Slash:/|Name:b|Slash:/",
        "a?/b/" => "Name:a|!?|Regex:/b/";
    semicolons: #[lexgen(skip r"\s")] { #[token("\n", after(Name))] Semicolon, #[regex("[a-z]+")] Name, #[token("+")] Plus }
        "\na \n\nb+\n" => "Name:a|Semicolon:\n|Name:b|Plus:+";
    the_narrower_condition_wins: { #[token("a")] A, #[token("b")] B, #[token("x", after(A, B))] Either, #[token("x", after(A))] Only }
        "axbx" => "A:a|Only:x|B:b|Either:x";
    merged_text: #[lexgen(skip " ")] { #[token("{{")] Open, #[token("}}", after(Open))] Close, #[lexgen(unmatched, merge)] Text }
        "a{é}}{{}}b c" => "Text:a{é}}|Open:{{|Close:}}|Text:b|Text:c", "{{a}}{" => "Open:{{|Text:a}}{";
    case_for_the_enum: #[lexgen(ignore(case), skip " ")] { #[token("if")] If, #[regex("(?-i)x")] X, #[token("y", preceded_by = "f")] Y }
        "iFY x X" => "If:iF|Y:Y|X:x|!X";
}

#[test]
fn look_behind_on_bytes_reads_characters_backwards() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, skip b"[^x]")]
    enum Token {
        #[token("x", preceded_by = "[é語]")]
        Marked,
        #[token("x")]
        Plain,
    }
    let text = ["語xéxèx".as_bytes(), b"\xA9x"].concat();
    assert!(Token::lexer(&text).flatten().eq([Token::Marked, Token::Marked, Token::Plain, Token::Plain]));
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
