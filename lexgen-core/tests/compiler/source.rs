//! What `generate` keeps, finds and refuses.

use lexgen_core::{Grammar, Rule, Then, generate};

fn written(source: &str) -> String {
    generate(source).unwrap().replace(' ', "")
}

fn refusal(source: &str) -> String {
    generate(source).unwrap_err().to_string()
}

/// The names of the warnings for an enum with these options and variants.
fn warnings(derive: &str, options: &str, variants: &str) -> Vec<String> {
    let code = written(&format!("#[derive({derive})] #[{}({options})] enum T {{ {variants} }}", derive.to_lowercase()));
    let name = |warning: &str| warning.split_once("constfn").unwrap().1.split('(').next().unwrap().to_owned();
    code.split("#[deprecated").skip(1).map(name).collect()
}

#[test]
fn attributes_that_are_not_ours_pass_through() {
    let code = written(
        r#"#[cfg_attr(test, derive(Debug))] #[derive(Lexgen, Clone)] #[cfg_attr(a, cfg_attr(b, repr(u8), lexgen(skip "a")))]
        enum T {
            #[cfg_attr(all(), token("a"), doc = "kept")] #[cfg_attr(x, default)] A,
            #[cfg(any())] Gone,
            #[token("b", |_| 0)] B(#[cfg(any())] u16, #[cfg_attr(y, allow(unused))] u8),
        }"#,
    );
    let declaration = r#"#[cfg_attr(test,derive(Debug))]#[derive(Clone)]#[cfg_attr(a,cfg_attr(b,repr(u8)))]
        enumT{#[cfg_attr(all(),doc="kept")]#[cfg_attr(x,default)]A,B(#[cfg_attr(y,allow(unused))]u8)}"#;
    assert!(code.starts_with(&declaration.replace([' ', '\n'], "")), "{code}");
    assert!(code.contains("Self::A"));
    assert!(
        written(r#"#[derive(Logos, Error)] enum T { #[error("a")] #[token("a")] A }"#)
            .contains(r##"{#[error("a")]A}"##)
    );
}

#[test]
fn an_enum_is_found_in_a_file_that_does_not_parse() {
    let lexer =
        r#"#[derive(Lexgen)] pub(crate) enum T<const N: usize = { 1 + 2 }> { #[token("a")] A = f::<u8, u8>(), B }"#;
    for around in
        ["fn fn ; @ + LEXER struct", "some_macro! { a => LEXER }", "#!/usr/bin/env x\nLEXER", "#![no_std] LEXER"]
    {
        let code = written(&around.replace("LEXER", lexer));
        assert!(code.contains("A=f::<u8,u8>(),B}") && code.contains("Self::A"), "{code}");
        assert!(!code.contains("#[token") && !code.contains("#!") && !code.contains("usr"), "{code}");
    }
    assert!(
        written("macro_rules! m { ($n:ident) => { #[derive(Lexgen)] enum $n {} } }")
            .contains("#[derive(Lexgen)]enum$n")
    );
}

#[test]
fn a_callback_keeps_its_commas() {
    let callbacks = [
        "f::<A, B>",
        "<A as T<B, C>>::f",
        "|l: &mut Lexer<'s, T>| a < b",
        "|l| -> Result<A, fn(B) -> C> { f(l) }",
        "|l| a << b || c | d",
        "|l| 1 + <Map<A, B>>::new().len() < 2",
        "|l| p as *const Pair<A, B>",
        "move |l| |a, b| a <= b",
        "|l| if a < b { c } else { d }",
        "|l| f::<[u8; if a { 1 } else { 2 }], { loop {} }>(l)? < 1",
    ];
    for callback in callbacks {
        let source = format!(
            r#"#[derive(Lexgen)] enum T {{ #[regex("[ab]", {callback}, priority = 9)] A, #[regex("[bc]")] B }}"#
        );
        let code = written(&source);
        assert!(code.contains(&callback.replace(' ', "")) && !code.contains("priority"), "{callback}");
    }
}

#[test]
fn mistakes_in_a_file_name_their_fix() {
    let rule = |rule: &str| refusal(&format!("#[derive(Lexgen)]\nenum T {{ /* é */ {rule} A }}"));
    assert!(rule(r#"#[regex("\d+")]"#).starts_with("2:26: ") && rule(r#"#[regex("\d+")]"#).contains(r#"`r"\d+"`"#));
    assert!(rule(r#"#[regex(b"\"\w")]"#).contains(r##"`br#"\"\w"#`"##));
    assert!(rule(r#"#[regex("\d+)]"#).contains("left open"));
    assert!(refusal("#[derive(Lexgen)] enum T { A B }").starts_with("1:30: expected `,`"));

    let lexer = "#[derive(Lexgen)]\renum T {\r#[token(\"a\")] A,\r}\r";
    assert!(written(lexer).contains("Self::A"));
    for with_comment in [format!("// Tokens.\r{lexer}"), lexer.replace("A,", "A, // A letter.")] {
        assert!(refusal(&with_comment).contains("LF or CRLF"));
    }
}

#[test]
fn plain_delimiters_warn_only_if_one_is_meant_as_a_pattern() {
    let skip = |derive, opener: &str, closer: &str| {
        warnings(derive, &format!("skip({opener:?}, nested_until = {closer:?})"), "")
    };
    for (opener, closer) in [("/[*]", "*/"), ("(*", "[*][)]"), ("<(a|b)", "*>"), ("a+", "+b")] {
        assert_eq!(skip("Lexgen", opener, closer), ["plain_delimiters"], "{opener}");
        assert_eq!(skip("Logos", opener, closer), [""; 0]);
    }
    for pair in ["/* */", "(* *)", "{- -}", "/+ +/", "#| |#", "#[ ]#", "[[ ]]", "/*! */", "<!-- -->", "/[*] [*]/"] {
        let (opener, closer) = pair.split_once(' ').unwrap();
        assert_eq!(skip("Lexgen", opener, closer), [""; 0], "{pair}");
    }
    assert_eq!(warnings("Lexgen", r#"skip("/[*]", nested_until = "*/", allow(plain_delimiters))"#, ""), [""; 0]);
}

#[test]
fn subpattern_flags_warn_only_if_x_changes_the_meaning() {
    let options = r#"subpattern ws = r"[ \t]", subpattern outer = "-(?&ws)", subpattern safe = r"[\ \t]", subpattern own = "(?x) a b""#;
    let rule = |derive, pattern: &str| warnings(derive, options, &format!("#[regex({pattern})] A"));
    for pattern in
        [r#""(?x) a (?&ws)""#, r#""(?x: (?&outer))""#, r#""(?x)[^(?&ws)]""#, r#""a", followed_by = "(?x)(?&ws)""#]
    {
        assert_eq!(rule("Lexgen", pattern), ["subpattern_flags"], "{pattern}");
        assert_eq!(rule("Logos", pattern), [""; 0]);
        assert_eq!(rule("Lexgen", &format!("{pattern}, allow(subpattern_flags)")), [""; 0]);
    }
    for pattern in
        [r#""(?x: a)(?&ws)""#, r#""(?x) (?-x:(?&ws))""#, r#""(?x) (?&safe) (?&own)""#, r#""(?x) a # (?&ws)""#]
    {
        assert_eq!(rule("Lexgen", pattern), [""; 0], "{pattern}");
    }
}

#[test]
fn a_mode_without_rules_warns_unless_it_serves_something() {
    let enters = r#"#[token("a", then = push(B))] A,"#;
    assert_eq!(warnings("Lexgen", "modes(A, B)", enters), ["unused_mode"]);
    assert_eq!(warnings("Logos", "modes(A, B)", enters), [""; 0]);
    for options in ["modes(A, B), allow(unused_mode)", "modes(A, B: A)", r#"modes(A, B), skip(" ", mode(*))"#] {
        assert_eq!(warnings("Lexgen", options, enters), [""; 0], "{options}");
    }
    assert_eq!(warnings("Lexgen", "modes(A, B)", &format!("{enters} #[lexgen(unmatched)] Rest")), [""; 0]);
    assert_eq!(warnings("Lexgen", "modes(A, B)", r#"#[token("a", may_enter_b)] A"#), [""; 0]);
    // A parser can enter it.
    assert_eq!(warnings("Lexgen", "modes(A, B)", r#"#[token("b", mode = B)] B"#), [""; 0]);
}

#[test]
fn a_grammar_without_code_warns_of_every_mode_that_its_rules_do_not_use() {
    let modes = ["First", "Entered", "Forgotten", "Empty"].into_iter().fold(Grammar::new(), Grammar::mode);
    let grammar = modes
        .rule(Rule::token("a").then(Then::Push("Entered".into())))
        .rule(Rule::token("b").mode("Entered").mode("Forgotten"));
    let warnings: Vec<String> = grammar.compile().unwrap().warnings().iter().map(ToString::to_string).collect();
    assert!(
        matches!(&warnings[..], [first, second] if first.contains("enters the mode `Forgotten`") && second.contains("`Empty` has no rules"))
    );
}
