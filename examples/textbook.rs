//! Takes two automata through every stage: `cargo run --example textbook`.

use lexgen_core::{CompileError, Nfa, StateId};

fn main() -> Result<(), CompileError> {
    stages("Signed decimals, built by hand", &signed_decimals(), "5.6")?;
    stages("Two keywords and names, from patterns", &Nfa::from_patterns(["fun", "function", "[a-z]+"])?, "func")
}

fn signed_decimals() -> Nfa {
    let mut nfa = Nfa::new();
    let start = nfa.start();
    let [whole, point, fraction, last_digit, end] = [(); 5].map(|()| nfa.add_state());
    nfa.add_edge(start, ['+'..='+'], whole);
    nfa.add_edge(start, ['-'..='-'], whole);
    nfa.add_epsilon(start, whole);
    nfa.add_edge(whole, ['.'..='.'], point);
    for (from, to) in [(whole, whole), (whole, last_digit), (point, fraction), (fraction, fraction)] {
        nfa.add_edge(from, ['0'..='9'], to);
    }
    nfa.add_epsilon(last_digit, fraction);
    nfa.add_epsilon(fraction, end);
    nfa.set_accepting(end);
    nfa
}

fn stages(title: &str, nfa: &Nfa, word: &str) -> Result<(), CompileError> {
    println!("# {title}\n\nThe ε-NFA:\n{}", nfa.diagram());
    println!("The ε-closure of the start is {}.", set(&nfa.closure([nfa.start()])));
    let run = nfa.run(word);
    let passed: Vec<String> = run.sets.iter().map(|states| set(states)).collect();
    println!(
        "Reading {word:?} passes {} and {}.\n",
        passed.join(" "),
        if run.accepted { "accepts" } else { "rejects" }
    );

    let direct = nfa.without_epsilon();
    println!("Without ε-edges:\n{}", direct.diagram().state_sets(false));
    let dfa = nfa.determinize()?;
    println!("The subset construction:\n{}", dfa.diagram().dead_state(true));
    let minimal = dfa.minimize();
    println!("The minimal DFA:\n{}", minimal.diagram());
    match minimal.distinguishing_word(&direct.determinize()?) {
        None => println!("It accepts the same words as the NFA without ε-edges.\n"),
        Some(word) => println!("It differs from the NFA without ε-edges on {word:?}.\n"),
    }
    Ok(())
}

fn set(states: &[StateId]) -> String {
    format!("{{{}}}", states.iter().map(|state| state.index().to_string()).collect::<Vec<_>>().join(","))
}
