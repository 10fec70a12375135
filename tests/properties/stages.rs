//! Every stage of the library accepts the same words as `regex-automata`.

use fastrand::Rng;
use lexgen_core::{Dfa, Nfa};
use regex_automata::meta::Regex;

use super::generate::Features;
use super::generate::patterns::expression;

const LETTERS: [&str; 9] = ["a", "b", "c", "K", "0", " ", "\n", "é", "語"];

fn patterns(rng: &mut Rng) -> Vec<String> {
    let features = Features { assertions: rng.bool(), lazy: rng.bool(), ..Features::default() };
    (0..rng.usize(1..=3)).map(|_| expression(rng, features, 3)).collect()
}

fn oracle(patterns: &[String]) -> Regex {
    Regex::new(&format!(r"\A(?:{})\z", patterns.join("|"))).unwrap()
}

/// All words of up to two letters, and some longer ones.
fn words(rng: &mut Rng) -> Vec<String> {
    let short = LETTERS.iter().chain(&[""]).flat_map(|first| LETTERS.map(|second| [first, second].concat()));
    let long = (0..40).map(|_| (0..rng.usize(3..7)).map(|_| LETTERS[rng.usize(..3)]).collect());
    short.chain(long).chain([String::new()]).collect()
}

fn minimal(patterns: &[String]) -> Dfa {
    Nfa::from_patterns(patterns).unwrap().determinize().unwrap().minimize()
}

#[test]
fn all_stages_accept_the_same_words() {
    for mut rng in super::seeds().map(Rng::with_seed) {
        let patterns = patterns(&mut rng);
        let (nfa, oracle) = (Nfa::from_patterns(&patterns).unwrap(), oracle(&patterns));
        let direct = nfa.without_epsilon();
        let dfas = [nfa.determinize().unwrap(), direct.determinize().unwrap(), minimal(&patterns)];
        for word in words(&mut rng) {
            let answers = [&nfa, &direct].map(|nfa| nfa.run(&word).accepted);
            let answers = [&answers[..], &dfas.each_ref().map(|dfa| dfa.accepts(&word))].concat();
            assert_eq!(answers, [oracle.is_match(&word); 5], "{patterns:?} on {word:?}");
        }
        assert!(direct.states().all(|state| direct.closure([state]) == [state]), "{patterns:?}");
        assert_eq!(dfas[1].distinguishing_word(&dfas[2]), None, "{patterns:?}");
    }
}

#[test]
fn a_distinguishing_word_is_right_and_shortest() {
    for mut rng in super::seeds().map(Rng::with_seed) {
        let first = patterns(&mut rng);
        let second = [&first[1..], &patterns(&mut rng)[..1]].concat();
        let oracles = [oracle(&first), oracle(&second)];
        let differ = |word: &&String| oracles[0].is_match(word) != oracles[1].is_match(word);
        let found = minimal(&first).distinguishing_word(&minimal(&second));
        assert!(found.iter().all(|word| differ(&word)), "{first:?} and {second:?} agree on {found:?}");
        let length = found.as_ref().map_or(usize::MAX, |word| word.chars().count());
        let shorter = words(&mut rng).into_iter().find(|word| differ(&word) && word.chars().count() < length);
        assert_eq!(shorter, None, "{first:?} and {second:?}, beside {found:?}");
    }
}

/// Moore's refinement, which shares nothing with Hopcroft's, counts the states that differ.
#[test]
fn no_two_states_of_a_minimal_dfa_are_alike() {
    for mut rng in super::seeds().map(Rng::with_seed) {
        let patterns: Vec<_> = (0..3).map(|_| expression(&mut rng, Features::default(), 3)).collect();
        let dfa = minimal(&patterns);
        let states: Vec<_> = [dfa.dead()].into_iter().chain(dfa.states()).collect();
        let mut blocks: Vec<usize> =
            states.iter().map(|&state| dfa.rule(state).map_or(0, |rule| 1 + rule.index())).collect();
        for _ in 0..states.len() {
            let targets =
                |state| "abckdAK01 \n\"*/éÉα語😆!".chars().map(|c| blocks[dfa.next(state, c).index()]).collect();
            let signatures: Vec<(usize, Vec<usize>)> =
                states.iter().map(|&s| (blocks[s.index()], targets(s))).collect();
            blocks = signatures.iter().map(|own| signatures.iter().position(|other| other == own).unwrap()).collect();
        }
        assert!(blocks.into_iter().eq(0..states.len()), "{patterns:?}");
    }
}
