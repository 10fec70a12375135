//! The check that every property test and the fuzzer make.

use lexgen::dynamic::{Lexicon, Tokens};

use super::oracle::{Lexeme, Oracle};
use super::spec::Spec;

/// `None` for a rule set that passes the small limit on DFA states.
pub fn compile(spec: &Spec) -> Option<Lexicon> {
    match Lexicon::new(&spec.grammar()) {
        Ok(lexicon) => Some(lexicon),
        Err(error) if error.to_string().contains("past its limit") => None,
        Err(error) => panic!("{error}\n{spec:#?}"),
    }
}

fn lexemes(tokens: Tokens) -> Vec<Lexeme> {
    tokens.map(|token| token.map_or_else(|error| (None, error.span), |token| (Some(token.rule), token.span))).collect()
}

/// The oracle, the plain table loop and the accelerated lexer give the same tokens, and the lexer
/// of a partial input that ends near `cut` gives some first ones of them.
pub fn all_agree(spec: &Spec, lexicon: &Lexicon, oracle: &Oracle, text: &[u8], cut: usize) {
    let tokens = |text| lexicon.tokens_of_bytes(text).unwrap();
    let case = || format!("on b\"{}\" with {spec:?}", text.escape_ascii());
    let plain = lexemes(tokens(text).__without_accelerators());
    assert_eq!(plain, oracle.lex(text, &plain), "the plain loop against the oracle {}", case());
    assert_eq!(lexemes(tokens(text)), plain, "the accelerators against the plain loop {}", case());

    let cut = (0..=cut.min(text.len())).rfind(|&at| !spec.utf8 || str::from_utf8(&text[..at]).is_ok()).unwrap();
    let partial = lexemes(tokens(&text[..cut]).__partial());
    assert!(plain.starts_with(&partial), "{partial:?} from the first {cut} bytes, but {plain:?} {}", case());
}
