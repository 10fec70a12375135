//! Keyword sets made to collide in any hash that skips a byte, and the names nearest to them.

use fastrand::Rng;
use lexgen::dynamic::{Grammar, Lexicon, Rule};

use super::agree::TIERS;
use super::generate::{one_in, pick};

/// Pairs that differ in one bit, among them the bit that tells the cases of a letter apart.
const LETTERS: &[u8] = b"0p1qabce_";
const NAME: usize = 0;

/// Words that differ from one stem in one to three places, one of which is `place`, or in their length.
fn colliding_words(rng: &mut Rng, place: usize) -> Vec<String> {
    let length = (place + 1).max(pick(rng, &[1, 3, 7, 8, 9, 15, 16, 17, 24, 33]));
    let mut words: Vec<Vec<u8>> = vec![(0..length).map(|_| pick(rng, LETTERS)).collect()];
    // Bytes a word apart meet in a hash that folds words.
    let places = [place, pick(rng, &[place + 8, place + 4, place + 1]) % length, rng.usize(..length)];
    for &place in &places[..rng.usize(1..=3)] {
        let letters = &LETTERS[..pick(rng, &[2, 2, 4, 6])];
        let with = |word: &[u8], letter: u8| [&word[..place], &[letter], &word[place + 1..]].concat();
        words = words.iter().flat_map(|word| letters.iter().map(|&letter| with(word, letter))).collect();
    }
    if rng.bool() {
        words.extend([words[0][..length.div_ceil(2)].to_vec(), [&words[0][..], b"0"].concat()]);
    }
    words.sort();
    words.dedup();
    words.into_iter().map(|word| String::from_utf8(word).unwrap()).collect()
}

/// The word, and names that differ from it in one byte, in case or in length.
fn neighbours(rng: &mut Rng, word: &str) -> [String; 6] {
    let at = rng.usize(..word.len());
    let (before, after) = (&word[..at], &word[at + 1..]);
    [
        word.to_owned(),
        word.to_uppercase(),
        format!("{before}{}{after}", word[at..=at].to_uppercase()),
        format!("{before}{}{after}", char::from(pick(rng, LETTERS))),
        word[..=at].to_owned(),
        format!("{word}{}", char::from(pick(rng, LETTERS))),
    ]
}

#[test]
fn colliding_keywords_compile_and_are_told_apart() {
    // Each of 25 places, in three ways of folding.
    for seed in 0..super::seeds().end.max(75) {
        let rng = &mut Rng::with_seed(seed);
        let words = colliding_words(rng, seed as usize / 3 % 25);
        let folds: Vec<bool> = words.iter().map(|_| [false, true, !one_in(rng, 3)][seed as usize % 3]).collect();
        let ignore_case = pick(rng, &[Rule::ignore_case, Rule::ignore_ascii_case]);
        let keyword = |(word, &folds): (&String, &bool)| {
            let rule = Rule::token(word).priority(2);
            if folds { ignore_case(rule) } else { rule }
        };
        let grammar = Grammar::new().rule(Rule::regex("[A-Za-z0-9_]+").priority(1));
        let grammar = words.iter().zip(&folds).map(keyword).fold(grammar, Grammar::rule);
        let lexicon = Lexicon::new(&grammar.rule(Rule::regex(" +").skip())).unwrap();

        let rule_of = |name: &str| {
            let is_it = |(word, &folds): (&String, &bool)| word == name || (folds && word.eq_ignore_ascii_case(name));
            words.iter().zip(&folds).position(is_it).map_or(NAME, |index| NAME + 1 + index)
        };
        let names: Vec<String> = words.iter().flat_map(|word| neighbours(rng, word)).collect();
        let text = names.join(" ");
        for (tier_name, tier) in TIERS {
            let mut tokens =
                tier(lexicon.tokens(&text)).map(|token| token.map(|token| (token.rule, &text[token.span])));
            for name in &names {
                assert_eq!(tokens.next(), Some(Ok((rule_of(name), &name[..]))), "{tier_name}, seed {seed}: {words:?}");
            }
            assert_eq!(tokens.next(), None);
        }
    }
}
