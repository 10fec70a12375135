//! Automata whose tables are known.

use lexgen_core::{Dfa, Nfa, StateId};

/// An edge reads any one of its characters, `d` stands for a digit, and no character is ε.
fn nfa(start: usize, accepting: &[usize], edges: &[(usize, &str, usize)]) -> Nfa {
    let mut nfa = Nfa::new();
    let last = edges.iter().map(|&(from, _, to)| from.max(to)).max().unwrap();
    let states: Vec<StateId> = [nfa.start()].into_iter().chain((0..last).map(|_| nfa.add_state())).collect();
    nfa.set_start(states[start]);
    accepting.iter().for_each(|&state| nfa.set_accepting(states[state]));
    for &(from, symbols, to) in edges {
        match symbols {
            "" => nfa.add_epsilon(states[from], states[to]),
            "d" => nfa.add_edge(states[from], ['0'..='9'], states[to]),
            _ => nfa.add_edge(states[from], symbols.chars().map(|symbol| symbol..=symbol), states[to]),
        }
    }
    nfa
}

fn set(states: &[StateId]) -> String {
    let numbers: Vec<String> = states.iter().map(|state| state.index().to_string()).collect();
    if states.is_empty() { "∅".into() } else { format!("{{{}}}", numbers.join(",")) }
}

fn closure(nfa: &Nfa, state: usize) -> String {
    set(&nfa.closure(nfa.states().nth(state)))
}

/// The first row is that of the start, and the others come in any order.
#[track_caller]
fn assert_rows(dfa: &Dfa, symbols: &str, name: impl Fn(StateId) -> String, expected: &[&str]) {
    let row = |state| {
        let targets: Vec<String> = symbols.chars().map(|symbol| name(dfa.next(state, symbol))).collect();
        format!("{}{} {}", if dfa.rule(state).is_some() { "*" } else { "" }, name(state), targets.join(" "))
    };
    assert_eq!(row(dfa.start()), expected[0]);
    let (mut rows, mut expected): (Vec<String>, _) = (dfa.states().map(row).collect(), expected.to_vec());
    rows.sort();
    expected.sort();
    assert_eq!(rows, expected);
}

#[track_caller]
fn assert_subsets(nfa: &Nfa, symbols: &str, expected: &[&str]) {
    let dfa = nfa.determinize().unwrap();
    assert_rows(&dfa, symbols, |state| set(dfa.subset(state)), expected);
}

#[test]
fn signed_decimals() {
    let edges = [
        (0, "+-", 1),
        (0, "", 1),
        (1, "d", 1),
        (1, "d", 4),
        (1, ".", 2),
        (2, "d", 3),
        (3, "d", 3),
        (3, "", 5),
        (4, "", 3),
    ];
    let nfa = nfa(0, &[5], &edges);
    assert_eq!([0, 3, 4].map(|state| closure(&nfa, state)), ["{0,1}", "{3,5}", "{3,4,5}"]);
    let run = nfa.run("5.6");
    assert!(run.accepted && run.sets.iter().map(|states| set(states)).eq(["{0,1}", "{1,3,4,5}", "{2}", "{3,5}"]));
    let rows = [
        "{0,1} {1} {1} {1,3,4,5} {2}",
        "{1} ∅ ∅ {1,3,4,5} {2}",
        "*{1,3,4,5} ∅ ∅ {1,3,4,5} {2}",
        "{2} ∅ ∅ {3,5} ∅",
        "*{3,5} ∅ ∅ {3,5} ∅",
    ];
    assert_subsets(&nfa, "+-7.", &rows);
}

#[test]
fn dying_paths() {
    let nfa = nfa(0, &[1, 3], &[(0, "a", 1), (0, "", 3), (1, "b", 2), (2, "ab", 0), (3, "ab", 4), (4, "b", 3)]);
    let rows = [
        "*{0,3} {1,4} {4}",
        "*{1,4} ∅ {2,3}",
        "{4} ∅ {3}",
        "*{2,3} {0,3,4} {0,3,4}",
        "*{3} {4} {4}",
        "*{0,3,4} {1,4} {3,4}",
        "*{3,4} {4} {3,4}",
    ];
    assert_subsets(&nfa, "ab", &rows);
    let table = nfa.determinize().unwrap().diagram().dead_state(true).table();
    assert!(table.lines().last().unwrap().split_whitespace().eq(["∅"; 3]), "{table}");
}

#[test]
fn empty_or_ends_in_01() {
    let nfa = nfa(3, &[3, 2], &[(3, "", 0), (0, "01", 0), (0, "0", 1), (1, "1", 2)]);
    assert!(nfa.run("101").accepted);
    assert_subsets(&nfa, "01", &["*{0,3} {0,1} {0}", "{0,1} {0,1} {0,2}", "{0} {0,1} {0}", "*{0,2} {0,1} {0}"]);
}

#[test]
fn a_star_b_star_c_star() {
    let nfa = nfa(0, &[2], &[(0, "a", 0), (0, "", 1), (1, "b", 1), (1, "", 2), (2, "c", 2), (2, "", 2)]);
    let rows = ["*{0,1,2} {0,1,2} {1,2} {2}", "*{1,2} ∅ {1,2} {2}", "*{2} ∅ ∅ {2}"];
    assert_subsets(&nfa, "abc", &rows);

    let direct = nfa.without_epsilon();
    assert!(direct.states().map(|state| direct.is_accepting(state)).eq([true; 3]));
    let dfa = direct.determinize().unwrap();
    let closures = |state| dfa.subset(state).iter().flat_map(|&member| direct.stands_for(member)).copied();
    assert_rows(&dfa, "abc", |state| set(&closures(state).collect::<Vec<_>>()), &rows);
}

#[test]
fn closure_of_cycles_and_of_a_long_chain() {
    assert_eq!(closure(&nfa(0, &[], &[(0, "", 1), (0, "", 4), (1, "", 2), (2, "", 1), (2, "", 3)]), 0), "{0,1,2,3,4}");
    let chain = nfa(0, &[1_000_000], &(0..1_000_000).map(|from| (from, "", from + 1)).collect::<Vec<_>>());
    assert_eq!(chain.closure([chain.start()]).len(), 1_000_001);
}

#[test]
fn removing_epsilon_minds_the_start() {
    let direct = nfa(0, &[1], &[(0, "", 1), (0, "", 2), (2, "a", 1)]).without_epsilon();
    assert_eq!(["", "a", "aa"].map(|word| direct.run(word).accepted), [true, true, false]);
}
